package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.accounts.Administration;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;

/** A screen that exists only for administrators of the built-in accounts. */
abstract class AdministrationScreen extends Screen {

    AdministrationScreen(Site site, String className) {
        super(site, className);
    }

    abstract void administer(BeforeEnterEvent event);

    @Override
    protected final void show(BeforeEnterEvent event) {
        if (site.directory().mayAdminister(site.user())) {
            administer(event);
        } else {
            showNotFound();
        }
    }

    /** A heading that scrolls with the sections below it. */
    final void showPage(String title, Component... sections) {
        setPageTitle(title);
        add(Markup.div("account-page", AccountScreenParts.head(new H1(title)), Markup.div("account-body", sections)));
    }

    /** For the user as they are at this action. */
    final Administration administration() {
        return site.directory().administration(site.user());
    }
}
