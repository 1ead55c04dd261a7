package dev.inlay.ui.home;

import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryablePaths;
import dev.inlay.read.summary.DateSpan;
import dev.inlay.read.summary.Interval;
import dev.inlay.read.summary.RowGroup;
import dev.inlay.read.summary.SummaryReader;
import dev.inlay.read.summary.Totals;
import dev.inlay.registry.Field;
import dev.inlay.registry.Figure;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Part;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Quantities;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Reads the bars of one chart.
 *
 * @param currency the one to which it keeps, where the summed rows have their own
 */
record Series(Part.Request request, Optional<Field> summed, Figure.Axis axis, Optional<String> currency) {

    Chart byValue() {
        Field field = axis.field();
        List<String> choices = field.type().map(ValueType::choices).orElse(List.of());
        Display display = request.display();
        List<RowGroup<Value>> groups =
                summaries()
                        .byValue(request.user(), request.resource(), request.query(), field, summed, axis.bars() + 1)
                        .stream()
                        .filter(group -> !group.key().text().isEmpty())
                        .limit(axis.bars())
                        // An enum's own order usually means something, such as the steps of a workflow.
                        .sorted(Comparator.comparingInt(
                                group -> choices.indexOf(group.key().text())))
                        .toList();
        List<Chart.Bar> bars = groups.stream()
                .map(group -> {
                    String name = display.show(field, group.key()).text();
                    List<String> value = List.of(group.key().text());
                    ListQuery rows = request.query().withFilter(field.apiName(), ListQuery.Operator.IS, value);
                    return new Chart.Bar(name, name, group.amount(), link(rows));
                })
                .toList();
        return new Chart(
                Messages.text("home.chart.by", measure(), Messages.inSentence(field.label())),
                bars,
                rest(groups),
                quantities(),
                currency.orElse(""));
    }

    Chart byInterval(Interval.Unit unit) {
        List<Interval> intervals = latestDay().stream()
                .flatMap(day -> new Interval(unit, day).plus(1 - axis.bars()).through(day).stream())
                .filter(interval -> interval.first().getYear() > 0)
                .toList();
        List<Chart.Bar> bars = summaries()
                .byInterval(request.user(), request.resource(), request.query(), axis.field(), summed, intervals)
                .stream()
                .map(group -> new Chart.Bar(
                        name(group.key()),
                        group.key().shortName(),
                        group.amount(),
                        link(group.key().narrow(request.query(), axis.field()))))
                .toList();
        String caption = bars.isEmpty()
                ? ""
                : Messages.text(
                        "home.chart.between",
                        measure(),
                        bars.getFirst().name(),
                        bars.getLast().name());
        return new Chart(caption, bars, Optional.empty(), quantities(), currency.orElse(""));
    }

    /** So that a chart neither goes blank when rows stop coming, nor runs off to one that is dated years ahead. */
    private Optional<LocalDate> latestDay() {
        ListQuery query = request.query();
        ListQuery past = query.withFilter(
                axis.field().apiName(),
                ListQuery.Operator.AT_MOST,
                List.of(LocalDate.now(query.zone()).toString()));
        return request.with(past).span(axis.field()).map(DateSpan::last);
    }

    /** What no bar has: smaller groups, rows without a value, and those whose value the user may not view. */
    private Optional<BigDecimal> rest(List<RowGroup<Value>> shown) {
        if (axis.field().isMany()) {
            return Optional.empty();
        }
        Totals all = summaries()
                .totals(
                        request.user(),
                        request.resource(),
                        request.query(),
                        summed.stream().toList());
        BigDecimal whole = summed.flatMap(all::sum).orElse(null) instanceof Value.Numeric sum
                ? sum.amount()
                : BigDecimal.valueOf(all.count());
        return all.count() > shown.stream().mapToLong(RowGroup::count).sum()
                ? Optional.of(shown.stream().map(RowGroup::amount).reduce(whole, BigDecimal::subtract))
                : Optional.empty();
    }

    private String measure() {
        String label = summed.map(Field::label).orElse(request.resource().pluralLabel());
        String unit = currency.orElse(quantities().unit());
        if (unit.isBlank()) {
            return label;
        }
        return currency.isPresent() && quantities().mayBeCents()
                ? "%s (%s)".formatted(label, unit)
                : Messages.text("home.chart.in", label, unit);
    }

    private Quantities quantities() {
        return summed.map(request.display()::quantitiesOfTotal).orElse(Quantities.PLAIN);
    }

    private SummaryReader summaries() {
        SummaryReader all = request.site().reader().summaries();
        return currency.map(all::in).orElse(all);
    }

    /** To the rows of a bar. They are narrowed to its currency if the list can be filtered by that. */
    private String link(ListQuery rows) {
        Optional<Field> filter = summed.flatMap(field ->
                        request.access().currencyOfTotal(request.resource().rules(), field))
                .flatMap(path -> new QueryablePaths(request.access()).named(request.resource(), path.toString()));
        return Links.list(
                request.resource(),
                filter.flatMap(field -> currency.map(code -> code.isEmpty()
                                ? rows.withFilter(field.apiName(), ListQuery.Operator.IS_NULL, List.of("true"))
                                : rows.withFilter(field.apiName(), ListQuery.Operator.IS, List.of(code))))
                        .orElse(rows));
    }

    private static String name(Interval interval) {
        return switch (interval.unit()) {
            case DAY -> Formats.date(interval.first());
            case MONTH -> Formats.month(YearMonth.from(interval.first()));
            case YEAR -> interval.shortName();
        };
    }
}
