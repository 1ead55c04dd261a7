package dev.inlay.ui.accounts;

import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.text.Messages;
import dev.inlay.ui.Site;

/** Who did what to the built-in accounts, deleted ones included. */
public final class UserChangesScreen extends AdministrationScreen {

    public UserChangesScreen(Site site) {
        super(site, "user");
    }

    @Override
    void administer(BeforeEnterEvent event) {
        showPage(
                Messages.text("accounts.changes.all"),
                new ChangeList(site, slice -> administration().changes(slice)));
    }
}
