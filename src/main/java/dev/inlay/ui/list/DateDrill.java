package dev.inlay.ui.list;

import dev.inlay.model.value.ValueTypes;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.summary.Interval;
import dev.inlay.read.summary.Interval.Unit;
import dev.inlay.read.summary.RowGroup;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Html;
import dev.inlay.ui.Links;
import dev.inlay.ui.Part;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Narrows a list by a date: to one of the years that have rows, then to a month of it, then to a day. */
public final class DateDrill {

    public static final Part PART = new Part("dates", DateDrill::render);

    /** A mistyped year should not give two thousand choices to count. */
    private static final int MOST_YEARS = 150;

    private DateDrill() {}

    static Optional<Field> field(Access access, Resource resource) {
        return resource.listing().dateHierarchy().filter(field -> access.reads(resource.rules(), field));
    }

    /** The argument is the list's order, which the links keep. */
    private static List<Element> render(Part.Request request) {
        return field(request.access(), request.resource()).map(field -> new Drill(request, field).nav()).stream()
                .toList();
    }

    private record Drill(Part.Request request, Field field) {

        Element nav() {
            Optional<Interval> chosen = chosen();
            Element nav = Html.element("nav", "chip-group", Html.span("field-label", field.label()))
                    .attr("aria-label", field.label());
            chosen.ifPresent(interval -> {
                nav.appendChild(step(anyDate(), Messages.text("list.allDates")));
                for (Unit unit : EnumSet.range(Unit.YEAR, interval.unit())) {
                    Interval step = new Interval(unit, interval.first());
                    nav.appendChild(
                            step.equals(interval)
                                    ? Html.span("step", step.shortName()).attr("aria-current", "true")
                                    : step(step.narrow(request.query(), field), step.shortName()));
                }
            });
            List<Interval> within = chosen.map(Drill::partsOf).orElseGet(this::years);
            if (!within.isEmpty()) {
                request.with(anyDate()).byInterval(field, Optional.empty(), within).stream()
                        .filter(group -> group.count() > 0)
                        .forEach(group -> nav.appendChild(chip(group)));
            }
            return nav.childrenSize() > 1 ? nav : Html.span("", "");
        }

        private Element step(ListQuery query, String name) {
            return Html.link("step", link(query), new TextNode(name));
        }

        private Element chip(RowGroup<Interval> group) {
            Interval interval = group.key();
            return Html.link(
                    "chip",
                    link(interval.narrow(request.query(), field)),
                    Html.span("", interval.shortName()),
                    Html.span("count", Formats.number(group.count())));
        }

        /** The year, month or day that the filter covers exactly, if it does. */
        private Optional<Interval> chosen() {
            return request.query().values(field.apiName(), ListQuery.Operator.AT_LEAST).stream()
                    .flatMap(text -> ValueTypes.of(LocalDate.class).tryParse(text).stream())
                    .flatMap(day -> Arrays.stream(Unit.values()).map(unit -> new Interval(unit, (LocalDate) day)))
                    .filter(interval -> Set.copyOf(
                                    interval.narrow(request.query(), field).filters())
                            .equals(Set.copyOf(request.query().filters())))
                    .findFirst();
        }

        private List<Interval> years() {
            List<Interval> years = request.with(anyDate())
                    .span(field)
                    .map(span -> new Interval(Unit.YEAR, span.first()).through(span.last()))
                    .orElse(List.of());
            int thisYear = LocalDate.now(request.query().zone()).getYear();
            return years.size() <= MOST_YEARS
                    ? years
                    : years.stream()
                            .filter(year -> Math.abs(year.first().getYear() - thisYear) <= MOST_YEARS)
                            .toList();
        }

        private static List<Interval> partsOf(Interval whole) {
            return switch (whole.unit()) {
                case YEAR -> new Interval(Unit.MONTH, whole.first()).through(whole.last());
                case MONTH -> new Interval(Unit.DAY, whole.first()).through(whole.last());
                case DAY -> List.of();
            };
        }

        private ListQuery anyDate() {
            ListQuery query = request.query();
            for (ListQuery.Operator operator : ListQuery.Operator.values()) {
                query = query.withFilter(field.apiName(), operator, List.of());
            }
            return query;
        }

        private String link(ListQuery query) {
            return Links.list(request.resource(), query.withSort(ListQuery.Order.parseAll(request.argument())));
        }
    }
}
