package dev.inlay.ui.accounts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextFieldBase;
import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.AccountRefusedException.Subject;
import java.util.Map;
import java.util.Optional;

/** Shows why a change was refused: at the field that it concerns, or else in this box. */
public final class RefusalBox extends Div {

    private final Map<Subject, TextFieldBase<?, String>> fields;

    public RefusalBox(Map<Subject, TextFieldBase<?, String>> fields) {
        this.fields = fields;
        setClassName("summary");
        getElement().setAttribute("role", "alert");
    }

    static void showAt(TextFieldBase<?, String> field, String message) {
        field.setErrorMessage(message);
        field.setInvalid(true);
        field.focus();
    }

    /** Returns whether the change was made. */
    public boolean attempt(Runnable change) {
        clear();
        try {
            change.run();
            return true;
        } catch (AccountRefusedException refused) {
            String message = String.valueOf(refused.getMessage());
            Optional.ofNullable(fields.get(refused.subject()))
                    .ifPresentOrElse(field -> showAt(field, message), () -> show(message));
            return false;
        }
    }

    void clear() {
        removeAll();
        fields.values().forEach(field -> field.setInvalid(false));
    }

    private void show(String message) {
        add(message);
        getElement().scrollIntoView();
    }
}
