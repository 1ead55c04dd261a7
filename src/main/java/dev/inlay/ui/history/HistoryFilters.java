package dev.inlay.ui.history;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.ItemLabelGenerator;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.Operation;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Dates;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The controls above the site's history. */
final class HistoryFilters extends Div {

    private final Site site;
    private final Consumer<HistoryFilter> onChange;
    private final Button clear = Markup.button(Messages.text("history.showAll"), this::clear);
    private HistoryFilter filter;

    HistoryFilters(Site site, HistoryFilter initial, Consumer<HistoryFilter> onChange) {
        this.site = site;
        this.onChange = onChange;
        this.filter = initial;
        setClassName("history-filters");
        getElement().setAttribute("role", "search");
        clear.addClassNames("quiet", "clear");
        draw();
    }

    Button clearButton() {
        return clear;
    }

    private void clear() {
        change(HistoryFilter.NONE);
        draw();
    }

    private void change(HistoryFilter changed) {
        if (!changed.equals(filter)) {
            onChange.accept(changed);
            filter = changed;
            clear.setVisible(!filter.equals(HistoryFilter.NONE));
        }
    }

    private void draw() {
        removeAll();
        clear.setVisible(!filter.equals(HistoryFilter.NONE));
        // Typed, because a list of all who have saved would name people whose saves this user may not see.
        TextField user = new TextField(Messages.text("history.user"), filter.user(), Messages.text("history.any"));
        user.addClassName("filter");
        user.setClearButtonVisible(true);
        List<Resource> resources = site.access().resources();
        ComboBox<Resource> resource = choice(Messages.text("history.entity"), resources, Resource::pluralLabel);
        ComboBox<Operation> operation =
                choice(Messages.text("history.operation"), HistoryFilter.OPERATIONS, HistoryTexts::operation);
        filter.resource().ifPresent(resource::setValue);
        filter.operation().ifPresent(operation::setValue);
        for (HasValue<?, ?> input : List.<HasValue<?, ?>>of(user, resource, operation)) {
            input.addValueChangeListener(event -> change(new HistoryFilter(
                    user.getValue().strip(),
                    resource.getOptionalValue(),
                    operation.getOptionalValue(),
                    filter.from(),
                    filter.to())));
        }
        add(user, resource, operation);
        add(day(Messages.text("history.from"), filter.from(), from -> filter.between(from, filter.to())));
        add(day(Messages.text("history.to"), filter.to(), to -> filter.between(filter.from(), to)));
    }

    private static <T> ComboBox<T> choice(String label, List<T> items, ItemLabelGenerator<T> names) {
        ComboBox<T> input = Markup.styled("filter", new ComboBox<>(label, items));
        input.setPlaceholder(Messages.text("history.any"));
        input.setClearButtonVisible(true);
        input.setItemLabelGenerator(names);
        return input;
    }

    private Component day(String label, Optional<LocalDate> chosen, Function<Optional<LocalDate>, HistoryFilter> with) {
        Span error = Markup.role("alert", Markup.span("field-error", ""));
        DatePicker input = Dates.picker(chosen.<Value>map(Value.Day::new).orElse(Value.empty()), value -> {
            error.setText(value instanceof Value.Malformed typed ? typed.reason() : "");
            if (value instanceof Value.Day || value instanceof Value.Empty) {
                change(with.apply(value instanceof Value.Day day ? Optional.of(day.date()) : Optional.empty()));
            }
        });
        input.setLabel(label);
        input.addClassName("filter");
        return Markup.div("day", input, error);
    }
}
