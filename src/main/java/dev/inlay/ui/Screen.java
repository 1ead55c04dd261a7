package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.HasDynamicTitle;
import dev.inlay.text.Messages;

/** A routed screen. It is built afresh on each navigation, for the user as they are then. */
public abstract class Screen extends Div implements BeforeEnterObserver, HasDynamicTitle {

    protected final Site site;
    private String title = "";

    @SuppressWarnings("this-escape") // No screen overrides how class names are added.
    protected Screen(Site site, String className) {
        this.site = site;
        addClassNames("screen", className);
    }

    /** Adds the content for a location. */
    protected abstract void show(BeforeEnterEvent event);

    @Override
    public final void beforeEnter(BeforeEnterEvent event) {
        removeAll();
        try {
            show(event);
        } catch (Site.SignedOutException e) {
            removeAll();
            Feedback.signOut();
        } catch (RuntimeException e) {
            Button retry = Markup.button(
                    Messages.text("site.retry"),
                    () -> UI.getCurrentOrThrow().getPage().reload());
            showNotice(Messages.text("site.notLoaded"), Feedback.explain(e), retry);
        }
    }

    @Override
    public final String getPageTitle() {
        return title.isEmpty() ? site.title() : title + " · " + site.title();
    }

    protected final void setPageTitle(String title) {
        this.title = title;
        getUI().ifPresent(ui -> ui.getPage().setTitle(getPageTitle()));
    }

    /** Holds up a navigation until the user has chosen. If their work cannot be discarded they stay, or it would come back. */
    protected static void askBeforeLeaving(BeforeLeaveEvent event, Runnable discard) {
        BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
        ConfirmDialog dialog = new ConfirmDialog(
                Messages.text("form.leave"),
                Messages.text("form.leaveLoses"),
                Messages.text("form.discard"),
                confirm -> {
                    try {
                        discard.run();
                    } catch (RuntimeException e) {
                        navigation.cancel();
                        throw e;
                    }
                    navigation.proceed();
                },
                Messages.text("form.stay"),
                cancel -> navigation.cancel());
        dialog.setConfirmButtonTheme("error primary");
        dialog.open();
    }

    /** The same for what is missing and for what this user may not see. */
    protected final void showNotFound() {
        if (site.access().resources().isEmpty()
                && !site.user().isAdmin()
                && !site.extensions().haveAnyFor(site.user())) {
            // Every link is closed to them, and the home page would only say the same.
            showNotice(Messages.text("home.closed"), Messages.text("home.closed.help"));
            return;
        }
        showNotice(
                Messages.text("site.notFound"),
                Messages.text("site.noPage"),
                Markup.linkButton(Links.HOME, Messages.text("site.goHome")));
    }

    protected final void showNotice(String heading, String text, Component... actions) {
        removeAll();
        setPageTitle(heading);
        add(Markup.notice(new H1(heading), text, actions));
    }
}
