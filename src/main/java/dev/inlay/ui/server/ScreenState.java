package dev.inlay.ui.server;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The attributes of one user's session that stay in memory, and until when they are kept if no request uses them. */
final class ScreenState {

    /** A session may be set to last for weeks or for ever. */
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    private final Map<String, Object> attributes = new ConcurrentHashMap<>();
    private final String user;
    private volatile Instant keptUntil;

    ScreenState(HttpSession session, String user, Instant now) {
        this.user = user;
        keptUntil = now.plus(pauseOf(session));
    }

    Map<String, Object> attributes() {
        return attributes;
    }

    boolean isOf(String name) {
        return user.equals(name);
    }

    void use(HttpSession session, Instant now) {
        keptUntil = now.plus(pauseOf(session));
    }

    boolean isAbandonedAt(Instant now) {
        return now.isAfter(keptUntil);
    }

    /** Detaches the screens, as soon as no request is at work on them. */
    void close() {
        if (attributes.get(ScreenStates.KEY) instanceof VaadinSession screens) {
            screens.getService().fireSessionDestroy(screens);
        }
    }

    private static Duration pauseOf(HttpSession session) {
        Duration timeout = Duration.ofSeconds(session.getMaxInactiveInterval());
        return timeout.isPositive() && timeout.compareTo(LONGEST_PAUSE) < 0 ? timeout : LONGEST_PAUSE;
    }
}
