package dev.inlay.read.summary;

import dev.inlay.User;
import dev.inlay.model.value.Value;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryConditions;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Counts and sums over all the rows of a list, each in one statement. They agree with the list, since they share its
 * condition. A value in a row that the user may not view adds nothing to a sum and is in no group, and a field that they
 * may not read gives no result.
 */
public final class SummaryReader {

    private final ReadSessions sessions;

    private final Optional<String> currency;

    public SummaryReader(ReadSessions sessions) {
        this(sessions, Optional.empty());
    }

    private SummaryReader(ReadSessions sessions, Optional<String> currency) {
        this.sessions = sessions;
        this.currency = currency;
    }

    /** Keeps to the rows whose summed field has an amount in one currency. Only thus can such a field be summed by groups. */
    public SummaryReader in(String code) {
        return new SummaryReader(sessions, Optional.of(code));
    }

    /** Whether the database can add up a field: a number that is stored, also across references, a count or a sum. */
    public static boolean canSum(Field field) {
        return field.isNumeric() && field.isComparable();
    }

    /** A field whose rows have their own currencies takes a statement of its own. */
    public Totals totals(User user, Resource resource, ListQuery query, List<Field> summed) {
        return totals(user, resource, query, summed, true);
    }

    /** The same by the fields' names, and with no statement for the count alone. */
    public Map<String, Value> sums(User user, Resource resource, ListQuery query, List<Field> summed) {
        return totals(user, resource, query, summed, false).sums();
    }

    private Totals totals(User user, Resource resource, ListQuery query, List<Field> summed, boolean counted) {
        return sessions.run(user, (access, queries) -> {
            Condition rows = new QueryConditions(access).of(resource, query);
            Supplier<SummaryQuery> statement =
                    () -> new SummaryQuery(access, queries.select(resource.entity()), resource, rows, currency);
            Map<String, Value> sums = new HashMap<>();
            List<Field> plain = new ArrayList<>();
            summed.stream()
                    .filter(field -> access.sums(resource.rules(), field))
                    .forEach(field -> access.currencyOfTotal(resource.rules(), field)
                            .filter(path -> currency.isEmpty())
                            .ifPresentOrElse(
                                    path -> sums.put(
                                            field.name(), statement.get().byCurrency(field, path)),
                                    () -> plain.add(field)));
            Totals totals = counted || !plain.isEmpty() ? statement.get().totals(plain) : new Totals(0, Map.of());
            sums.putAll(totals.sums());
            return new Totals(totals.count(), Map.copyOf(sums));
        });
    }

    /** How many rows of a list there are, and then how many of those each of some named filters has. */
    public List<Long> byNamedFilter(User user, Resource resource, ListQuery query, List<String> names) {
        return summarise(user, resource, query, summary -> {
            QueryConditions conditions = new QueryConditions(summary.access());
            Stream<Condition> each = names.stream()
                    .map(name ->
                            conditions.within(resource, query.withoutNarrowing().withNamed(List.of(name))));
            return summary.counts(
                    Stream.concat(Stream.of(Condition.Constant.ALWAYS), each).toList());
        });
    }

    /**
     * The largest groups of rows with the same value of a stored field, largest first. Rows without a value are the group
     * of {@link Value.Empty}. Across a collection a row is in the group of each of its values, and can only be counted.
     */
    public List<RowGroup<Value>> byValue(
            User user, Resource resource, ListQuery query, Field by, Optional<Field> summed, int top) {
        return summarise(user, resource, query, summary -> summary.byValue(by, summed, top));
    }

    /**
     * A group for each of some consecutive intervals, empty ones included. An instant counts for its day in the query's
     * zone.
     */
    public List<RowGroup<Interval>> byInterval(
            User user, Resource resource, ListQuery query, Field by, Optional<Field> summed, List<Interval> intervals) {
        return summarise(user, resource, query, summary -> summary.byInterval(by, summed, intervals, query.zone()));
    }

    /** Where the values of a date, a date and time or an instant begin and end, if the rows have any. */
    public Optional<DateSpan> span(User user, Resource resource, ListQuery query, Field field) {
        return summarise(user, resource, query, summary -> summary.span(field, query.zone()));
    }

    private <R> R summarise(User user, Resource resource, ListQuery query, Function<SummaryQuery, R> question) {
        return sessions.run(user, (access, queries) -> {
            Condition rows = new QueryConditions(access).of(resource, query);
            return question.apply(
                    new SummaryQuery(access, queries.select(resource.entity()), resource, rows, currency));
        });
    }
}
