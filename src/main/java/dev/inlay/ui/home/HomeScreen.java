package dev.inlay.ui.home;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.MenuGroup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.CommandButtons;
import dev.inlay.ui.history.RecentActivity;
import dev.inlay.ui.page.Panels;
import java.util.List;

/** The dashboard. Only a panel of the application can hold it up: each number arrives when it is ready. */
public final class HomeScreen extends Screen {

    public HomeScreen(Site site) {
        super(site, "home");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        Access access = site.access();
        List<Component> commands =
                new CommandButtons(site, () -> UI.getCurrentOrThrow().refreshCurrentRoute(false)).unlisted();
        RoleWarnings warnings = new RoleWarnings(site);
        boolean extended = site.extensions().haveAnyFor(access.user());
        if (site.registry().resources().isEmpty() && !extended) {
            showNotice(Messages.text("home.undeclared"), Messages.text("home.undeclared.help"));
        } else if (access.resources().isEmpty() && commands.isEmpty() && !extended) {
            showNotice(
                    Messages.text("home.closed"),
                    warnings.hasClosedRole() ? Messages.text("home.roleClosed") : Messages.text("home.closed.help"));
        } else {
            setPageTitle(Messages.text("home.title"));
            Div actions = Markup.div("actions", commands.toArray(Component[]::new));
            add(Markup.div("screen-head", new H1(Messages.text("home.title")), actions));
            warnings.box().ifPresent(this::add);
            if (!access.resources().isEmpty() || extended) {
                add(dashboard(access));
            }
        }
    }

    private Div dashboard(Access access) {
        Div figures = Markup.div("figures");
        Div charts = Markup.div("charts");
        List<MenuGroup> menu = MenuGroup.all(access, site.extensions());
        for (Resource resource : MenuGroup.resources(access, menu)) {
            for (Tile tile : Tile.all(access, resource, site.zone())) {
                (tile.figure().axis().isPresent() ? charts : figures).add(tile.component());
            }
        }
        Div panels = Markup.div("home-panels");
        panels.add(new Panels(site).onHome());
        Div entities = new MenuCards(access, menu);
        Div dashboard = Markup.div("dashboard", figures, Markup.div("overview", charts, panels, entities));
        if (access.hasHistory()) {
            dashboard.add(Markup.div("activity", new H2(Messages.text("home.activity")), new RecentActivity(site)));
        }
        return dashboard;
    }
}
