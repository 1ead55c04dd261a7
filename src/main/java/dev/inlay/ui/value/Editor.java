package dev.inlay.ui.value;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.shared.HasValidationProperties;

/** The input for one value, whichever Vaadin field is behind it. */
public final class Editor {

    private final Component component;
    private final HasValidationProperties validation;
    private final Runnable focus;

    <C extends Component & HasValidationProperties & Focusable<?>> Editor(C field, String size) {
        this.component = field;
        this.validation = field;
        this.focus = field::focus;
        // The write path is the one judge of a value; the field's own checks would wipe its messages.
        field.getElement().setProperty("manualValidation", true);
        field.setManualValidation(true);
        field.addClassNames("editor", size);
    }

    public Component component() {
        return component;
    }

    public Editor labelled(String label, String help, boolean required) {
        component.getElement().setProperty("label", label).setProperty("required", required);
        if (!help.isEmpty()) {
            component.getElement().setProperty("helperText", help);
        }
        return this;
    }

    /** Names the field for screen readers, where a column heading is its visible label. */
    public Editor named(String name) {
        component.getElement().setProperty("accessibleName", name);
        return this;
    }

    /** Shows a message, or clears it if that is empty. */
    public void showError(String message) {
        validation.setErrorMessage(message);
        validation.setInvalid(!message.isEmpty());
    }

    public void focus() {
        focus.run();
    }
}
