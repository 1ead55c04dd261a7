package dev.inlay.accounts.caller;

import dev.inlay.User;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.oauth2.core.DefaultOAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.user.DefaultOAuth2User;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.util.ClassUtils;

/** What sort of principal a user had, so that one like it can be made from their claims. The names are stored. */
enum PrincipalKind {
    OPEN_ID("org.springframework.security.oauth2.core.oidc.user.OidcUser"),
    OAUTH2("org.springframework.security.oauth2.core.user.OAuth2User"),
    JWT("org.springframework.security.oauth2.jwt.Jwt"),
    OPAQUE_TOKEN("org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal"),
    OTHER("java.lang.Object"),

    /** A user whom code has made up. */
    NONE("void");

    private static final String WITHHELD = "withheld";

    /** By name, as the host need not have it. */
    private final String type;

    PrincipalKind(String type) {
        this.type = type;
    }

    static PrincipalKind of(User user) {
        return Stream.of(values())
                .filter(kind -> kind.type().flatMap(user::principal).isPresent())
                .findFirst()
                .orElse(NONE);
    }

    /** It has no token. Of a principal that is unknown only the name is left, which still tells its user from a made-up one. */
    Optional<Object> principal(String name, Map<String, Object> claims) {
        if (this == NONE) {
            return Optional.empty();
        }
        return Optional.of(
                this == OTHER || claims.isEmpty() || type().isEmpty()
                        ? name
                        : this == JWT ? Tokens.jwt(claims) : Users.of(this, name, claims));
    }

    private Optional<Class<?>> type() {
        ClassLoader loader = PrincipalKind.class.getClassLoader();
        return ClassUtils.isPresent(type, loader)
                ? Optional.of(ClassUtils.resolveClassName(type, loader))
                : Optional.empty();
    }

    /** Apart, so that its types are loaded only where they exist. */
    private static final class Users {

        static Object of(PrincipalKind kind, String name, Map<String, Object> claims) {
            Optional<String> naming = claims.keySet().stream()
                    .filter(claim -> name.equals(String.valueOf(claims.get(claim))))
                    .findFirst();
            if (kind == OPEN_ID) {
                return new DefaultOidcUser(
                        List.of(), new OidcIdToken(WITHHELD, null, null, claims), naming.orElse("sub"));
            }
            return kind == OAUTH2 && naming.isPresent()
                    ? new DefaultOAuth2User(List.of(), claims, naming.get())
                    : new DefaultOAuth2AuthenticatedPrincipal(name, claims, List.of());
        }
    }

    /** Apart likewise, as this type is in another library. */
    private static final class Tokens {

        static Object jwt(Map<String, Object> claims) {
            return new Jwt(WITHHELD, null, null, Map.of("alg", "none"), claims);
        }
    }
}
