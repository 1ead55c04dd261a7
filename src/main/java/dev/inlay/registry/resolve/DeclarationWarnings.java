package dev.inlay.registry.resolve;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.declaration.FieldOption;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.registry.access.FieldRights;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.role.HeldRoles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds what is valid in the declarations but has no effect: a role that cannot use the option that names it, and a
 * password that nobody can set.
 *
 * @param implied gives a role together with those that it implies
 */
public record DeclarationWarnings(Registry registry, Function<String, Set<String>> implied) {

    public List<String> all() {
        if (registry.isReadOnly()) {
            return List.of();
        }
        List<Access> holders = new DeclaredRoles(registry)
                .declared().stream()
                        .map(role ->
                                registry.access(User.of("", implied.apply(role).toArray(String[]::new))))
                        .toList();
        // An option is inherited by subtypes and inlines. It is reported where it is met first, which is where it is
        // declared.
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<String> found = new ArrayList<>();
        for (RowSource source : registry.sources().stream()
                .sorted(Comparator.comparingInt(DeclarationWarnings::depth))
                .toList()) {
            if (source instanceof Resource resource) {
                resource.actions().stream()
                        .filter(action -> seen.add(action.declared()))
                        .forEach(action -> found.addAll(ofAction(resource, action, holders)));
                registry.actions().outputs(resource).stream()
                        .filter(output -> seen.add(output.declared()))
                        .forEach(output -> found.addAll(ofOutput(resource, output, holders)));
            }
            new TreeMap<>(source.rules().fields())
                    .forEach((name, rule) -> rule.options().forEach(option -> {
                        if (option instanceof FieldOption.EditableBy editable && seen.add(option)) {
                            found.addAll(ofField(source, name, editable, holders));
                        }
                    }));
            source.form().fields().stream()
                    .filter(field ->
                            field.attribute().isPresent() && field.rule().lacksEncoder())
                    .filter(field -> holders.stream()
                            .anyMatch(access ->
                                    writes(access, source) && field.rule().isEditableBy(access.user())))
                    .filter(field -> seen.add(field.attribute().orElseThrow()))
                    .forEach(field -> found.add(
                            "%s, field: '%s' looks like a password, so it cannot be set until its option 'secret' says how to encode it."
                                    .formatted(place(source), field.name())));
        }
        return List.copyOf(found);
    }

    private List<String> ofAction(Resource resource, RowAction action, List<Access> holders) {
        Stream<String> narrowed = unable(action.declared().roles(), holders, access -> access.may(resource, action))
                .map(role -> "%s, onlyFor: The role '%s' by itself can never run '%s', as it may not CHANGE %s."
                        .formatted(place(resource), role, action.declared().label(), resource.entity()));
        Stream<String> granted = unable(action.declared().grantees(), holders, access -> access.may(resource, action))
                .map(role -> "%s, grantTo: The role '%s' by itself can never run '%s'. It must be allowed to VIEW %s."
                        .formatted(place(resource), role, action.declared().label(), resource.entity()));
        return Stream.concat(narrowed, granted).toList();
    }

    private List<String> ofOutput(Resource resource, RowOutput output, List<Access> holders) {
        return unable(output.declared().roles(), holders, access -> access.may(resource, output))
                .map(role -> "%s, onlyFor: The role '%s' by itself can never use '%s', as it may not VIEW %s."
                        .formatted(place(resource), role, output.declaredLabel(), resource.entity()))
                .toList();
    }

    private List<String> ofField(RowSource source, String name, FieldOption.EditableBy option, List<Access> holders) {
        List<RowSource> ruled = registry.sources().stream()
                .filter(other -> other.rules().field(name).options().stream().anyMatch(it -> isSame(it, option)))
                .toList();
        return unable(option.roles(), holders, access -> ruled.stream().anyMatch(other -> sets(access, other, name)))
                .map(role ->
                        "%s, editableBy: The role '%s' by itself can never set '%s'. It must be allowed to ADD or CHANGE %s, and no other option may hide or lock the field."
                                .formatted(place(source), role, name, source.entity()))
                .toList();
    }

    /** A role is of use too if another role implies it along with the rights that it lacks. */
    private static Stream<String> unable(Set<String> roles, List<Access> holders, Predicate<Access> able) {
        return roles.stream()
                .sorted()
                .filter(role -> holders.stream()
                        .filter(access -> access.user().hasRole(role))
                        .noneMatch(able));
    }

    /** The links of a many-to-many can be set from either side. */
    private boolean sets(Access access, RowSource source, String name) {
        FieldRights rights = new FieldRights(registry, access.user(), HeldRoles.NONE);
        Stream<RowSource> farSides = source.entity().attribute(name).orElse(null) instanceof CollectionAttribute links
                        && links.otherSide(source.entity().javaType()).isPresent()
                ? registry.sources().stream().filter(other -> other.entity().isA(links.target()))
                : Stream.empty();
        return rights.isVisible(source.rules(), name)
                && rights.isEditable(source.rules(), name)
                && Stream.concat(Stream.of(source), farSides).anyMatch(side -> writes(access, side));
    }

    private static boolean writes(Access access, RowSource source) {
        return (access.may(Operation.ADD, source) || access.may(Operation.CHANGE, source))
                && (!(source instanceof Inline inline) || writes(access, inline.parent()));
    }

    @SuppressWarnings("ReferenceEquality") // Two declarations may say the same, and each is judged by itself.
    private static boolean isSame(FieldOption one, FieldOption other) {
        return one == other;
    }

    private String place(RowSource source) {
        return source instanceof Inline inline
                ? "%s, inline '%s'".formatted(place(inline.parent()), inline.name())
                : registry.declaredIn(source.entity());
    }

    private static int depth(RowSource source) {
        return source instanceof Inline inline ? depth(inline.parent()) + 1 : 0;
    }
}
