package dev.inlay.ui.list;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The filters that have only a few values, as a button for each. {@link ListFigures} adds how many rows each has. */
final class FilterChips extends Div {

    private static final int MOST_VALUES = 8;

    private record Chip(Field field, Value value, NativeButton button) {}

    private final List<Chip> chips = new ArrayList<>();

    FilterChips(Site site, Resource resource, Consumer<UnaryOperator<ListQuery>> onChange) {
        setClassName("chips");
        Display display = Display.of(site);
        for (Field field : fields(site.access(), resource)) {
            Div group = Markup.div("chip-group", Markup.span("field-label", field.label()));
            Markup.role("group", field.label(), group).getElement().setAttribute("data-filter", field.name());
            for (Value value : Editors.choices(field.type().orElseThrow())) {
                NativeButton button = new NativeButton();
                button.setClassName("chip");
                button.add(
                        new Span(display.show(field, value).text()),
                        ListFigures.slot("count", ListFigures.name(field, value)));
                button.addClickListener(click -> onChange.accept(query -> toggled(query, field, value)));
                chips.add(new Chip(field, value, button));
                group.add(button);
            }
            add(group);
        }
    }

    static List<Field> fields(Access access, Resource resource) {
        return access.readable(resource.rules(), resource.listing().filters()).stream()
                .filter(field -> field.is(ValueType.Kind.BOOLEAN)
                        || (field.is(ValueType.Kind.CHOICE)
                                && field.type().orElseThrow().choices().size() <= MOST_VALUES))
                .toList();
    }

    void show(ListQuery query) {
        for (Chip chip : chips) {
            boolean on = chosen(query, chip.field()).contains(chip.value().text());
            chip.button().getElement().setAttribute("aria-pressed", Boolean.toString(on));
        }
    }

    private static ListQuery toggled(ListQuery query, Field field, Value value) {
        List<String> values = new ArrayList<>(chosen(query, field));
        if (!values.removeIf(value.text()::equals)) {
            values.add(value.text());
        }
        return query.withFilter(field.apiName(), ListQuery.Operator.IS, values);
    }

    private static List<String> chosen(ListQuery query, Field field) {
        return query.values(field.apiName(), ListQuery.Operator.IS);
    }
}
