package dev.inlay.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.sidenav.SideNav;
import com.vaadin.flow.component.sidenav.SideNavItem;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.approval.ApprovalCount;
import java.util.List;
import java.util.Map;

/** The navigation in the drawer: the home page, the groups of lists and pages, and the site's own screens. */
final class SideMenu extends Div {

    private static final Map<String, String> OWN_ICONS = Map.of(
            Links.HOME,
            "home",
            Links.APPROVALS,
            "check-circle",
            Links.HISTORY,
            "clock",
            Links.USERS,
            "key",
            Links.ROLES,
            "shield");

    SideMenu() {
        setClassName("navigation");
    }

    void show(Access access, List<MenuGroup> groups, List<Destination> siteWide) {
        boolean many = ScreenFilterBox.isNeededFor(access.resources());
        boolean icons = MenuGroup.haveIcons(groups);
        SideNav first = unheaded(Messages.text("shell.navigation.records"));
        first.addItem(ownItem(Destination.home(), icons));
        Div records = Markup.div("menu-groups", first);
        for (MenuGroup group : groups) {
            SideNav list = group.heading().isEmpty() ? first : new SideNav(group.heading());
            group.entries()
                    .forEach(entry ->
                            list.addItem(item(entry.destination(), entry.place().icon(), icons)));
            records.add(list);
        }
        removeAll();
        setClassName("many", many);
        if (many) {
            add(new ScreenFilterBox());
        }
        add(records);
        if (!siteWide.isEmpty()) {
            SideNav list = unheaded(Messages.text("shell.navigation.site"));
            for (Destination destination : siteWide) {
                SideNavItem item = ownItem(destination, icons);
                if (destination.url().equals(Links.APPROVALS)) {
                    item.setSuffixComponent(ApprovalCount.inMenu(access));
                }
                list.addItem(item);
            }
            add(list);
        }
    }

    private static SideNav unheaded(String name) {
        SideNav list = new SideNav();
        list.getElement().setAttribute("aria-label", name);
        return list;
    }

    private static SideNavItem ownItem(Destination destination, boolean icons) {
        return item(destination, OWN_ICONS.getOrDefault(destination.url(), ""), icons);
    }

    /** Where any entry has an icon, all keep the room for one. */
    private static SideNavItem item(Destination destination, String icon, boolean icons) {
        boolean home = destination.url().equals(Links.HOME);
        SideNavItem item = new SideNavItem(destination.label(), home ? "" : destination.url());
        item.setMatchNested(!home);
        if (icons) {
            item.setPrefixComponent(MenuIcons.of(icon));
        }
        return item;
    }
}
