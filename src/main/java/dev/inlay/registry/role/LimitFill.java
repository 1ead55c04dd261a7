package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.UserFill;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.FieldRights;
import java.util.List;
import java.util.Optional;

/** Finds the value that a new row needs to be within a user's limit, where only one will do. */
public record LimitFill(Access access, HeldRoles held) {

    /** Empty if the declarations keep the user from setting that field, or set it themselves. */
    public Optional<UserFill> of(RowSource source) {
        EntityModel entity = source.entity();
        List<Optional<RoleDefinition.Limit>> limits = held.giving(Operation.ADD, entity).stream()
                .map(RoleDefinition.Rule::limit)
                .distinct()
                .toList();
        if (limits.size() != 1 || access.registry().rules(entity).allows(access.user(), Operation.ADD)) {
            return Optional.empty();
        }
        return limits.getFirst().flatMap(limit -> {
            AttributePath path = entity.path(limit.path());
            List<Object> values = held.values(limit, path, access.user());
            return values.size() <= 1 && fills(source, path)
                    ? Optional.of(new UserFill(path, user -> values.isEmpty() ? null : values.getFirst(), true))
                    : Optional.empty();
        });
    }

    boolean fills(RowSource source, AttributePath path) {
        RowRules rules = source.rules();
        FieldRights declared = new FieldRights(access.registry(), access.user(), HeldRoles.NONE);
        return path.first() instanceof SingularAttribute first
                && first.editable() != SingularAttribute.Editable.NEVER
                && declared.isVisible(rules, first.name())
                && declared.isEditable(rules, first.name())
                && rules.fills().stream().noneMatch(fill -> fill.attribute().equals(first))
                && source.form()
                        .field(first.name())
                        .filter(field -> path.isDirect() || namesTarget(path, access.writes(rules, field, true)))
                        .isPresent();
    }

    /** A store's name says which store is meant. A customer's city does not, even while only one customer lives there. */
    private static boolean namesTarget(AttributePath path, boolean canChoose) {
        return path.steps().size() == 1
                && path.last() instanceof ValueAttribute value
                && (!canChoose
                        || path.steps().getFirst().target().uniqueKeys().stream()
                                .anyMatch(key -> key.attributes().equals(List.of(value))));
    }
}
