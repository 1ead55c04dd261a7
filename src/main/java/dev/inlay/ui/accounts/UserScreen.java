package dev.inlay.ui.accounts;

import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;

/** One built-in account: its roles, what can be done to it, and what has been. */
public final class UserScreen extends AdministrationScreen {

    public UserScreen(Site site) {
        super(site, "user");
    }

    @Override
    void administer(BeforeEnterEvent event) {
        event.getRouteParameters()
                .get(Links.KEY)
                .filter(key -> key.matches("\\d{1,18}"))
                .flatMap(key -> administration().find(Long.parseLong(key)))
                .ifPresentOrElse(
                        account -> {
                            setPageTitle(account.name());
                            add(new UserPanel(site, this::administration, account));
                        },
                        this::showNotFound);
    }
}
