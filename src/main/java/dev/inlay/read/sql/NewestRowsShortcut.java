package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.model.value.Key;
import dev.inlay.read.Slice;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaSubQuery;

/**
 * A short cut to the first pages of a large, scoped list in key order. Left to itself, MySQL starts from the scope and
 * sorts every row in it. Testing rows in key order can stop at a full page, but would read the whole table for a user
 * who has few rows; so it is tried on the first few thousand keys only, and the usual query takes over if they fall short.
 */
public final class NewestRowsShortcut {

    static final int WINDOW = 5_000;

    private final Set<EntityModel> large = ConcurrentHashMap.newKeySet();
    private final Queue<EntityModel> beingCounted = new ConcurrentLinkedQueue<>();

    /**
     * Learns from the counts that are taken anyway, so that a small table never costs the extra statement. No list waits
     * for that: a table passes for large while it is being counted, and once a count has been stopped.
     */
    public long counting(EntityModel entity, LongSupplier count) {
        if (entity.key().parts().size() > 1) {
            return count.getAsLong();
        }
        long rows = Long.MAX_VALUE;
        beingCounted.add(entity);
        try {
            rows = count.getAsLong();
            return rows;
        } finally {
            if (rows > WINDOW) {
                large.add(entity);
            }
            beingCounted.remove(entity);
        }
    }

    private boolean isLarge(EntityModel entity) {
        return beingCounted.contains(entity) || large.contains(entity);
    }

    /** A full slice of keys, newest first, if the window holds one. */
    public Optional<List<Key>> keys(Queries queries, EntityModel entity, Condition scope, Slice slice) {
        return inWindow(queries, entity, scope, Predicates.Plan.PER_ROW, slice);
    }

    /**
     * A slice of what a search finds. If that looks in related rows, MySQL makes the opposite choice: it tests row after row
     * in key order, which takes seconds for a rare word. Beyond the window it is therefore kept from stopping early, by a
     * grouping that changes nothing, and then starts from the related rows as it does for a count.
     */
    public List<Key> found(
            Queries queries, Access access, EntityModel entity, Condition where, Ordering ordering, Slice slice) {
        if (queries.dbms() != Dbms.MYSQL
                || !isLarge(entity)
                || !ordering.sorts().isEmpty()
                || where instanceof Condition.Constant
                || access.search(entity).stream()
                        .allMatch(path -> path.relations().isEmpty())) {
            return queries.keys(entity, where, ordering, slice);
        }
        return inWindow(queries, entity, where, Predicates.Plan.AS_SET, slice).orElseGet(() -> {
            Select select = queries.select(entity);
            Expression<?> key = Predicates.path(
                    select.root(), entity.key().parts().getFirst().path());
            HibernateCriteriaBuilder builder = select.builder();
            select.query().groupBy(key).orderBy(builder.asc(builder.count()), builder.desc(key));
            return select.keys(where, Predicates.Plan.AS_SET, slice);
        });
    }

    private Optional<List<Key>> inWindow(
            Queries queries, EntityModel entity, Condition scope, Predicates.Plan plan, Slice slice) {
        if (!isLarge(entity) || scope instanceof Condition.Constant || slice.offset() > WINDOW - slice.limit()) {
            return Optional.empty();
        }
        List<Key> keys = queries.keys(new Window(entity), scope, plan, slice);
        return keys.size() == slice.limit() ? Optional.of(keys) : Optional.empty();
    }

    private record Window(EntityModel entity) implements Template<Function<Tuple, Key>> {

        @Override
        public Function<Tuple, Key> build(QueryTree tree) {
            HibernateCriteriaBuilder builder = tree.builder();
            String key = entity.key().parts().getFirst().path();
            Expression<Comparable<Object>> column = Predicates.path(tree.root(), key);

            JpaSubQuery<Comparable<Object>> edge = comparables(tree.query().subquery(column.getJavaType()));
            Expression<Comparable<Object>> edgeColumn = Predicates.path(edge.from(entity.javaType()), key);
            edge.select(edgeColumn)
                    .orderBy(builder.desc(edgeColumn))
                    .offset(WINDOW)
                    .fetch(1);

            tree.restrict(builder.greaterThan(column, edge));
            tree.query().orderBy(builder.desc(column));
            return tree.key();
        }
    }

    @SuppressWarnings("unchecked") // Hibernate makes every subquery, and this one selects a key, which has an order.
    private static JpaSubQuery<Comparable<Object>> comparables(Subquery<?> subquery) {
        return (JpaSubQuery<Comparable<Object>>) subquery;
    }
}
