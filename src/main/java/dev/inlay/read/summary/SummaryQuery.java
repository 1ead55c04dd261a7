package dev.inlay.read.summary;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Slice;
import dev.inlay.read.sql.AggregateColumn;
import dev.inlay.read.sql.Joins;
import dev.inlay.read.sql.MoneySum;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Projection;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.springframework.util.Assert;

/**
 * One statement that aggregates the rows of a list.
 *
 * @param currency the one to which a sum of money keeps
 */
record SummaryQuery(Access access, Select select, Resource resource, Condition rows, Optional<String> currency) {

    Totals totals(List<Field> fields) {
        AggregateColumn count = count(fields.stream().anyMatch(this::repeatsRows));
        Map<String, AggregateColumn> columns = new LinkedHashMap<>();
        fields.forEach(field -> columns.computeIfAbsent(field.name(), name -> sum(field)));
        Tuple result = select.run(rows, Predicates.Plan.AS_SET).getFirst();
        Map<String, Value> sums = new HashMap<>();
        columns.forEach((name, column) -> sums.put(name, new Value.Numeric(column.in(result), currency.orElse(""))));
        return new Totals(count.in(result).longValue(), Map.copyOf(sums));
    }

    List<Long> counts(List<Condition> conditions) {
        HibernateCriteriaBuilder builder = select.builder();
        List<AggregateColumn> counts = conditions.stream()
                .map(condition -> select.joins().meets(List.of(), resource.entity(), condition))
                .map(met -> AggregateColumn.count(
                        select, builder.count(builder.selectCase().when(met, builder.literal(1)))))
                .toList();
        Tuple result = select.run(rows, Predicates.Plan.AS_SET).getFirst();
        return counts.stream().map(count -> count.in(result).longValue()).toList();
    }

    Value byCurrency(Field field, AttributePath currencies) {
        Function<List<Tuple>, Value> sum = new MoneySum(select, field, currencies).byCurrency();
        return sum.apply(select.run(rows, Predicates.Plan.AS_SET));
    }

    List<RowGroup<Value>> byValue(Field by, Optional<Field> summed, int top) {
        Assert.isTrue(by.path().isPresent() && by.isComparable(), () -> by.name() + " forms no groups");
        Assert.isTrue(!by.isMany() || summed.isEmpty(), () -> by.name() + " would repeat rows in a sum");
        if (!reads(by, summed)) {
            return List.of();
        }
        Function<Tuple, Value> value = value(by.path().orElseThrow());
        HibernateCriteriaBuilder builder = select.builder();
        List<Expression<?>> columns = select.projection().columns();
        AggregateColumn count =
                count(by.isMany() || summed.filter(this::repeatsRows).isPresent());
        AggregateColumn amount = summed.map(this::sum).orElse(count);
        List<Order> order = new ArrayList<>(List.of(builder.desc(amount.expression())));
        columns.forEach(column -> order.add(builder.asc(column, Nulls.FIRST)));
        select.query().groupBy(columns).orderBy(order);
        return select.run(rows, Predicates.Plan.AS_SET, Slice.first(top)).stream()
                .map(group -> new RowGroup<>(value.apply(group), count.in(group).longValue(), amount.in(group)))
                .toList();
    }

    List<RowGroup<Interval>> byInterval(Field by, Optional<Field> summed, List<Interval> intervals, ZoneId zone) {
        if (intervals.isEmpty() || !reads(by, summed)) {
            return List.of();
        }
        DayBuckets buckets = new DayBuckets(select, by, zone);
        buckets.keepWithin(intervals.getFirst().first(), intervals.getLast().last());
        Expression<Integer> index = buckets.indexAmong(intervals);
        int column = select.projection().add(index);
        AggregateColumn count = count(summed.filter(this::repeatsRows).isPresent());
        AggregateColumn amount = summed.map(this::sum).orElse(count);
        select.query().groupBy(index);

        List<RowGroup<Interval>> groups = new ArrayList<>();
        intervals.forEach(interval -> groups.add(new RowGroup<>(interval, 0, amount.zero())));
        for (Tuple group : select.run(rows, Predicates.Plan.AS_SET)) {
            int i = ((Number) group.get(column)).intValue();
            groups.set(i, new RowGroup<>(intervals.get(i), count.in(group).longValue(), amount.in(group)));
        }
        return List.copyOf(groups);
    }

    Optional<DateSpan> span(Field field, ZoneId zone) {
        if (!reads(field, Optional.empty())) {
            return Optional.empty();
        }
        Function<Tuple, Optional<DateSpan>> span = new DayBuckets(select, field, zone).span();
        return span.apply(select.run(rows, Predicates.Plan.AS_SET).getFirst());
    }

    private AggregateColumn count(boolean repeated) {
        HibernateCriteriaBuilder builder = select.builder();
        return AggregateColumn.count(select, repeated ? builder.countDistinct(select.root()) : builder.count());
    }

    private AggregateColumn sum(Field field) {
        return access.currencyOfTotal(resource.rules(), field)
                .map(path -> new MoneySum(select, field, path).in(currency.orElseThrow()))
                .orElseGet(() -> AggregateColumn.sum(select, field));
    }

    private boolean repeatsRows(Field summed) {
        return access.registry().measures().hasSeveralCurrencies(summed);
    }

    private boolean reads(Field by, Optional<Field> summed) {
        return access.reads(resource.rules(), by)
                && summed.stream().allMatch(field -> access.sums(resource.rules(), field));
    }

    /** Selects the value at a path, and leaves out the rows whose way there leads through one that is withheld. */
    private Function<Tuple, Value> value(AttributePath path) {
        List<Relation> steps = path.relations();
        for (int depth = 1; depth <= steps.size(); depth++) {
            Joins.Joined reached = select.joins().along(steps.subList(0, depth));
            String key = steps.get(depth - 1).target().key().parts().getFirst().path();
            Predicate absent = Predicates.path(reached.row(), key).isNull();
            if (path.isToMany()) {
                // There is no group of rows with no members, as it would tell them from rows with hidden ones.
                select.restrict(absent.not());
            }
            reached.visible()
                    .ifPresent(visible -> select.restrict(select.builder().or(absent, visible)));
        }
        Projection projection = select.projection();
        if (path.last() instanceof Relation relation) {
            Function<Tuple, Optional<Key>> key = projection.key(steps, relation.target());
            BiFunction<Tuple, Key, String> label = projection.label(steps, access.rulesOf(relation));
            return group -> key.apply(group)
                    .<Value>map(present -> new Value.Link(present, label.apply(group, present)))
                    .orElse(Value.empty());
        }
        return projection.plain(steps, (ValueAttribute) path.last());
    }
}
