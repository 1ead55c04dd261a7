package dev.inlay.ui.value;

import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A radio button for each value of a choice, and one more that empties a field which may be empty. */
public final class RadioInput extends RadioButtonGroup<Value> implements Focusable<RadioInput> {

    private RadioInput() {}

    public static Editor editor(Display display, Field field, Value value, Consumer<Value> onEdit) {
        Set<Value> offered = new LinkedHashSet<>(Editors.choices(field.type().orElseThrow()));
        // A stored value that is no longer among the choices shows too.
        if (!(value instanceof Value.Empty)) {
            offered.add(value);
        }
        if (!field.isRequired()) {
            offered.add(Value.empty());
        }
        RadioInput input = new RadioInput();
        input.getElement().executeJs("inlay.focusableRadios(this)");
        input.setItems(offered);
        input.setItemLabelGenerator(item -> item instanceof Value.Empty
                ? Messages.text("editor.none")
                : display.show(field, item).text());
        if (offered.contains(value)) {
            input.setValue(value);
        }
        input.addValueChangeListener(
                event -> onEdit.accept(Objects.requireNonNullElse(event.getValue(), Value.empty())));
        return new Editor(input, "radio");
    }
}
