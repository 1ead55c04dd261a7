package dev.inlay.ui;

import dev.inlay.Operation;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import dev.inlay.ui.approval.InboxScreen;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A screen that the navigation and the search lead to. */
public record Destination(String label, String url) {

    /** By their labels in the user's language. */
    public static List<Resource> inOrder(List<Resource> resources) {
        return resources.stream()
                .sorted(Comparator.comparing(
                        Resource::pluralLabel,
                        Collator.getInstance(Language.current().locale())))
                .toList();
    }

    static Destination home() {
        return new Destination(Messages.text("home.title"), Links.HOME);
    }

    /** The screens that are about the site as a whole. */
    static List<Destination> siteWide(Access access, Site site) {
        List<Destination> screens = new ArrayList<>();
        if (InboxScreen.isFor(access)) {
            screens.add(new Destination(Messages.text("approval.title"), Links.APPROVALS));
        }
        if (access.hasHistory()) {
            screens.add(new Destination(Messages.text("shell.history"), Links.HISTORY));
        }
        if (access.user().isAdmin() && site.directory().hasAccounts()) {
            String users = Messages.text("shell.users");
            boolean taken =
                    access.resources().stream().map(Resource::pluralLabel).anyMatch(users::equals);
            screens.add(new Destination(taken ? Messages.text("shell.siteAccounts") : users, Links.USERS));
        }
        if (site.roles().isPresent() && RoleStore.mayAdminister(site.directory(), access.user())) {
            String roles = Messages.text("shell.roles");
            boolean taken =
                    access.resources().stream().map(Resource::pluralLabel).anyMatch(roles::equals);
            screens.add(new Destination(taken ? Messages.text("shell.siteRoles") : roles, Links.ROLES));
        }
        return screens;
    }

    /** Every screen that needs no record, with the lists that the menu leaves out. */
    static List<Destination> all(Access access, List<MenuGroup> menu, Site site) {
        List<Destination> all = new ArrayList<>(List.of(home()));
        menu.forEach(group -> group.entries().forEach(entry -> all.add(entry.destination())));
        inOrder(access.resources()).stream()
                .filter(resource -> !resource.menu().listed())
                .forEach(resource -> all.add(new Destination(resource.pluralLabel(), Links.list(resource))));
        all.addAll(siteWide(access, site));
        all.add(new Destination(Messages.text("shell.account"), Links.ACCOUNT));
        for (Resource resource : inOrder(access.resources())) {
            if (access.may(Operation.ADD, resource)) {
                all.add(new Destination(
                        Messages.text("home.add", Messages.inSentence(resource.label())), Links.add(resource)));
            }
        }
        return all;
    }
}
