package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.textfield.Autocapitalize;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.Map;

/** Adds a built-in account. */
public final class NewUserScreen extends AdministrationScreen {

    public NewUserScreen(Site site) {
        super(site, "user");
    }

    @Override
    void administer(BeforeEnterEvent event) {
        TextField name = AccountScreenParts.editor(new TextField(Messages.text("accounts.name")));
        name.setAutocomplete(Autocomplete.OFF);
        name.setAutocapitalize(Autocapitalize.NONE);
        name.setHelperText(Messages.text("accounts.name.help"));

        PasswordField password = AccountScreenParts.newPassword(Messages.text("accounts.password"));
        RoleChoice roles = new RoleChoice(site, administration().rolesInUse(), List.of(), Map.of());
        RefusalBox refusal = new RefusalBox(Map.of(Subject.NAME, name, Subject.PASSWORD, password));
        Runnable save = () -> {
            if (roles.takeTyped()
                    && refusal.attempt(() -> administration()
                            .add(
                                    name.getValue(),
                                    password.getValue(),
                                    roles.chosen(),
                                    roles.attributes().values()))) {
                Feedback.success(Messages.text("accounts.added", name.getValue().strip()));
                Links.go(Links.USERS);
            }
        };
        AccountScreenParts.onEnter(save, name, password);

        Section signIn = new Section(Messages.text("accounts.signIn"), "", Markup.div("fields", name, password));
        Component buttons = AccountScreenParts.buttons(Markup.primaryButton(Messages.text("accounts.add"), save));
        showPage(Messages.text("accounts.new"), refusal, signIn, roles, buttons);
        name.focus();
    }
}
