package dev.inlay.ui.accounts;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import dev.inlay.Operation;
import dev.inlay.accounts.AccountChange;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.LimitPaths;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.registry.role.RoleField;
import dev.inlay.registry.role.RoleJson;
import dev.inlay.text.Messages;
import dev.inlay.ui.Destination;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Says what a stored role gives, and what a change did to it. What is gone goes by its stored name. */
public record RoleWords(Registry registry) {

    /** Such as "view". */
    public static String name(Operation operation) {
        return RoleRights.name(operation);
    }

    /** Such as "View, add". */
    public static String operations(Collection<Operation> operations) {
        return StringUtils.capitalize(operations.stream().map(RoleWords::name).collect(Collectors.joining(", ")));
    }

    /** A few lines, however many entities it names. */
    public Div summary(StoredRole role) {
        Div lines = Markup.div("rights");
        if (role.rights().isClosed()) {
            lines.add(Markup.div("field-error", new Text(Messages.text("roles.closed"))));
            return lines;
        }
        RoleDefinition definition = role.rights().definition();
        List<Resource> resources = Destination.inOrder(registry.resources()).stream()
                .filter(resource -> definition.of(resource).allows(Operation.VIEW))
                .toList();
        resources.stream()
                .collect(Collectors.groupingBy(
                        resource -> definition.of(resource).operations(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(group -> -group.getKey().size()))
                .forEach(group -> RoleRights.add(
                        lines,
                        group.getValue(),
                        Resource::pluralLabel,
                        names -> operations(group.getKey()) + ": " + names));
        RoleRights.add(
                lines,
                resources.stream()
                        .filter(resource -> definition.of(resource).limit().isPresent())
                        .toList(),
                Resource::pluralLabel,
                names -> Messages.text("roles.summary.limited", names));
        if (resources.isEmpty()) {
            lines.add(new Div(Messages.text("roles.summary.nothing")));
        }
        return lines;
    }

    /** Such as "Store is the account's “store”". */
    public String limit(String entity, RoleDefinition.Limit limit) {
        LimitPaths paths = new LimitPaths(registry);
        String path = resource(entity)
                .map(Resource::entity)
                .flatMap(type -> paths.find(type, limit.path()).map(found -> paths.label(type, found)))
                .orElse(limit.path());
        return limit.attribute()
                .map(attribute -> Messages.text("roles.limit.isAttribute", path, attribute))
                .orElseGet(() -> Messages.text("roles.limit.isName", path));
    }

    public String entity(String name) {
        return resource(name).map(Resource::pluralLabel).orElse(name);
    }

    /** A line for each entity of which the role has come to say something else. */
    List<String> differences(AccountChange change) {
        RoleDefinition before = RoleJson.read(change.before()).orElse(RoleDefinition.EMPTY);
        RoleDefinition after = RoleJson.read(change.after()).orElse(RoleDefinition.EMPTY);
        return before.differences(after).stream()
                .map(entity -> entity(entity) + ": "
                        + String.join("; ", differences(entity, before.of(entity), after.of(entity))))
                .toList();
    }

    private List<String> differences(String entity, RoleDefinition.Rule before, RoleDefinition.Rule after) {
        Map<String, RoleField> fields =
                resource(entity).map(it -> RoleField.of(registry, it)).orElse(Map.of());
        Function<String, String> label = place ->
                Optional.ofNullable(fields.get(place)).map(RoleField::label).orElse(place);
        List<String> parts = new ArrayList<>();
        beyond(after.operations(), before.operations(), RoleWords::name)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.may", it)));
        beyond(before.operations(), after.operations(), RoleWords::name)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.mayNot", it)));
        beyond(after.hidden(), before.hidden(), label)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.hides", it)));
        beyond(after.locked(), before.locked(), label)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.locks", it)));
        beyond(before.hidden(), after.hidden(), label)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.shows", it)));
        beyond(before.locked(), after.locked(), label)
                .ifPresent(it -> parts.add(Messages.text("roles.changes.unlocks", it)));
        if (!before.limit().equals(after.limit())) {
            before.limit().ifPresent(it -> parts.add(Messages.text("roles.changes.unlimited", limit(entity, it))));
            after.limit().ifPresent(it -> parts.add(Messages.text("roles.changes.limited", limit(entity, it))));
        }
        return parts;
    }

    private static <T> Optional<String> beyond(Set<T> these, Set<T> those, Function<T, String> name) {
        return these.stream().filter(it -> !those.contains(it)).map(name).reduce((some, next) -> some + ", " + next);
    }

    private Optional<Resource> resource(String entity) {
        return registry.resources().stream()
                .filter(it -> it.entity().name().equals(entity))
                .findFirst();
    }
}
