package dev.inlay.read.sql;

import dev.inlay.Scope;
import dev.inlay.hibernate.EqualityRewriter;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.read.sql.kept.Slot;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Writes conditions as Criteria predicates. Relations become subqueries, never joins, so no row is multiplied. */
public final class Predicates {

    /** How a reference is followed. All give the same rows. */
    public enum Plan {
        /** As a set of targets, which the database may start from. Best where all matching rows are needed. */
        AS_SET,
        /** As one look-up for each row, which the database cannot reorder. Best where it can stop after a few. */
        PER_ROW,
        /** The same, and keys are never given as a range, for which MySQL would also wait for the row beyond it. */
        LOCKING
    }

    private final HibernateCriteriaBuilder builder;
    private final CommonAbstractCriteria query;
    private final Plan plan;
    private final VendorSql vendor;

    public Predicates(HibernateCriteriaBuilder builder, CommonAbstractCriteria query, Plan plan) {
        this.builder = builder;
        this.query = query;
        this.plan = plan;
        this.vendor = new VendorSql(builder);
    }

    /** The attribute with a dotted name, such as a part of an embedded value. */
    public static <Y> Path<Y> path(Path<?> from, String dotted) {
        int dot = dotted.lastIndexOf('.');
        return (dot < 0 ? from : path(from, dotted.substring(0, dot))).get(dotted.substring(dot + 1));
    }

    static Predicate equal(HibernateCriteriaBuilder builder, Expression<?> column, Object value) {
        return value instanceof Slot slot
                ? builder.equal(column, slot.parameter(builder))
                : builder.equal(column, value);
    }

    static From<?, ?> join(From<?, ?> from, String dotted, JoinType type) {
        From<?, ?> joined = from;
        for (String segment : dotted.split("\\.", -1)) {
            joined = joined.join(segment, type);
        }
        return joined;
    }

    public Predicate of(Condition condition, EntityModel entity, From<?, ?> row) {
        return switch (condition) {
            case Condition.Constant constant ->
                constant == Condition.Constant.ALWAYS ? builder.conjunction() : builder.disjunction();
            case Condition.AllOf all -> builder.and(each(all.conditions(), entity, row));
            case Condition.AnyOf any -> builder.or(each(any.conditions(), entity, row));
            // In a form that an index on the foreign key can answer.
            case Condition.Not(Condition.Related(ReferenceAttribute reference, Condition target))
            when reference.holdsKey() && target == Condition.Constant.ALWAYS ->
                path(row, reference.name()).isNull();
            case Condition.Not not ->
                builder.equal(
                        builder.selectCase()
                                .when(of(not.condition(), entity, row), builder.literal(1))
                                .otherwise(builder.literal(0)),
                        builder.literal(0));
            case Condition.IsNull missing ->
                path(row, missing.attribute().name()).isNull();
            case Condition.Refers refers ->
                builder.fk(path(row, refers.reference().name())).isNotNull();
            case Condition.OfSubtype typed -> ofSubtype(row, typed);
            case Condition.KeyIn in -> keyIn(row, entity.key(), in.keys());
            case Condition.Strict strict ->
                builder.and(of(strict.equality(), entity, row), spelled(row, entity, strict));
            case Condition.In in -> in(path(row, in.attribute().name()), in.values());
            case Condition.Compare compare -> compare(row, compare);
            case Condition.Daily daily -> compare(row, daily.today().get());
            case Condition.Deferred deferred -> of(deferred.condition().get(), entity, row);
            case Condition.Contains contains ->
                new TextSql(builder)
                        .contains(path(row, contains.attribute().name()), contains.attribute(), contains.text());
            case Condition.Aggregated number -> new AggregatePredicate(builder, query).of(number, row);
            case Condition.Related related -> related(row, related.relation(), related.condition());
            case Condition.MemberOf member -> memberOf(row, member);
            case Condition.Custom custom -> custom(row, entity, custom.criteria());
        };
    }

    private Predicate[] each(List<Condition> conditions, EntityModel entity, From<?, ?> row) {
        return conditions.stream().map(condition -> of(condition, entity, row)).toArray(Predicate[]::new);
    }

    private Predicate keyIn(Path<?> row, KeyType type, Collection<Key> keys) {
        List<KeyType.Part> parts = type.parts();
        if (parts.size() == 1) {
            Path<Object> column = path(row, parts.getFirst().path());
            List<Object> values =
                    keys.stream().map(key -> key.parts().getFirst()).toList();
            return plan == Plan.LOCKING
                    ? in(column, values)
                    : vendor.inRun(column, values).orElseGet(() -> in(column, values));
        }
        return builder.or(keys.stream()
                .filter(key -> key.parts().stream().allMatch(vendor::canHold))
                .map(key -> builder.and(IntStream.range(0, parts.size())
                        .mapToObj(i -> equal(
                                builder,
                                path(row, parts.get(i).path()),
                                key.parts().get(i)))
                        .toArray(Predicate[]::new)))
                .toArray(Predicate[]::new));
    }

    /** What a strict condition asks besides its equality. */
    private Predicate spelled(Path<?> row, EntityModel entity, Condition.Strict strict) {
        SpellingPredicate spelling = new SpellingPredicate(builder);
        if (strict.equality() instanceof Condition.In in) {
            return spelling.isAmong(path(row, in.attribute().name()), in.values());
        }
        return spelling.hasKeyAmong(row, entity.key(), ((Condition.KeyIn) strict.equality()).keys());
    }

    private Predicate in(Path<Object> column, Collection<Object> wanted) {
        List<Object> values = wanted.stream().filter(vendor::canHold).toList();
        if (values.isEmpty()) {
            return builder.disjunction();
        }
        Expression<?> path = vendor.comparable(column);
        if (values.getFirst() instanceof Float) {
            return builder.or(values.stream()
                    .map(value -> builder.equal(path, widened(value)))
                    .toArray(Predicate[]::new));
        }
        return values.size() == 1 ? equal(builder, path, values.getFirst()) : vendor.in(path, values);
    }

    @SuppressWarnings("unchecked") // The bound was parsed as the attribute's own type, which has an order.
    private Predicate compare(From<?, ?> row, Condition.Compare compare) {
        Path<Comparable<Object>> path = path(row, compare.attribute().name());
        var bound = (Expression<Comparable<Object>>)
                (compare.bound() instanceof Float
                        ? widened(compare.bound())
                        : Slot.like(builder, path, compare.bound()));
        return switch (compare.comparison()) {
            case AT_LEAST -> builder.greaterThanOrEqualTo(path, bound);
            case AT_MOST -> builder.lessThanOrEqualTo(path, bound);
            case ABOVE -> builder.greaterThan(path, bound);
            case BELOW -> builder.lessThan(path, bound);
        };
    }

    /** MySQL compares as doubles, and a stored 0.1 equals only the double that the float widens to. */
    private Expression<?> widened(Object value) {
        return builder.sql("?", Double.class, builder.value(((Float) value).doubleValue()));
    }

    private Predicate related(From<?, ?> row, Relation relation, Condition condition) {
        EntityModel target = relation.target();
        if (!(relation instanceof ReferenceAttribute reference) || !reference.holdsKey()) {
            Subquery<Integer> subquery = query.subquery(Integer.class);
            From<?, ?> related = join(correlate(subquery, row), relation.name(), JoinType.INNER);
            return builder.exists(
                    subquery.select(builder.literal(1)).where(within(subquery).of(condition, target, related)));
        }
        Path<Object> foreignKey = path(row, reference.name());
        if (condition == Condition.Constant.ALWAYS) {
            return foreignKey.isNotNull();
        }
        if (condition instanceof Condition.KeyIn in) {
            return keyIn(foreignKey, target.key(), in.keys());
        }
        if (condition instanceof Condition.Strict strict && strict.equality() instanceof Condition.KeyIn in) {
            return builder.and(keyIn(foreignKey, target.key(), in.keys()), spelled(foreignKey, target, strict));
        }
        return plan == Plan.AS_SET
                ? foreignKey.in(targets(target.javaType(), target, condition))
                : lookUp(foreignKey, target, condition);
    }

    private <T> Subquery<T> targets(Class<T> type, EntityModel target, Condition condition) {
        Subquery<T> subquery = query.subquery(type);
        Root<T> root = subquery.from(type);
        return subquery.select(root).where(within(subquery).of(condition, target, root));
    }

    /** A scalar subquery, because MySQL rewrites IN and EXISTS as joins, and then sorts all that they match. */
    private Predicate lookUp(Path<Object> foreignKey, EntityModel target, Condition condition) {
        Subquery<Integer> subquery = query.subquery(Integer.class);
        Root<?> root = subquery.from(target.javaType());
        return builder.isNotNull(subquery.select(builder.literal(1))
                .where(builder.equal(root, foreignKey), within(subquery).of(condition, target, root)));
    }

    private Predicate memberOf(From<?, ?> row, Condition.MemberOf member) {
        Subquery<Object> subquery =
                untyped(query.subquery(member.relation().target().javaType()));
        Root<?> owner = subquery.from(member.owner().javaType());
        return row.in(subquery.select(untyped(join(owner, member.relation().name(), JoinType.INNER)))
                .where(within(subquery).of(member.condition(), member.owner(), owner)));
    }

    private Predicate ofSubtype(From<?, ?> row, Condition.OfSubtype typed) {
        Subquery<Integer> subquery = query.subquery(Integer.class);
        Root<?> root = subquery.from(typed.subtype().javaType());
        // By the key's columns: Hibernate names the wrong table when it compares a joined subtype with its supertype.
        Predicate same = builder.and(typed.subtype().key().parts().stream()
                .map(part -> builder.equal(path(root, part.path()), path(row, part.path())))
                .toArray(Predicate[]::new));
        return builder.exists(subquery.select(builder.literal(1))
                .where(same, within(subquery).of(typed.condition(), typed.subtype(), root)));
    }

    @SuppressWarnings("unchecked") // The criteria came from the declaration of this very entity.
    private <T> Predicate custom(From<?, ?> row, EntityModel entity, Scope.Criteria<T> criteria) {
        Subquery<Integer> subquery = query.subquery(Integer.class);
        Root<T> root = subquery.from((Class<T>) entity.javaType());
        Predicate predicate = Objects.requireNonNull(
                criteria.toPredicate(root, subquery, builder), "Scope.where returned null. Use Scope.all() instead.");
        EqualityRewriter equalities = new EqualityRewriter(builder, new SpellingPredicate(builder)::isAmong);
        subquery.getRoots().forEach(equalities::narrowJoins);
        return builder.exists(
                subquery.select(builder.literal(1)).where(builder.equal(root, row), equalities.narrow(predicate)));
    }

    @SuppressWarnings("unchecked") // An expression only yields values, so it can be read as one of a supertype.
    private static Expression<Object> untyped(Expression<?> expression) {
        return (Expression<Object>) expression;
    }

    @SuppressWarnings("unchecked") // It is given the elements of a collection of its own type.
    private static Subquery<Object> untyped(Subquery<?> subquery) {
        return (Subquery<Object>) subquery;
    }

    static From<?, ?> correlate(Subquery<?> subquery, From<?, ?> row) {
        return row instanceof Root<?> root ? subquery.correlate(root) : subquery.correlate((Join<?, ?>) row);
    }

    private Predicates within(Subquery<?> subquery) {
        return new Predicates(builder, subquery, plan);
    }
}
