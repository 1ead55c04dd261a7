package dev.inlay.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.applayout.AppLayout;
import com.vaadin.flow.component.applayout.DrawerToggle;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.sidenav.SideNav;
import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.server.VaadinRequest;
import dev.inlay.registry.Access;
import dev.inlay.registry.Resource;
import java.util.List;
import org.springframework.security.web.csrf.CsrfToken;

/** The frame around every screen: the navigation, the colour scheme and sign-out. */
public final class Shell extends AppLayout implements AfterNavigationObserver {

    private final Site site;
    private final SideNav navigation = new SideNav();
    private final Span userName = Markup.span("user-name", "");
    private List<Resource> listed = List.of();

    public Shell(Site site) {
        this.site = site;
        navigation.getElement().setAttribute("aria-label", "Entities");
        navigation.addItem(new SideNavItem("Home", ""));

        DrawerToggle toggle = new DrawerToggle();
        toggle.setAriaLabel("Navigation");
        setPrimarySection(Section.DRAWER);
        addToNavbar(toggle, Markup.span("site-name", site.title()));

        Anchor brand = new Anchor(Links.HOME, Markup.span("logo", ""), new Text(site.title()));
        brand.setClassName("brand");
        Button scheme = Markup.iconButton(
                "contrast", "Switch between light and dark", () -> getElement().executeJs("inlay.toggleScheme()"));
        addToDrawer(brand, Markup.div("navigation", navigation), Markup.div("account", userName, scheme, signOut()));
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        Access access;
        try {
            access = site.access();
        } catch (RuntimeException e) {
            // The screen has met the same failure, and says so.
            return;
        }
        userName.setText(access.user().name());
        if (!access.resources().equals(listed)) {
            listed = access.resources();
            navigation.getItems().stream().skip(1).forEach(navigation::remove);
            for (Resource resource : listed) {
                SideNavItem item = new SideNavItem(resource.pluralLabel(), Links.list(resource));
                item.setMatchNested(true);
                navigation.addItem(item);
            }
        }
    }

    /** A real form, because Spring Security signs out on a POST with its own token. */
    private static Component signOut() {
        HtmlContainer form = new HtmlContainer("form");
        form.setId("sign-out");
        form.getElement().setAttribute("method", "post").setAttribute("action", Links.LOGOUT);
        CsrfToken token = (CsrfToken) VaadinRequest.getCurrent().getAttribute(CsrfToken.class.getName());
        form.getElement()
                .appendChild(new com.vaadin.flow.dom.Element("input")
                        .setAttribute("type", "hidden")
                        .setAttribute("name", token.getParameterName())
                        .setAttribute("value", token.getToken()));
        NativeButton submit = new NativeButton();
        submit.add(Markup.icon("sign-out"));
        submit.setClassName("button quiet");
        submit.setAriaLabel("Sign out");
        submit.setTitle("Sign out");
        form.add(submit);
        return form;
    }
}
