package dev.inlay.read.sql;

import dev.inlay.hibernate.Expressions;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.read.sql.kept.Slot;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.springframework.util.StringUtils;

/**
 * Tests that a stored text is a given one apart from letter case, which a collation does not: it may ignore accents,
 * widths and trailing spaces too. The test goes beside the plain equality, which finds the rows by the column's index.
 */
record SpellingPredicate(HibernateCriteriaBuilder builder) {

    /** It holds for every row if the column is no text. */
    Predicate isAmong(Expression<?> column, Collection<Object> values) {
        if (!isText(column)) {
            return builder.conjunction();
        }
        VendorSql vendor = new VendorSql(builder);
        List<Expression<?>> wanted = values.stream()
                .filter(vendor::canHold)
                .<Expression<?>>map(value -> bothCases(given(column, value), "?"))
                .toList();
        if (wanted.isEmpty()) {
            return builder.disjunction();
        }
        Expression<?> stored = vendor.comparable(column);
        return builder.or(storedForms().stream()
                .map(form -> bothCases(stored, form).in(wanted))
                .toArray(Predicate[]::new));
    }

    Predicate hasKeyAmong(Path<?> row, KeyType type, Collection<Key> keys) {
        List<Path<Object>> columns = type.parts().stream()
                .map(part -> Predicates.path(row, part.path()))
                .toList();
        if (columns.size() == 1) {
            return isAmong(
                    columns.getFirst(),
                    keys.stream().map(key -> key.parts().getFirst()).toList());
        }
        if (columns.stream().noneMatch(SpellingPredicate::isText)) {
            return builder.conjunction();
        }
        // Key by key, or one key's number could go with another's spelling.
        return builder.or(keys.stream()
                .map(key -> builder.and(IntStream.range(0, columns.size())
                        .mapToObj(i -> isText(columns.get(i))
                                ? isAmong(columns.get(i), List.of(key.parts().get(i)))
                                : Predicates.equal(
                                        builder, columns.get(i), key.parts().get(i)))
                        .toArray(Predicate[]::new)))
                .toArray(Predicate[]::new));
    }

    /** A string is bound as it is. Typed like a {@code CHAR} column, it would lose its trailing spaces. */
    private Expression<?> given(Expression<?> column, Object value) {
        return value instanceof String && !Expressions.isConverted(column)
                ? builder.value(value)
                : Slot.like(builder, column, value);
    }

    /** A {@code CHAR} column is read with its padding except on MySQL, so its text counts with and without that. */
    private List<String> storedForms() {
        return switch (dbms()) {
            case H2 -> List.of("?", "case when ? is of (character) then rtrim(?) end");
            case MYSQL -> List.of("?");
            case POSTGRESQL -> List.of("?", "concat(?)");
        };
    }

    /** Either case alone would merge other letters too: the Kelvin sign with a K, or a dotless i with an i. */
    private Expression<String> bothCases(Expression<?> text, String form) {
        String sql = switch (dbms()) {
            case H2 -> "stringtoutf8(lower(%1$s) || upper(%1$s))";
            case MYSQL ->
                "cast(concat(lower(convert(%1$s using utf8mb4) collate utf8mb4_bin),"
                        + " upper(convert(%1$s using utf8mb4) collate utf8mb4_bin)) as binary)";
            case POSTGRESQL ->
                "(lower(cast(%1$s as text) collate \"default\") || upper(cast(%1$s as text) collate \"default\"))";
        };
        String whole = sql.formatted(form);
        Expression<?>[] arguments = new Expression<?>[StringUtils.countOccurrencesOf(whole, "?")];
        Arrays.fill(arguments, text);
        return builder.sql(whole, String.class, arguments);
    }

    private static boolean isText(Expression<?> column) {
        return Expressions.isText(column) && !column.getJavaType().isEnum();
    }

    private Dbms dbms() {
        return Dbms.of(Expressions.dialect(builder));
    }
}
