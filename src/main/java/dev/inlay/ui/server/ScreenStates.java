package dev.inlay.ui.server;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.util.WebUtils;

/**
 * Keeps the open screens of all sessions in this process. They cannot be serialised, so an HTTP session holds only a
 * key to them, and may be stored wherever the host likes.
 *
 * <p>A state is dropped when the container ends its session, when another user asks for it, or when a request below the
 * prefix takes the key away, as signing out does. A store such as Spring Session JDBC tells nobody of a session's end, so
 * idle states are dropped too.
 */
public final class ScreenStates implements HttpSessionListener {

    /** Where Vaadin would keep its session. Removing this attribute closes the screens. */
    static final String KEY = VaadinSession.class.getName() + "." + InlayServlet.NAME;

    private static final Logger log = LoggerFactory.getLogger(ScreenStates.class);

    private final Map<String, ScreenState> states = new ConcurrentHashMap<>();
    private final InstantSource clock;

    public ScreenStates(InstantSource clock) {
        this.clock = clock;
    }

    Optional<ScreenState> find(HttpSession session, String user) {
        Optional<String> key = keyOf(session);
        Optional<ScreenState> found = key.map(states::get);
        if (found.filter(state -> !state.isOf(user)).isPresent()) {
            drop(key.orElseThrow());
            return Optional.empty();
        }
        found.ifPresent(state -> state.use(session, clock.instant()));
        return found;
    }

    ScreenState findOrCreate(HttpSession session, String user) {
        // Only new states make the memory grow, so it takes no thread to clear the old ones away.
        states.forEach((key, state) -> {
            if (state.isAbandonedAt(clock.instant())) {
                drop(key);
            }
        });
        synchronized (WebUtils.getSessionMutex(session)) {
            Optional<String> known = keyOf(session);
            if (known.filter(key -> !states.containsKey(key)).isPresent()) {
                log.info("A session's screens are not in this process, and are opened anew. That is usual after a"
                        + " restart or a long pause. If it goes on, make the sessions sticky.");
            }
            String key = known.orElseGet(() -> UUID.randomUUID().toString());
            if (known.isEmpty()) {
                session.setAttribute(KEY, key);
            }
            return find(session, user)
                    .orElseGet(() ->
                            states.computeIfAbsent(key, absent -> new ScreenState(session, user, clock.instant())));
        }
    }

    /** Lets a request pass, and drops the state whose key it has taken away. */
    public void watch(ServletRequest given, ServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) given;
        Optional<String> before = keyOf(request.getSession(false));
        try {
            rest.doFilter(request, response);
        } finally {
            if (before.isPresent() && !before.equals(keyOf(request.getSession(false)))) {
                drop(before.get());
            }
        }
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        keyOf(event.getSession()).ifPresent(this::drop);
    }

    private void drop(String key) {
        Optional.ofNullable(states.remove(key)).ifPresent(ScreenState::close);
    }

    private static Optional<String> keyOf(@Nullable HttpSession session) {
        try {
            return session != null && session.getAttribute(KEY) instanceof String key
                    ? Optional.of(key)
                    : Optional.empty();
        } catch (IllegalStateException invalidated) {
            return Optional.empty();
        }
    }
}
