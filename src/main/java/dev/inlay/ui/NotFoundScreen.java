package dev.inlay.ui;

import com.vaadin.flow.router.BeforeEnterEvent;

/** For a URL that no route matches. */
public final class NotFoundScreen extends Screen {

    public NotFoundScreen(Site site) {
        super(site, "missing");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        showNotFound();
    }
}
