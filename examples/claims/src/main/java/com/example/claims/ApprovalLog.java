package com.example.claims;

import dev.inlay.approval.ApprovalEvent;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

@Component
class ApprovalLog {

    private static final Logger log = LoggerFactory.getLogger(ApprovalLog.class);

    @EventListener
    void on(ApprovalEvent event) {
        log.info("The request of {} for '{}' is {}", event.asker(), event.title(), event.status());
    }
}
