package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.read.approval.Proposal;
import dev.inlay.registry.approval.ApprovalRules;
import java.util.Set;

/** An approver's consent to the one change of a transaction, as a request showed it. */
public record GivenApproval(User approver, Set<String> roles, Proposal shown) {

    boolean covers(Set<String> needed) {
        return ApprovalRules.mayApprove(approver, needed);
    }
}
