package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.SingularAttribute;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what start-up would say against a role if it were declared, in sentences for an administrator. */
public final class RoleChecks {

    private static final Pattern ATTRIBUTE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.:/-]{0,99}");

    private final Registry registry;
    private final ResolvedRole role;
    private final HeldRoles held;
    private final Access access;

    public RoleChecks(Registry registry, RoleDefinition definition) {
        this.registry = registry;
        this.role = new ResolvedRole(registry, "", Optional.of(definition));
        this.held = HeldRoles.of(List.of(role));
        this.access = registry.access(User.of(""), held);
    }

    public static boolean isAttributeName(String name) {
        return ATTRIBUTE.matcher(name).matches();
    }

    /** Whether the declarations let a stored role have an operation at all. */
    public static boolean canGive(Registry registry, Operation operation, Resource resource) {
        return registry.rules(resource.entity()).leavesOpen(NamedRights.NOBODY, operation)
                && registry.access(User.of("", User.ADMIN)).may(operation, resource);
    }

    /** What keeps the role from being saved. */
    public List<String> faults() {
        return role.isClosed()
                ? role.faults()
                : registry.resources().stream()
                        .flatMap(resource -> faults(resource).stream())
                        .toList();
    }

    /** What the role cannot do unless another one comes with it. */
    public List<String> warnings() {
        return registry.resources().stream()
                .flatMap(resource -> needed(resource)
                        .filter(field ->
                                held.field(resource.rules(), field.name()).isEditableBy(access.user()))
                        .flatMap(field -> field.target().stream())
                        .filter(target -> !held.allow(registry.rules(target), access.user(), Operation.VIEW))
                        .map(target -> Messages.text(
                                "roles.warning.unviewed",
                                resource.pluralLabel(),
                                registry.rules(target).pluralLabel())))
                .distinct()
                .toList();
    }

    private List<String> faults(Resource resource) {
        RoleDefinition.Rule rule = role.definition().of(resource);
        String label = resource.pluralLabel();
        List<String> faults = new ArrayList<>();
        if (!rule.equals(RoleDefinition.Rule.NONE) && !rule.allows(Operation.VIEW)) {
            faults.add(Messages.text("roles.fault.view", label));
        }
        if (rule.allows(Operation.IMPORT) && !rule.allows(Operation.ADD) && !rule.allows(Operation.CHANGE)) {
            faults.add(Messages.text("roles.fault.import", label));
        }
        if (!rule.operations().stream().allMatch(operation -> canGive(registry, operation, resource))) {
            faults.add(Messages.text("roles.fault.denied", label));
        }
        if (rule.limit()
                .flatMap(RoleDefinition.Limit::attribute)
                .filter(name -> !isAttributeName(name))
                .isPresent()) {
            faults.add(Messages.text("roles.fault.attribute", label));
        }
        needed(resource)
                .filter(field ->
                        rule.hidden().contains(field.name()) || rule.locked().contains(field.name()))
                .map(field -> Messages.text("roles.fault.required", label, field.label()))
                .distinct()
                .forEach(faults::add);
        return faults;
    }

    /** The fields for which the user has to give a value in a new row, if the role adds any. */
    private Stream<Field> needed(Resource resource) {
        RoleDefinition.Rule rule = role.on(resource.entity());
        return resource.creatable().stream()
                .filter(type -> rule.allows(Operation.ADD))
                .flatMap(type -> type.form().fields().stream()
                        .filter(field -> field.isRequired() && field.rule().isLeftToUser())
                        .filter(field -> field.attribute()
                                .filter(it -> !isGiven(type, it, rule))
                                .isPresent()));
    }

    private boolean isGiven(RowSource type, SingularAttribute attribute, RoleDefinition.Rule rule) {
        return attribute.editable() == SingularAttribute.Editable.NEVER
                || attribute.accessor().get(type.entity().instantiate()) != null
                || type.rules().generating(attribute.name()).findAny().isPresent()
                || type.rules().fills().stream()
                        .anyMatch(fill -> fill.attribute().equals(attribute))
                || rule.limit()
                        .map(limit -> type.entity().path(limit.path()))
                        .filter(path -> path.first().equals(attribute) && new LimitFill(access, held).fills(type, path))
                        .isPresent();
    }
}
