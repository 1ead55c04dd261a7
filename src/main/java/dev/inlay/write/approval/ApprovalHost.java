package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.model.value.Digest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;

/** The application's part in approvals: its users, and the listeners of its events. */
public record ApprovalHost(Askers askers, ApplicationEventPublisher events) {

    private static final Logger log = LoggerFactory.getLogger(ApprovalHost.class);

    String askerId(User user) {
        return Digest.sha256(askers.identity(user));
    }

    /** For after the commit. The request stands by then, so a listener that fails can only be logged. */
    Runnable publishing(ApprovalEvent event) {
        return () -> {
            try {
                events.publishEvent(event);
            } catch (RuntimeException e) {
                log.error("A listener failed on the request for approval {}", event.key(), e);
            }
        };
    }
}
