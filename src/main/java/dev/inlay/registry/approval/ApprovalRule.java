package dev.inlay.registry.approval;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.access.Condition;
import java.util.Optional;
import java.util.Set;

/**
 * Some writes to the rows of an entity that need a role's approval, wherever those rows are reached.
 *
 * @param names the fields and inlines of which one must change; with none, any write counts
 * @param action the declared label of the action that it is about, in place of any operations
 */
public record ApprovalRule(
        EntityModel entity,
        Set<Operation> operations,
        Set<String> names,
        Optional<String> action,
        Condition rows,
        String role,
        Set<String> exemptRoles) {

    public boolean binds(User user) {
        return exemptRoles.stream().noneMatch(user::hasRole);
    }

    /** Whether it asks for an approval of a write, provided that the row meets its condition. */
    public boolean concerns(Operation operation, Set<String> changed) {
        return operations.contains(operation)
                && (names.isEmpty() || changed.stream().anyMatch(this::guards));
    }

    /** The name of an embedded value stands for its parts. */
    public boolean guards(String attribute) {
        return names.stream().anyMatch(name -> attribute.equals(name) || attribute.startsWith(name + "."));
    }

    public boolean isConditional() {
        return rows != Condition.Constant.ALWAYS;
    }
}
