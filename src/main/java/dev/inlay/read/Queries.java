package dev.inlay.read;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Value;
import dev.inlay.model.ValueAttribute;
import dev.inlay.read.Predicates.Plan;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowRules;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The few shapes of SQL that Inlay sends, in one session and for one user. The write path reads through these too. The
 * caller supplies the condition on the rows themselves; related rows are always read through the user's rules.
 */
public final class Queries {

    private static final Logger log = LoggerFactory.getLogger(Queries.class);

    /** Lazy loads that application code sets off are gathered, so that they cost a statement a page and not one a row. */
    private static final int FETCH_BATCH = 1000;

    private final Session session;
    private final HibernateCriteriaBuilder builder;
    private final Access access;

    public Queries(Session session, Access access) {
        this.session = session;
        this.builder = session.getCriteriaBuilder();
        this.access = access;
        session.setFetchBatchSize(FETCH_BATCH);
    }

    /** Cuts a page from the keys alone and joins afterwards, so that the database never sorts joined rows. */
    List<Row> page(RowRules rules, List<Field> fields, Condition where, Ordering ordering, Slice slice) {
        List<Key> keys = keys(rules.entity(), where, ordering, slice);
        Map<Key, Row> rows = rows(rules, fields, Condition.keyIn(keys));
        return keys.stream().map(rows::get).filter(Objects::nonNull).toList();
    }

    /** The rows that meet a condition which only few can meet, with those of the fields that the user may read. */
    public Map<Key, Row> rows(RowRules rules, List<Field> fields, Condition where) {
        if (where == Condition.Constant.NEVER) {
            return Map.of();
        }
        EntityModel entity = rules.entity();
        CriteriaQuery<Tuple> query = builder.createTupleQuery();
        Root<?> root = query.from(entity.javaType());
        Projection projection = new Projection(builder, new Joins(builder, query, root, access), access);
        var keyOf = projection.key(List.of(), entity);
        var labelOf = projection.label(List.of(), rules);
        List<Field> readable = access.readable(rules, fields);
        Map<String, Function<Tuple, Value>> stored = new HashMap<>();
        readable.forEach(field -> field.path().ifPresent(path -> stored.put(field.name(), projection.value(path))));
        query.select(builder.tuple(projection.selections()))
                .where(new Predicates(builder, query, Plan.PER_ROW).of(where, entity, root));

        Map<Key, Tuple> tuples = new LinkedHashMap<>();
        session.createSelectionQuery(query)
                .getResultList()
                .forEach(tuple -> tuples.put(keyOf.apply(tuple).orElseThrow(), tuple));
        boolean computes = readable.stream().anyMatch(field -> field.path().isEmpty());
        Map<Key, Object> entities = computes ? entities(entity, Condition.keyIn(tuples.keySet())) : Map.of();

        Map<Key, Row> rows = new LinkedHashMap<>();
        tuples.forEach((key, tuple) -> {
            Map<String, Value> values = new LinkedHashMap<>();
            for (Field field : readable) {
                Function<Tuple, Value> column = stored.get(field.name());
                values.put(field.name(), column != null ? column.apply(tuple) : compute(field, entities.get(key)));
            }
            rows.put(key, new Row(key, labelOf.apply(tuple, key), values));
        });
        return rows;
    }

    public long count(EntityModel entity, Condition where) {
        if (where == Condition.Constant.NEVER) {
            return 0;
        }
        CriteriaQuery<Long> query = builder.createQuery(Long.class);
        Root<?> root = query.from(entity.javaType());
        query.select(builder.count()).where(new Predicates(builder, query, Plan.AS_SET).of(where, entity, root));
        return session.createSelectionQuery(query).getSingleResult();
    }

    /** Managed entities, without their relations however eagerly those are mapped. */
    public Map<Key, Object> entities(EntityModel entity, Condition where) {
        return entities(entity, entity.javaType(), where, LockModeType.NONE);
    }

    /** Like {@link #entities}, locked until the transaction ends. */
    public Map<Key, Object> lock(EntityModel entity, Condition where) {
        return entities(entity, entity.javaType(), where, LockModeType.PESSIMISTIC_WRITE);
    }

    /** The different values of an attribute, in order. */
    List<Value> distinct(EntityModel entity, ValueAttribute attribute, Condition where, Slice slice) {
        CriteriaQuery<Object> query = builder.createQuery(Object.class);
        Root<?> root = query.from(entity.javaType());
        Expression<Object> value = Predicates.path(root, attribute.name());
        query.select(value)
                .distinct(true)
                .where(value.isNotNull(), new Predicates(builder, query, Plan.AS_SET).of(where, entity, root))
                .orderBy(builder.asc(value));
        return sliced(query, slice).stream().map(attribute::read).toList();
    }

    private List<Key> keys(EntityModel entity, Condition where, Ordering ordering, Slice slice) {
        if (where == Condition.Constant.NEVER) {
            return List.of();
        }
        CriteriaQuery<Tuple> query = builder.createTupleQuery();
        Root<?> root = query.from(entity.javaType());
        Joins joins = new Joins(builder, query, root, access);
        Projection projection = new Projection(builder, joins, access);
        var keyOf = projection.key(List.of(), entity);
        query.select(builder.tuple(projection.selections()))
                .where(new Predicates(builder, query, Plan.AS_SET).of(where, entity, root))
                .orderBy(ordering.of(builder, joins, entity));
        return sliced(query, slice).stream()
                .map(tuple -> keyOf.apply(tuple).orElseThrow())
                .toList();
    }

    private <T> Map<Key, Object> entities(EntityModel entity, Class<T> type, Condition where, LockModeType lock) {
        if (where == Condition.Constant.NEVER) {
            return Map.of();
        }
        CriteriaQuery<T> query = builder.createQuery(type);
        Root<T> root = query.from(type);
        query.where(new Predicates(builder, query, Plan.PER_ROW).of(where, entity, root));
        EntityGraph<T> graph = session.createEntityGraph(type);
        if (lock == LockModeType.NONE) {
            // The inverse side of a one-to-one cannot be lazy: left out, it would cost a statement for each row.
            entity.attributes(ReferenceAttribute.class).stream()
                    .filter(reference ->
                            reference.isInverse() && !reference.name().contains("."))
                    .forEach(reference -> graph.addAttributeNode(reference.name()));
        }
        Map<Key, Object> found = new LinkedHashMap<>();
        session.createSelectionQuery(query)
                .setEntityGraph(graph, org.hibernate.graph.GraphSemantic.FETCH)
                .setLockMode(lock)
                .getResultList()
                .forEach(row -> found.put(entity.key().ofEntity(row).orElseThrow(), row));
        return found;
    }

    private <T> List<T> sliced(CriteriaQuery<T> query, Slice slice) {
        SelectionQuery<T> selection = session.createSelectionQuery(query);
        return selection
                .setFirstResult(slice.offset())
                .setMaxResults(slice.limit())
                .getResultList();
    }

    /** A function that fails for one row must not take the whole list down with it. */
    private Value compute(Field field, @Nullable Object entity) {
        if (entity == null || !(field.source() instanceof Field.Computed computed)) {
            return Value.empty();
        }
        try {
            return computed.type().read(computed.function().apply(Hibernate.unproxy(entity), access.user()));
        } catch (RuntimeException e) {
            if (DatabaseUnavailableException.explains(e)) {
                throw e;
            }
            log.warn("The computed field '{}' of {} failed", field.name(), Hibernate.getClass(entity), e);
            return new Value.Text("(failed)");
        }
    }
}
