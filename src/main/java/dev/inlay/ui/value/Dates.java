package dev.inlay.ui.value;

import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.dom.DomEvent;
import dev.inlay.model.Value;
import dev.inlay.model.ValueType;
import dev.inlay.model.ValueTypes;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Consumer;

/** The inputs for a date and for a time of day. */
public final class Dates {

    private static final String PARSED = "element.value";
    private static final String TYPED = "element.inputElement.value";

    private Dates() {}

    public static DatePicker picker(Value value, Consumer<Value> onEdit) {
        DatePicker input = new DatePicker();
        input.setI18n(
                new DatePicker.DatePickerI18n().setDateFormat("yyyy-MM-dd").setFirstDayOfWeek(1));
        input.setPlaceholder("yyyy-mm-dd");
        input.setAutoOpen(false);
        input.setManualValidation(true);
        if (value instanceof Value.Day day) {
            input.setValue(day.date());
        }
        input.getElement()
                .executeJs("inlay.strictDates(this, $0)", value instanceof Value.Text typed ? typed.text() : "");
        // The field's own value is null for "31.2." as for nothing at all, and the first must not clear a stored date.
        for (String change : List.of("change", "unparsable-change")) {
            input.getElement()
                    .addEventListener(change, event -> onEdit.accept(date(event)))
                    .addEventData(PARSED)
                    .addEventData(TYPED);
        }
        return input;
    }

    /** A plain text box: quicker than a list of times, and it keeps seconds and their fractions. */
    public static TextField time(Value value, Consumer<Value> onEdit) {
        TextField input = Editors.typing(
                new TextField(),
                value.text(),
                text -> onEdit.accept(parse(LocalTime.class, text.strip().replaceFirst("^\\d:", "0$0"))));
        input.setPlaceholder("hh:mm");
        return input;
    }

    private static Value date(DomEvent event) {
        String parsed = event.getEventData().path(PARSED).asString("");
        return parse(
                LocalDate.class,
                parsed.isEmpty() ? event.getEventData().path(TYPED).asString("") : parsed);
    }

    private static Value parse(Class<?> javaType, String text) {
        ValueType type = ValueTypes.of(javaType);
        return text.isBlank()
                ? Value.empty()
                : type.tryParse(text).map(type::read).orElse(new Value.Text(text));
    }
}
