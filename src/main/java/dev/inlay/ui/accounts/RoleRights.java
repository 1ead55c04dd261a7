package dev.inlay.ui.accounts;

import com.vaadin.flow.component.html.Div;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.registry.Resource;
import dev.inlay.registry.Roles;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Says in a few lines what a role allows. */
record RoleRights(Roles roles) {

    Div describe(String role) {
        Div lines = Markup.div("rights");
        lines(role).forEach(line -> lines.add(new Div(line)));
        return lines;
    }

    private List<String> lines(String role) {
        if (role.equals(User.ADMIN)) {
            return List.of(Messages.text("accounts.rights.admin"));
        }
        List<String> lines = new ArrayList<>();
        roles.operations(role).entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getKey().size()))
                .forEach(group -> lines.add("%s: %s"
                        .formatted(
                                StringUtils.capitalize(joined(group.getKey(), RoleRights::name)),
                                joined(group.getValue(), Resource::pluralLabel))));
        String revealed = joined(roles.reveals(role), RoleRights::name);
        if (!revealed.isEmpty()) {
            lines.add(Messages.text("accounts.rights.reveals", revealed));
        }
        String unlocked = joined(roles.unlocks(role), RoleRights::name);
        if (!unlocked.isEmpty()) {
            lines.add(Messages.text("accounts.rights.unlocks", unlocked));
        }
        String actions = joined(roles.actions(role), RoleRights::name);
        if (!actions.isEmpty()) {
            lines.add(Messages.text("accounts.rights.actions", actions));
        }
        if (lines.isEmpty()) {
            lines.add(Messages.text("accounts.rights.none"));
        }
        return lines;
    }

    private static <T> String joined(Collection<T> items, Function<T, String> name) {
        return items.stream().map(name).distinct().collect(Collectors.joining(", "));
    }

    private static String name(Roles.GuardedField guarded) {
        return "%s (%s)".formatted(guarded.field().label(), guarded.source().label());
    }

    private static String name(Roles.GuardedAction guarded) {
        return "%s (%s)".formatted(guarded.action().label(), guarded.resource().label());
    }

    private static String name(Operation operation) {
        return switch (operation) {
            case VIEW -> Messages.text("accounts.rights.view");
            case ADD -> Messages.text("accounts.rights.add");
            case CHANGE -> Messages.text("accounts.rights.change");
            case DELETE -> Messages.text("accounts.rights.delete");
        };
    }
}
