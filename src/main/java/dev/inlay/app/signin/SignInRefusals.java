package dev.inlay.app.signin;

import dev.inlay.ui.server.LoginPage.Reason;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.oidc.user.OidcUserAuthority;
import org.springframework.web.client.HttpServerErrorException;

/**
 * Turns away those without a role, and leads every failed sign-in to a page that says why and waits. Going back to the
 * provider at once would go round in a circle.
 */
record SignInRefusals(ClaimRoles roles, String page) {

    private static final Logger log = LoggerFactory.getLogger(SignInRefusals.class);
    private static final String NO_ROLE = "no_role";

    /** The provider may know the whole company, or the whole world, and those get no session. */
    Collection<GrantedAuthority> requireRoles(Collection<? extends GrantedAuthority> given) {
        Collection<GrantedAuthority> held = roles.mapAuthorities(given);
        if (held.isEmpty()) {
            String reason = ClaimRoles.users(given).map(this::whyNone).collect(Collectors.joining());
            throw new OAuth2AuthenticationException(new OAuth2Error(NO_ROLE, reason, null));
        }
        return held;
    }

    void show(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        Reason reason = reason(failure);
        // A stranger can cause the other two with any URL.
        if (reason != Reason.EXPIRED && reason != Reason.REFUSED) {
            log.warn(
                    "A sign-in failed: {}", String.valueOf(failure.getMessage()).replaceAll("\\p{Cc}", " "));
        }
        response.sendRedirect(request.getContextPath() + page + "?" + reason.parameter());
    }

    private String whyNone(OidcUserAuthority user) {
        String subject = user.getIdToken().getSubject();
        if (ClaimRoles.hasUnverifiedName(user)) {
            return "The e-mail address of %s is not verified.".formatted(subject);
        }
        return "%s has no role. The claim '%s' has %s, and the claims are %s."
                .formatted(
                        subject,
                        roles.claim(),
                        roles.values(user),
                        new TreeSet<>(user.getAttributes().keySet()));
    }

    private static Reason reason(AuthenticationException failure) {
        Throwable[] causes = ExceptionUtils.getThrowables(failure);
        String code = "";
        for (Throwable cause : causes) {
            if (cause instanceof IOException || cause instanceof HttpServerErrorException) {
                return Reason.UNREACHABLE;
            }
            if (cause instanceof OAuth2AuthenticationException refusal) {
                code = refusal.getError().getErrorCode();
            }
        }
        return switch (code) {
            case NO_ROLE -> Reason.ROLELESS;
            case IdentityProvider.UNAVAILABLE -> Reason.UNREACHABLE;
            case "access_denied" -> Reason.REFUSED;
            case "authorization_request_not_found", "invalid_state_parameter" -> Reason.EXPIRED;
            default -> Reason.FAILED;
        };
    }
}
