package dev.inlay.read.sql;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.read.sql.kept.Rights;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** The joins of one query, made once for each way through relations, each with what makes its row visible. */
public final class Joins {

    /**
     * The row at the end of some references.
     *
     * @param visible true where every row on the way is one that the user may view; absent if that is always so
     */
    public record Joined(From<?, ?> row, Optional<Predicate> visible) {}

    /**
     * One value that rows are ordered by.
     *
     * @param visible where the user may view the row that it comes from; absent if that is always so
     * @param enumerated whether its column may be of an ENUM type
     */
    record SortKey(Expression<?> value, Optional<Predicate> visible, ValueType type, boolean enumerated) {

        /** A row that the user may not view counts as null, so that its value does not show in the order. */
        Expression<?> masked(HibernateCriteriaBuilder builder) {
            return visible.<Expression<?>>map(open -> builder.selectCase().when(open, value))
                    .orElse(value);
        }

        SortKey as(Expression<?> converted, Class<?> javaType) {
            return new SortKey(converted, visible, ValueTypes.of(javaType), false);
        }
    }

    private static final int MOST_REFERENCES_WITH_PARENTS = 10;

    private final HibernateCriteriaBuilder builder;
    private final CommonAbstractCriteria query;
    private final From<?, ?> root;
    private final JoinType type;
    private final Predicates predicates;
    private final Rights rights;
    private final Map<List<Relation>, Joined> joined = new HashMap<>();

    Joins(
            HibernateCriteriaBuilder builder,
            CommonAbstractCriteria query,
            From<?, ?> root,
            Rights rights,
            JoinType type) {
        this.query = query;
        this.root = root;
        this.type = type;
        this.builder = builder;
        this.predicates = new Predicates(builder, query, Predicates.Plan.PER_ROW);
        this.rights = rights;
        joined.put(List.of(), new Joined(root, Optional.empty()));
    }

    public Joined along(List<Relation> steps) {
        return along(steps, type);
    }

    private Joined along(List<Relation> steps, JoinType type) {
        Joined known = joined.get(steps);
        if (known != null) {
            return known;
        }
        Joined owner = along(steps.subList(0, steps.size() - 1), type);
        Relation step = steps.getLast();
        From<?, ?> row = Predicates.join(owner.row(), step.name(), type);
        Condition scope = rights.through(step);
        Optional<Predicate> visible = owner.visible();
        if (scope != Condition.Constant.ALWAYS) {
            Predicate inScope = predicates.of(scope, step.target(), row);
            visible = Optional.of(visible.map(before -> (Predicate) builder.and(before, inScope))
                    .orElse(inScope));
        }
        Joined result = new Joined(row, visible);
        joined.put(List.copyOf(steps), result);
        return result;
    }

    /** Whether the root has so few references that each can bring its parents. MySQL joins 61 tables at most. */
    boolean hasRoomForParents() {
        return rights.registry().model().entity(root.getJavaType()).stream()
                        .flatMap(entity -> entity.attributes().stream())
                        .filter(ReferenceAttribute.class::isInstance)
                        .count()
                <= MOST_REFERENCES_WITH_PARENTS;
    }

    /** The joins that start at the rows of one relation. The caller sees to it that the user may view those. */
    Joins from(Relation step) {
        return new Joins(builder, query, along(List.of(step)).row(), rights, type);
    }

    /** An attribute of the row at the end of some steps. */
    public <Y> Path<Y> path(List<Relation> steps, String attribute) {
        return Predicates.path(along(steps).row(), attribute);
    }

    /** Whether the row at the end of some steps meets a condition. */
    public Predicate meets(List<Relation> steps, EntityModel entity, Condition condition) {
        return predicates.of(condition, entity, along(steps).row());
    }

    /** What to order by. */
    List<SortKey> sortKeys(Field.Source source) {
        return switch (source) {
            case Field.Stored stored -> sortKeys(stored.path());
            case Field.Aggregate aggregate ->
                List.of(new SortKey(
                        aggregate(aggregate.over()), Optional.empty(), ValueTypes.of(BigDecimal.class), false));
            case Field.Computed computed -> throw new IllegalArgumentException("A computed value gives no order");
        };
    }

    /**
     * A subquery that counts the rows at a path, or sums its numbers, among those that the user may view. A sum of several
     * currencies is null, so that no order and no filter takes it for a number.
     */
    Expression<Number> aggregate(AttributePath path) {
        Subquery<Number> subquery = query.subquery(Number.class);
        Joins within = new Joins(builder, subquery, Predicates.correlate(subquery, root), rights, JoinType.INNER);
        Joined end = within.along(path.relations());
        Expression<? extends Number> result = path.last() instanceof ValueAttribute number
                ? builder.coalesce(builder.sum(Predicates.<Number>path(end.row(), number.name())), builder.literal(0))
                : path.isDirect() ? builder.count() : builder.countDistinct(end.row());
        end.visible().ifPresent(subquery::where);
        return subquery.select(rights.registry()
                .measures()
                .currenciesWithin(path)
                .<Expression<Number>>map(
                        currency -> builder.<Number>selectCase().when(within.haveOneCurrency(path, currency), result))
                .orElse(widened(result)));
    }

    /** Whether the amounts in a group all have the same currency or all have none, and the user may see that. */
    private Predicate haveOneCurrency(AttributePath amount, AttributePath currency) {
        Predicate counts = path(amount.steps(), amount.last().name()).isNotNull();
        Path<Object> code = Predicates.path(
                along(currency.steps(), JoinType.LEFT).row(), currency.last().name());
        Expression<Long> codes = builder.countDistinct(builder.selectCase().when(counts, code));
        Predicate alike = builder.or(
                builder.equal(codes, builder.literal(0L)),
                builder.and(builder.equal(codes, builder.literal(1L)), never(builder.and(counts, code.isNull()))));
        return open(currency.steps())
                .<Predicate>map(open -> builder.and(alike, builder.equal(hidden(counts, open), builder.literal(0L))))
                .orElse(alike);
    }

    private Predicate never(Predicate predicate) {
        return builder.equal(
                builder.count(builder.selectCase().when(predicate, builder.literal(1))), builder.literal(0L));
    }

    /** How many of a group's rows that count are not open. */
    Expression<Long> hidden(Predicate counts, Predicate open) {
        return builder.diff(
                builder.count(builder.selectCase().when(counts, builder.literal(1))),
                builder.count(builder.selectCase().when(builder.and(counts, open), builder.literal(1))));
    }

    /** True where no row along some steps is withheld, though one may be missing. Absent if that is always so. */
    Optional<Predicate> open(List<Relation> steps) {
        List<Predicate> each = new ArrayList<>();
        for (int depth = 1; depth <= steps.size(); depth++) {
            Joined reached = along(steps.subList(0, depth));
            String key = steps.get(depth - 1).target().key().parts().getFirst().path();
            reached.visible()
                    .ifPresent(visible -> each.add(
                            builder.or(Predicates.path(reached.row(), key).isNull(), visible)));
        }
        return each.isEmpty() ? Optional.empty() : Optional.of(builder.and(each));
    }

    @SuppressWarnings("unchecked") // An expression only yields values, so it can be read as one of a supertype.
    private static Expression<Number> widened(Expression<? extends Number> expression) {
        return (Expression<Number>) expression;
    }

    /** The parts of the key of the row at the end of some steps. */
    List<SortKey> keyParts(List<Relation> steps, EntityModel entity) {
        return entity.key().parts().stream()
                .map(part -> new SortKey(
                        path(steps, part.path()),
                        along(steps).visible(),
                        part.type(),
                        part.type().kind() == ValueType.Kind.CHOICE))
                .toList();
    }

    private List<SortKey> sortKeys(AttributePath path) {
        if (path.last() instanceof Relation relation) {
            List<AttributePath> title = rights.title(relation);
            if (!title.isEmpty()) {
                return title.stream()
                        .flatMap(part -> sortKeys(path.then(part)).stream())
                        .toList();
            }
            return keyParts(path.relations(), relation.target());
        }
        ValueAttribute attribute = (ValueAttribute) path.last();

        return List.of(new SortKey(
                new VendorSql(builder).comparable(path(path.steps(), attribute.name())),
                along(path.steps()).visible(),
                attribute.type(),
                attribute.columns().stream().anyMatch(Column::enumerated)));
    }
}
