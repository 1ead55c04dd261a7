package dev.inlay.approval;

import dev.inlay.Scope;

/**
 * Narrows a rule that asks for an approval.
 *
 * {@snippet :
 * Admin.of(Claim.class)
 *         .needsApproval(Claim::getPayout, "SUPERVISOR", rule -> rule.when(Scope.greaterThan(Claim::getPayout, 5000)))
 * }
 *
 * <p>Applications do not implement this interface.
 *
 * @param <T> the entity
 */
public interface ApprovalOptions<T> {

    /**
     * Asks only for the rows that meet a condition. An addition and a change are judged on the row as they would leave it,
     * and a deletion and an action on the row as it is stored.
     */
    ApprovalOptions<T> when(Scope<T> rows);

    /** Roles that need not ask. The rule binds administrators and the approvers themselves unless they are named here. */
    ApprovalOptions<T> exceptFor(String role, String... more);
}
