package dev.inlay.read.sql;

import dev.inlay.hibernate.Expressions;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.read.sql.kept.NumberRun;
import dev.inlay.read.sql.kept.Slot;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.NullOrdering;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** The parts of a query that differ between databases where Hibernate does not even them out. */
public record VendorSql(HibernateCriteriaBuilder builder) {

    /** The bytes of a file, a text or JSON. The database measures them, so that the content need not travel. */
    public Expression<Long> size(Expression<?> value) {
        // A text may stand for a column of any type, such as an ENUM, and only MySQL measures all types as they are.
        String content = switch (dbms()) {
            case MYSQL -> "?";
            case H2 -> Expressions.isBinary(value) || Expressions.isLargeObject(value) ? "?" : "cast(? as varchar)";
            case POSTGRESQL ->
                isLargeObject(value) ? "lo_get(cast(? as oid))" : Expressions.isBinary(value) ? "?" : "cast(? as text)";
        };
        return builder.sql("octet_length(%s)".formatted(content), Long.class, value);
    }

    /** Whether an entity gets only a handle for a value. MySQL's drivers fetch the content all the same. */
    boolean isStreamed(Class<?> type) {
        return dbms() != Dbms.MYSQL && (Blob.class.isAssignableFrom(type) || Clob.class.isAssignableFrom(type));
    }

    /** In hexadecimal, and equal to what {@link dev.inlay.model.value.ValueTypes} works out for bytes in memory. */
    Expression<String> md5(Expression<?> bytes) {
        String digest = switch (dbms()) {
            case H2 -> "lower(rawtohex(hash('MD5', %s)))";
            case MYSQL, POSTGRESQL -> "md5(%s)";
        };
        return builder.sql(digest.formatted(content(bytes)), String.class, bytes);
    }

    /** A column as it is compared, grouped and ordered. */
    public Expression<?> comparable(Expression<?> column) {
        return isLargeObject(column) && isPlainText(column)
                ? builder.sql("convert_from(lo_get(?), 'UTF8')", String.class, column)
                : column;
    }

    /** Whether any row could have a value. Asking PostgreSQL for one that none can have would end the transaction. */
    boolean canHold(Object value) {
        return !(value instanceof String || value instanceof Character) || dbms().canHold(value.toString());
    }

    /**
     * A long list of whole numbers is written into the statement. As parameters, Hibernate would copy, type and bind each
     * of them, which takes longer than the database needs to find their rows.
     */
    Predicate in(Expression<?> column, List<Object> values) {
        if (values.getFirst() instanceof Slot) {
            return column.in(parameters(values));
        }
        return areManyNumbers(column, values) ? column.in(written(column, values.stream())) : column.in(values);
    }

    /** As a range, if the values are a {@link NumberRun} or stand for one. */
    Optional<Predicate> inRun(Expression<?> column, List<Object> values) {
        if (values.size() == 1 && values.getFirst() instanceof Slot.Run(Slot first, Slot last, List<Slot> gaps)) {
            return Optional.of(range(column, first.parameter(builder), last.parameter(builder), parameters(gaps)));
        }
        return areManyNumbers(column, values)
                ? NumberRun.of(values)
                        .map(run -> range(
                                column,
                                builder.value(run.first()),
                                builder.value(run.last()),
                                run.gaps().isEmpty()
                                        ? new Expression<?>[0]
                                        : new Expression<?>[] {written(column, run.gaps().stream())}))
                : Optional.empty();
    }

    @SuppressWarnings("unchecked") // Both ends of a run are longs.
    private Predicate range(Expression<?> column, Expression<?> first, Expression<?> last, Expression<?>[] gaps) {
        Predicate range = builder.between(
                builder.sql("?", Long.class, column), (Expression<Long>) first, (Expression<Long>) last);
        return gaps.length == 0 ? range : builder.and(range, column.in(gaps).not());
    }

    private Expression<?>[] parameters(List<?> slots) {
        return slots.stream().map(slot -> ((Slot) slot).parameter(builder)).toArray(Expression<?>[]::new);
    }

    private static boolean areManyNumbers(Expression<?> column, List<Object> values) {
        return values.size() >= NumberRun.MANY
                && values.stream().allMatch(value -> value instanceof Integer || value instanceof Long)
                && Expressions.isPlainInteger(column);
    }

    private Expression<?> written(Expression<?> column, Stream<?> numbers) {
        return builder.sql(numbers.map(Object::toString).collect(Collectors.joining(",")), column.getJavaType());
    }

    /** Each database keeps its own place for nulls, because its indexes serve no other order. */
    boolean nullsAreGreatest() {
        return dialect().getNullOrdering() == NullOrdering.GREATEST;
    }

    /** MySQL's own driver takes nothing but the smallest number as a wish to stream. */
    static int streamingFetchSize(Connection connection) throws SQLException {
        return connection.getMetaData().getDriverName().startsWith("MySQL") ? Integer.MIN_VALUE : 1000;
    }

    private String content(Expression<?> bytes) {
        return isLargeObject(bytes) ? "lo_get(?)" : "?";
    }

    /** On PostgreSQL, the column of a {@code @Lob} holds only the number under which the content is kept. */
    private boolean isLargeObject(Expression<?> column) {
        return dbms() == Dbms.POSTGRESQL && Expressions.isLargeObject(column);
    }

    /** Anything else keeps its own type, so that what it is compared with passes through its converter. */
    private static boolean isPlainText(Expression<?> column) {
        return column.getJavaType() == String.class && !Expressions.isConverted(column);
    }

    private Dbms dbms() {
        return Dbms.of(dialect());
    }

    private Dialect dialect() {
        return Expressions.dialect(builder);
    }
}
