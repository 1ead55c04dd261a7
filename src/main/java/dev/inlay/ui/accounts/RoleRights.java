package dev.inlay.ui.accounts;

import com.vaadin.flow.component.html.Div;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Overflow;
import dev.inlay.ui.page.Extensions;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Says in a few lines what a role allows. */
record RoleRights(DeclaredRoles roles, Extensions extensions) {

    Div describe(StoredRole role) {
        return new RoleWords(roles.registry()).summary(role);
    }

    Div describe(String role) {
        Div lines = Markup.div("rights");
        if (role.equals(User.ADMIN)) {
            lines.add(new Div(Messages.text("accounts.rights.admin")));
            return lines;
        }
        roles.operations(role).entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getKey().size()))
                .forEach(group -> {
                    String operations =
                            group.getKey().stream().map(RoleRights::name).collect(Collectors.joining(", "));
                    String start = StringUtils.capitalize(operations) + ": ";
                    add(lines, group.getValue(), Resource::pluralLabel, names -> start + names);
                });
        add(lines, roles.reveals(role), RoleRights::name, names -> Messages.text("accounts.rights.reveals", names));
        add(lines, roles.unlocks(role), RoleRights::name, names -> Messages.text("accounts.rights.unlocks", names));
        List<String> actions = Stream.concat(
                        roles.actions(role).stream().map(RoleRights::name),
                        roles.registry().actions().naming(role).stream().map(NamedAction::label))
                .toList();
        add(lines, actions, name -> name, names -> Messages.text("accounts.rights.actions", names));
        add(lines, extensions.openedBy(role), Messages::label, names -> Messages.text("accounts.rights.pages", names));
        if (roles.registry().approvals().haveApprover(User.of("", role))) {
            lines.add(new Div(Messages.text("accounts.rights.approves")));
        }
        if (lines.getComponentCount() == 0) {
            lines.add(new Div(Messages.text("accounts.rights.none")));
        }
        return lines;
    }

    static <T> void add(Div lines, List<T> items, Function<T, String> name, UnaryOperator<String> sentence) {
        List<String> names = items.stream().map(name).distinct().toList();
        if (names.isEmpty()) {
            return;
        }
        int shown = Overflow.shown(names.size());
        Div line = new Div(sentence.apply(String.join(", ", names.subList(0, shown))));
        if (shown < names.size()) {
            line.add(Overflow.of(names.size() - shown, new Div(String.join(", ", names.subList(shown, names.size())))));
        }
        lines.add(line);
    }

    private static String name(DeclaredRoles.GuardedField guarded) {
        return "%s (%s)".formatted(guarded.field().label(), guarded.source().label());
    }

    private static String name(DeclaredRoles.GuardedAction guarded) {
        return "%s (%s)".formatted(guarded.action().label(), guarded.resource().label());
    }

    static String name(Operation operation) {
        return switch (operation) {
            case VIEW -> Messages.text("accounts.rights.view");
            case ADD -> Messages.text("accounts.rights.add");
            case CHANGE -> Messages.text("accounts.rights.change");
            case DELETE -> Messages.text("accounts.rights.delete");
            case IMPORT -> Messages.text("accounts.rights.import");
            case EXPORT -> Messages.text("accounts.rights.export");
        };
    }
}
