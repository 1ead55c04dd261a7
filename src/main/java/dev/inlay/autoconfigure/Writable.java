package dev.inlay.autoconfigure;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Holds unless {@code inlay.read-only} is set. Boot's own conditions compare texts, and would disagree with
 * {@link InlayProperties} about {@code yes} or {@code off}.
 */
public final class Writable implements Condition {

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return !Binder.get(context.getEnvironment())
                .bind("inlay.read-only", Boolean.class)
                .orElse(false);
    }
}
