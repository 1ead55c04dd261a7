package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.applayout.AppLayout;
import com.vaadin.flow.component.applayout.DrawerToggle;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Footer;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.server.VaadinRequest;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.approval.ApprovalCount;
import dev.inlay.ui.approval.InboxScreen;
import dev.inlay.ui.search.SearchDialog;
import java.util.List;
import org.springframework.security.web.csrf.CsrfToken;

/** The frame around every screen: the search, the navigation, the colour scheme and the user's account. */
public final class Shell extends AppLayout implements AfterNavigationObserver {

    private final Site site;
    private final Main main = new Main();
    private final SideMenu navigation = new SideMenu();
    private final Anchor account = new Anchor(Links.ACCOUNT);
    private final SearchDialog search = new SearchDialog();
    private List<Destination> listed = List.of();

    public Shell(Site site) {
        this.site = site;
        main.setId("main");
        account.setClassName("user-name");
        account.setTitle(Messages.text("shell.account"));
        setPrimarySection(Section.DRAWER);
        setContent(main);
        addToNavbar(topBar());
        addToDrawer(header(), navigation);
        if (site.registry().isReadOnly()) {
            Span note = Markup.span("site-mode", Messages.text("shell.readOnly"));
            note.setTitle(Messages.text("shell.readOnly.help"));
            addToDrawer(note);
        }
        addToDrawer(footer());
        getElement().appendChild(search.getElement());
        getElement().addEventListener("inlay-returned", event -> Feedback.warning(Messages.text("session.returned")));
        getElement().executeJs("inlay.returned(this)");
    }

    @Override
    public void showRouterLayoutContent(HasElement screen) {
        main.getElement().appendChild(screen.getElement());
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        getElement().executeJs("inlay.arrived($0)", event.getLocation().getFirstSegment());
        closeDialogsIn(UI.getCurrentOrThrow().getElement());
        if (isOverlay()) {
            setDrawerOpened(false);
        }
        Access access;
        try {
            access = site.access();
        } catch (RuntimeException e) {
            // The screen has met the same failure, and says so.
            return;
        }
        account.setText(access.user().displayName());
        List<MenuGroup> menu = MenuGroup.all(access, site.extensions());
        List<Destination> destinations = Destination.all(access, menu, site);
        if (!destinations.equals(listed)) {
            listed = destinations;
            navigation.show(access, menu, Destination.siteWide(access, site));
            search.offer(access, destinations);
        }
        if (InboxScreen.isFor(access)) {
            ApprovalCount.refreshAll();
        }
    }

    /** The browser's Back button would otherwise leave them open over another screen. One that opens another is its parent. */
    private static void closeDialogsIn(Element parent) {
        for (Element child : parent.getChildren().toList()) {
            Component component = child.getComponent().orElse(null);
            if (component instanceof Dialog dialog) {
                closeDialogsIn(child);
                dialog.close();
            } else if (component instanceof ConfirmDialog dialog) {
                dialog.close();
            }
        }
    }

    /** For a window too narrow to keep the drawer open. */
    private Component topBar() {
        DrawerToggle toggle = new DrawerToggle();
        toggle.setAriaLabel(Messages.text("shell.navigation"));
        var bar = new com.vaadin.flow.component.html.Section(
                toggle, Markup.span("site-name", site.title()), SearchDialog.opener("quiet"));
        bar.setClassName("top-bar");
        bar.getElement().setAttribute("aria-label", site.title());
        return bar;
    }

    private Component header() {
        Anchor skip = new Anchor("#main", Messages.text("shell.skip"));
        skip.setClassName("button skip");
        skip.setRouterIgnore(true);
        Span logo = Markup.span("logo", "");
        logo.getElement().setAttribute("aria-hidden", "true");
        Anchor brand = Markup.styled("brand", new Anchor(Links.HOME, logo, Markup.span("", site.title())));
        return new Header(skip, brand, SearchDialog.opener("wide"));
    }

    private Component footer() {
        Button scheme = Markup.iconButton(
                "contrast", Messages.text("shell.scheme"), () -> getElement().executeJs("inlay.toggleScheme()"));
        return Markup.styled("account", new Footer(account, scheme, signOut()));
    }

    /** A real form, because Spring Security signs out on a POST with its own token. */
    private static Component signOut() {
        HtmlContainer form = new HtmlContainer("form");
        form.setId("sign-out");
        form.getElement().setAttribute("method", "post").setAttribute("action", Links.LOGOUT);
        CsrfToken token = (CsrfToken) VaadinRequest.getCurrent().getAttribute(CsrfToken.class.getName());
        form.getElement()
                .appendChild(new Element("input")
                        .setAttribute("type", "hidden")
                        .setAttribute("name", token.getParameterName())
                        .setAttribute("value", token.getToken()));
        NativeButton submit = new NativeButton();
        submit.add(Markup.icon("sign-out"));
        form.add(Markup.named(Messages.text("shell.signOut"), Markup.styled("button quiet", submit)));
        return form;
    }
}
