package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.Cursor;
import dev.inlay.read.Page;
import dev.inlay.read.Slice;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.sql.Ordering.Term;
import dev.inlay.read.sql.Predicates.Plan;
import dev.inlay.read.sql.kept.Arguments;
import dev.inlay.read.sql.kept.ComparedColumn;
import dev.inlay.read.sql.kept.Prepared;
import dev.inlay.read.sql.kept.Slot;
import dev.inlay.read.sql.kept.Statements;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * Cuts a page of keys by the values at which the last one ended. Unlike an offset, that neither repeats nor skips a row
 * when others are added or deleted meanwhile, and costs no more at the end of a list than at its start.
 */
public final class KeysetPager {

    /** A cursor must fit into a URL, and MySQL orders a long text by its start only. */
    private static final int LONGEST_VALUE = 200;

    private final HibernateCriteriaBuilder builder;
    private final boolean nullsAreGreatest;
    private final List<Term> terms;
    private final List<ComparedColumn> columns;
    private final Function<Tuple, Key> keyOf;
    private final List<Function<Tuple, Optional<String>>> texts;

    /** The keys of an entity in some order, after those of a cursor's {@link #bounds}. */
    private record Keys(EntityModel entity, Ordering ordering, List<Optional<Object>> after)
            implements Template<KeysetPager> {

        @Override
        public KeysetPager build(QueryTree tree) {
            KeysetPager pager = new KeysetPager(tree, ordering.terms(tree.joins(), entity), tree.key(), after);
            tree.query().orderBy(pager.orders());
            return pager;
        }
    }

    /** Selects the terms, and lets the query begin after some {@link #bounds}. */
    KeysetPager(QueryTree tree, List<Term> terms, Function<Tuple, Key> keyOf, List<Optional<Object>> after) {
        this.builder = tree.builder();
        this.nullsAreGreatest = new VendorSql(builder).nullsAreGreatest();
        this.terms = terms.stream()
                .map(term -> new Term(comparable(term.key()), term.descending(), term.nullable()))
                .toList();
        this.columns = this.terms.stream()
                .map(term -> ComparedColumn.of(term.key().value()))
                .toList();
        this.keyOf = keyOf;
        this.texts =
                this.terms.stream().map(term -> text(tree.projection(), term)).toList();
        if (!after.isEmpty()) {
            tree.restrict(after(after));
        }
    }

    public static Page<Key> page(
            Queries queries, EntityModel entity, Ordering ordering, Condition where, Cursor from, int limit) {
        if (where == Condition.Constant.NEVER) {
            return new Page<>(List.of(), Optional.empty());
        }
        Statements statements = queries.statements();
        Arguments arguments = statements.arguments();
        List<Optional<Object>> after = from.after().isEmpty()
                ? List.of()
                : statements
                        .prepare(new Keys(entity, ordering, List.of()), Condition.Constant.ALWAYS, Plan.AS_SET)
                        .reader()
                        .bounds(from, arguments);
        Prepared<KeysetPager> keys =
                statements.prepare(new Keys(entity, ordering, after), arguments, where, Plan.AS_SET);
        return keys.reader().cut(keys.run(new Slice(from.skip(), limit + 1)), from, limit);
    }

    /** The shapes of a cursor's values, for another query with these terms. Only a query that is built knows their types. */
    List<Optional<Object>> bounds(Cursor from, Arguments arguments) {
        if (from.after().size() != terms.size()) {
            throw stale();
        }
        return IntStream.range(0, terms.size())
                .mapToObj(i -> from.after()
                        .get(i)
                        .map(text -> terms.get(i).key().type().tryParse(text).orElseThrow(KeysetPager::stale))
                        .map(value -> arguments.shape(value, columns.get(i))))
                .toList();
    }

    List<Order> orders() {
        return terms.stream().map(this::order).toList();
    }

    /** Makes a page of the rows that follow a cursor's skipped ones. */
    Page<Key> cut(List<Tuple> tuples, Cursor from, int limit) {
        List<Key> keys = tuples.stream().limit(limit).map(keyOf).toList();
        if (tuples.size() <= limit) {
            return new Page<>(keys, Optional.empty());
        }
        List<Optional<String>> last =
                texts.stream().map(text -> text.apply(tuples.get(limit - 1))).toList();
        return new Page<>(
                keys,
                Optional.of(
                        isFit(last) && !last.equals(from.after())
                                ? new Cursor(last, 0)
                                : new Cursor(from.after(), from.skip() + limit)));
    }

    private boolean isFit(List<Optional<String>> texts) {
        return IntStream.range(0, terms.size())
                .allMatch(i -> texts.get(i)
                        .map(text -> text.length() <= LONGEST_VALUE
                                && terms.get(i).key().type().isStorable(text))
                        .orElse(true));
    }

    /**
     * A key whose values can be read and compared again. MySQL orders an ENUM by position but compares it as text, and
     * sends a FLOAT with fewer digits than it holds.
     */
    private Joins.SortKey comparable(Joins.SortKey key) {
        if (key.value() instanceof Subquery<?> countOrSum) {
            return key.as(builder.sql("?", BigDecimal.class, countOrSum), BigDecimal.class);
        }
        if (key.enumerated()) {
            return key.as(builder.sql("concat(?, '')", String.class, key.value()), String.class);
        }
        return key.type().javaType() == Float.class
                ? key.as(builder.sql("(? + 0e0)", Double.class, key.value()), Double.class)
                : key;
    }

    private Function<Tuple, Optional<String>> text(Projection projection, Term term) {
        Joins.SortKey key = term.key();
        Function<Tuple, Optional<Object>> value = projection.raw(key.value());
        Function<Tuple, Boolean> visible = key.visible().map(projection::holds).orElse(tuple -> true);
        // A zero date may read as null though the database has it among the values. An empty text is no date, so it
        // makes no cursor.
        Function<Tuple, Boolean> stored = term.nullable() && key.type().kind().hasRange()
                ? projection.holds(key.value().isNotNull())
                : tuple -> false;
        return tuple -> value.apply(tuple)
                .map(present -> key.type().read(present).text())
                .or(() -> Optional.of("").filter(unreadable -> stored.apply(tuple)))
                .filter(present -> visible.apply(tuple));
    }

    private Order order(Term term) {
        Expression<?> value = term.key().masked(builder);
        Nulls nulls = nullsComeLast(term) ? Nulls.LAST : Nulls.FIRST;
        return term.descending() ? builder.desc(value, nulls) : builder.asc(value, nulls);
    }

    private boolean nullsComeLast(Term term) {
        return term.descending() != nullsAreGreatest;
    }

    /** A row comes later if it ties on the first few terms and is beyond on the next.  */
    private Predicate after(List<Optional<Object>> bounds) {
        List<Predicate> ways = new ArrayList<>();
        List<Predicate> ties = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            Optional<Object> value = bounds.get(i);
            ways.add(builder.and(builder.and(ties), beyond(term, value)));
            ties.add(value.map(bound -> seen(term, builder.equal(term.key().value(), parameter(term, bound))))
                    .orElseGet(() -> isNull(term)));
        }
        return builder.or(ways);
    }

    @SuppressWarnings("unchecked") // The database compares the column, whatever Java type stands for it.
    private Predicate beyond(Term term, Optional<Object> value) {
        var column = (Expression<Comparable<Object>>) term.key().value();
        if (value.isEmpty()) {
            return nullsComeLast(term) ? builder.disjunction() : seen(term, column.isNotNull());
        }
        var bound = (Expression<Comparable<Object>>) parameter(term, value.get());
        Predicate further =
                seen(term, term.descending() ? builder.lessThan(column, bound) : builder.greaterThan(column, bound));
        return term.nullable() && nullsComeLast(term) ? builder.or(further, isNull(term)) : further;
    }

    private Predicate isNull(Term term) {
        return term.key().masked(builder).isNull();
    }

    private Predicate seen(Term term, Predicate comparison) {
        return term.key()
                .visible()
                .<Predicate>map(visible -> builder.and(visible, comparison))
                .orElse(comparison);
    }

    private Expression<?> parameter(Term term, Object value) {
        return Slot.like(builder, term.key().value(), value);
    }

    private static InvalidQueryException stale() {
        return new InvalidQueryException(Messages.text("api.staleCursor"));
    }
}
