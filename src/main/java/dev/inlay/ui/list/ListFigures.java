package dev.inlay.ui.list;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import dev.inlay.model.value.Value;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.summary.RowGroup;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Formats;
import dev.inlay.ui.Html;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Part;
import dev.inlay.ui.value.Editors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** The counts of a list's tabs and chips, and the totals of its columns. The script copies each to the slot that has its name. */
public final class ListFigures {

    public static final Part PART = new Part("list-figures", ListFigures::render);

    private ListFigures() {}

    static boolean exist(Access access, Resource resource) {
        return FilterTabs.exist(access, resource)
                || !FilterChips.fields(access, resource).isEmpty()
                || !totals(access, resource).isEmpty();
    }

    static List<Field> totals(Access access, Resource resource) {
        return access.readable(resource.rules(), resource.listing().totals());
    }

    static Span slot(String classes, String name) {
        Span slot = Markup.span(classes, "");
        slot.getElement().setAttribute("data-slot", name);
        return slot;
    }

    /** For a narrow screen, on which the columns that have the totals below them are out of sight. */
    static Div totalsLine(Access access, Resource resource) {
        Div line = Markup.div("list-totals");
        totals(access, resource)
                .forEach(field -> line.add(
                        Markup.div("", Markup.span("total-name", field.label()), slot("number", field.name()))));
        return line;
    }

    static String name(Field field, Value value) {
        return field.name() + "=" + value.text();
    }

    private static List<Element> render(Part.Request request) {

        Resource resource = request.resource();
        List<Element> figures = new ArrayList<>();
        FilterTabs.counts(request).forEach((slot, count) -> figures.add(figure(slot, count)));
        for (Field field : FilterChips.fields(request.access(), resource)) {
            // Without the filter's own choice, so that each chip says how many rows it would add.
            ListQuery others = request.query().withFilter(field.apiName(), ListQuery.Operator.IS, List.of());
            List<Value> values = Editors.choices(field.type().orElseThrow());
            Map<Value, Long> counts = request.with(others).byValue(field, Optional.empty(), values.size() + 1).stream()
                    .collect(Collectors.toMap(RowGroup::key, RowGroup::count, Long::sum));
            values.forEach(
                    value -> figures.add(figure(name(field, value), Formats.number(counts.getOrDefault(value, 0L)))));
        }
        List<Field> summed = totals(request.access(), resource);
        if (!summed.isEmpty()) {
            Map<String, Value> sums = request.sums(summed);
            for (Field field : summed) {
                Value sum = sums.getOrDefault(field.name(), new Value.Withheld(0));
                figures.add(
                        figure(field.name(), String.join("\n", request.display().total(field, sum))));
            }
        }
        return figures;
    }

    private static Element figure(String slot, String text) {
        return Html.span("", text).attr("data-for", slot);
    }
}
