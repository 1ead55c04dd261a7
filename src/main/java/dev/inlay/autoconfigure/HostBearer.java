package dev.inlay.autoconfigure;

import dev.inlay.accounts.Callers;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.ContentCachingResponseWrapper;

/**
 * Has the host check its own bearer tokens. It borrows the very filter that the host's {@code oauth2ResourceServer()}
 * made, so that the decoder, the issuers and the mapping of claims to roles are all as the host set them up.
 */
final class HostBearer implements Callers.Host {

    private static final String FILTER =
            "org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter";

    private final SingletonSupplier<List<SecurityFilterChain>> chains;

    HostBearer(ObjectProvider<SecurityFilterChain> all) {
        this.chains = SingletonSupplier.of(() ->
                all.orderedStream().filter(chain -> filter(chain).isPresent()).toList());
    }

    @Override
    public Optional<Authentication> authenticate(HttpServletRequest request, HttpServletResponse response) {
        // A filter that the host registered with the servlet container has had its turn by now.
        Authentication already = SecurityContextHolder.getContext().getAuthentication();
        if (already != null) {
            return Optional.of(already);
        }
        List<SecurityFilterChain> candidates = chains.obtain();
        return candidates.stream()
                .filter(chain -> candidates.size() == 1 || chain.matches(request))
                .findFirst()
                .flatMap(HostBearer::filter)
                .flatMap(filter -> run(filter, request, response));
    }

    private static Optional<Authentication> run(
            Filter filter, HttpServletRequest request, HttpServletResponse response) {
        List<Authentication> passed = new ArrayList<>();
        try {
            filter.doFilter(
                    request,
                    new Muted(response),
                    (in, out) -> Optional.ofNullable(
                                    SecurityContextHolder.getContext().getAuthentication())
                            .ifPresent(passed::add));
        } catch (IOException | ServletException e) {
            throw new AuthenticationServiceException("The application could not check its token", e);
        }
        return passed.stream().findFirst();
    }

    private static Optional<Filter> filter(SecurityFilterChain chain) {
        return chain.getFilters().stream()
                .filter(filter -> isBearer(filter.getClass()))
                .findFirst();
    }

    private static boolean isBearer(@Nullable Class<?> type) {
        return type != null && (type.getName().equals(FILTER) || isBearer(type.getSuperclass()));
    }

    /** Keeps the host's own refusal from being sent, as the API answers with a problem of its own. */
    private static final class Muted extends ContentCachingResponseWrapper {

        Muted(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void sendError(int status) {}

        @Override
        public void sendError(int status, String message) {}

        @Override
        public void sendRedirect(String location) {}
    }
}
