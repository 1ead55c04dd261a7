package dev.inlay.write.approval;

import dev.inlay.read.approval.ProposedRow;
import java.util.List;
import java.util.Set;

/**
 * What a write has shown about one change that its rehearsal did not.
 *
 * @param effects the rows under a rule that it changed
 */
public record ApprovalDemand(Set<String> roles, List<ProposedRow> effects) {

    static final ApprovalDemand NONE = new ApprovalDemand(Set.of(), List.of());
}
