package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.FieldOption;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The roles that the declarations name, and what each of them opens. Roles that only a scope asks for are unknown. */
public record DeclaredRoles(Registry registry) {

    /** A field that is closed to those without a certain role. */
    public record GuardedField(RowSource source, Field field) {}

    /** An action that is closed to those without a certain role. */
    public record GuardedAction(Resource resource, RowAction action) {}

    /** {@code ADMIN}, and then the others in alphabetical order. */
    public List<String> declared() {
        Stream<String> named = sources()
                .flatMap(source -> Stream.of(
                        granted(source), inFieldRules(source), inActions(source), inLocks(source), inReserved(source)))
                .flatMap(roles -> roles);
        return Stream.concat(
                        Stream.of(User.ADMIN),
                        Stream.of(
                                        named,
                                        registry.actions().roles(),
                                        registry.approvals().roles())
                                .flatMap(roles -> roles)
                                .sorted())
                .distinct()
                .toList();
    }

    /** Whether any scope treats a user with this role differently. One that needs a real user cannot be asked. */
    public boolean isAskedFor(String role) {
        return registry.resources().stream()
                .map(resource -> registry.rules(resource.entity()).declaration())
                .anyMatch(admin -> {
                    try {
                        Object without = admin.scopeFor(User.of("anyone"));
                        return without.equals(admin.scopeFor(User.of("anyone")))
                                && !without.equals(admin.scopeFor(User.of("anyone", role)));
                    } catch (RuntimeException needsRealUser) {
                        return false;
                    }
                });
    }

    /** The resources that a role opens, grouped by what it may do with them. */
    public Map<Set<Operation>, List<Resource>> operations(String role) {
        Access access = registry.access(User.of("", role));
        return access.resources().stream()
                .collect(Collectors.groupingBy(
                        resource -> Arrays.stream(Operation.values())
                                .filter(operation -> access.may(operation, resource))
                                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Operation.class))),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** The fields whose {@code visibleTo} names a role. */
    public List<GuardedField> reveals(String role) {
        return fields(option ->
                option instanceof FieldOption.VisibleTo rule && rule.roles().contains(role));
    }

    /** The fields whose {@code editableBy} names a role. */
    public List<GuardedField> unlocks(String role) {
        return fields(option ->
                option instanceof FieldOption.EditableBy rule && rule.roles().contains(role));
    }

    /** The actions whose {@code onlyFor} or {@code grantTo} names a role. */
    public List<GuardedAction> actions(String role) {
        return registry.resources().stream()
                .flatMap(resource -> resource.actions().stream()
                        .filter(action -> action.declared().roles().contains(role)
                                || action.declared().grantees().contains(role))
                        .map(action -> new GuardedAction(resource, action)))
                .toList();
    }

    private List<GuardedField> fields(Predicate<FieldOption> rule) {
        return sources()
                .flatMap(source -> source.form().fields().stream()
                        .filter(field -> field.rule().options().stream().anyMatch(rule))
                        .map(field -> new GuardedField(source, field)))
                .toList();
    }

    private Stream<RowSource> sources() {
        return registry.sources().stream();
    }

    private Stream<String> granted(RowSource source) {
        Optional<Grants> grants = source instanceof Inline inline
                ? inline.grants()
                : Optional.of(registry.rules(source.entity()).grants());
        return grants.stream().flatMap(all -> all.grants().stream()).map(DeclaredRows.Grant::role);
    }

    private Stream<String> inReserved(RowSource source) {
        return registry.rules(source.entity()).declaration().reserved().values().stream()
                .flatMap(Set::stream);
    }

    private static Stream<String> inFieldRules(RowSource source) {
        return source.rules().fields().values().stream()
                .flatMap(rule -> rule.options().stream())
                .flatMap(option -> switch (option) {
                    case FieldOption.VisibleTo rule -> rule.roles().stream();
                    case FieldOption.EditableBy rule -> rule.roles().stream();
                    default -> Stream.<String>empty();
                });
    }

    private static Stream<String> inActions(RowSource source) {
        return source.rules().all(Behaviour.Action.class).stream()
                .flatMap(action -> Stream.concat(action.roles().stream(), action.grantees().stream()));
    }

    private static Stream<String> inLocks(RowSource source) {
        return source.rules().all(Behaviour.Lock.class).stream().flatMap(lock -> lock.exemptRoles().stream());
    }
}
