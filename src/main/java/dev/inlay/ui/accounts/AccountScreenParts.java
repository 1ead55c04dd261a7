package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextFieldBase;
import dev.inlay.accounts.AccountRules;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.VaadinTexts;

/** What the account screens have in common. */
public final class AccountScreenParts {

    private AccountScreenParts() {}

    static Div head(Component heading) {
        return Markup.div("screen-head", Markup.back(Links.USERS, Messages.text("accounts.users")), heading);
    }

    /** Asks before something that cannot be undone. */
    public static void confirm(String question, String help, String verb, Runnable action) {
        ConfirmDialog dialog = new ConfirmDialog(
                question, help, verb, confirm -> action.run(), Messages.text("accounts.cancel"), cancel -> {});
        dialog.setConfirmButtonTheme("error primary");
        dialog.open();
    }

    /** An input whose errors are those that a refusal names. */
    public static <C extends TextFieldBase<C, String>> C editor(C field) {
        field.setManualValidation(true);
        return Markup.styled("editor", field);
    }

    static Div buttons(Component... buttons) {
        return Markup.div("account-buttons", buttons);
    }

    /** The hint tells a password manager which password is meant. */
    static PasswordField password(String label, Autocomplete hint) {
        PasswordField field = editor(VaadinTexts.translated(new PasswordField(label)));
        field.setAutocomplete(hint);
        return field;
    }

    static PasswordField newPassword(String label) {
        PasswordField field = password(label, Autocomplete.NEW_PASSWORD);
        field.setHelperText(Messages.text("accounts.password.rule", AccountRules.SHORTEST_PASSWORD));
        return field;
    }

    /** A field reports its text only after this key has gone down, so the server hears of the key a moment later. */
    static void onEnter(Runnable action, Component... fields) {
        for (Component field : fields) {
            field.getElement().addEventListener("inlay-enter", event -> action.run());
            field.getElement().executeJs("""
                    this.addEventListener('keypress', ({ key, target }) => {
                      if (key !== 'Enter' || target.localName !== 'input') return;
                      setTimeout(() => this.dispatchEvent(new Event('inlay-enter')));
                    })""");
        }
    }
}
