package dev.inlay.approval;

import dev.inlay.User;
import java.util.Optional;
import java.util.Set;

/**
 * A Spring event that tells of a request for approval, once it is made and once it has ended. It is published after the
 * commit, so a listener can send mail. An exception in the listener is only logged.
 *
 * @param key names the request in the REST API, and in the address {@code _approvals/KEY} of its screen
 * @param title what the record is called
 * @param roles those that an approver needs
 * @param asker the {@linkplain User#name() name} of the user who asked
 * @param decider the name of the user who has approved, rejected or withdrawn it
 * @param reason why it was rejected, or an empty text
 */
public record ApprovalEvent(
        String key,
        Status status,
        Class<?> entity,
        String title,
        Set<String> roles,
        String asker,
        Optional<String> decider,
        String reason) {

    /** Where a request stands. */
    public enum Status {
        /** It waits for an approver, and nothing of it is stored. */
        PENDING,
        /** It is stored. */
        APPROVED,
        /** An approver has turned it down. */
        REJECTED,
        /** The asker has taken it back. */
        WITHDRAWN,
        /** A newer request has taken its place. Only that one has an event. */
        REPLACED
    }
}
