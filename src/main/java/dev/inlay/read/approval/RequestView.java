package dev.inlay.read.approval;

import dev.inlay.approval.ApprovalEvent;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A request for approval, as far as one user may see it.
 *
 * @param record what would happen to the record; a new one has no key until it is stored
 * @param others the rows that it would change or delete besides
 * @param reason why it was rejected, for the asker and for those who have the approver's roles
 * @param replacedBy the key of the request that has taken its place
 * @param superseded whether a request or a stored save has taken its place
 */
public record RequestView(
        String key,
        Resource resource,
        Optional<Key> recordKey,
        ApprovalEvent.Status status,
        Set<String> roles,
        StoredRequest.Step asked,
        Optional<StoredRequest.Step> decided,
        String reason,
        Optional<String> replacedBy,
        boolean superseded,
        RowChange record,
        Optional<RowAction> action,
        List<FieldChange> arguments,
        List<RowChange> others,
        Standing standing) {

    /** What the user is to the request. */
    public enum Standing {
        ASKER,
        APPROVER,
        /** They have the roles, but may not see all that it touches. */
        APPROVER_WHO_SEES_PART,
        ONLOOKER
    }

    public boolean isPending() {
        return status == ApprovalEvent.Status.PENDING;
    }

    /** Whether an approver has decided on it. */
    public boolean isAnswered() {
        return status == ApprovalEvent.Status.APPROVED || status == ApprovalEvent.Status.REJECTED;
    }

    public boolean mayBeDecided() {
        return isPending() && standing == Standing.APPROVER;
    }
}
