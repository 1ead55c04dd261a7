package dev.inlay.ui.accounts;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.PasswordField;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import java.util.Map;
import java.util.function.Consumer;

/** Asks an administrator for another user's new password. */
final class PasswordDialog extends Dialog {

    PasswordDialog(String name, Consumer<String> setPassword) {
        PasswordField password = AccountScreenParts.newPassword(Messages.text("accounts.password.new"));
        RefusalBox refusal = new RefusalBox(Map.of(Subject.PASSWORD, password));
        Runnable save = () -> {
            if (refusal.attempt(() -> setPassword.accept(password.getValue()))) {
                close();
                Feedback.success(Messages.text("accounts.password.set.done", name));
            }
        };
        AccountScreenParts.onEnter(save, password);
        addClassName("password-dialog");
        setHeaderTitle(Messages.text("accounts.password.set"));
        add(Markup.div(
                "account-fields", refusal, new Paragraph(Messages.text("accounts.password.set.help", name)), password));
        getFooter()
                .add(
                        Markup.button(Messages.text("accounts.cancel"), this::close),
                        Markup.primaryButton(Messages.text("accounts.save"), save));
        password.focus();
    }
}
