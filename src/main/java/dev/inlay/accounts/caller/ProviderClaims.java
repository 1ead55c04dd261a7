package dev.inlay.accounts.caller;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.core.ClaimAccessor;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;
import org.springframework.util.ClassUtils;

/** What an OAuth 2 or OpenID Connect provider says about a user. The host need not have that part of Spring Security. */
public final class ProviderClaims {

    private static final boolean AVAILABLE = ClassUtils.isPresent(
            "org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal",
            ProviderClaims.class.getClassLoader());
    private static final List<String> NAMES = List.of("name", "preferred_username", "email");
    private static final int LONGEST_NAME = 120;

    private ProviderClaims() {}

    /** A name for people to read. Its owner may have chosen it, so it identifies nobody. */
    static Optional<String> displayName(Object principal) {
        if (!AVAILABLE || !(principal instanceof OAuth2AuthenticatedPrincipal claims)) {
            return Optional.empty();
        }
        return NAMES.stream()
                .map(claim -> claims.getAttributes().get(claim) instanceof String text ? readable(text) : "")
                .filter(name -> !name.isEmpty())
                .findFirst();
    }

    static Map<String, Object> claims(Object principal) {
        if (AVAILABLE && principal instanceof OAuth2AuthenticatedPrincipal user) {
            return user.getAttributes();
        }
        return AVAILABLE && principal instanceof ClaimAccessor token ? token.getClaims() : Map.of();
    }

    /** The claims that are a text, a whole number, a flag or a list of those, each as its texts. */
    public static Map<String, List<String>> values(Object principal) {
        Map<String, List<String>> values = new HashMap<>();
        claims(principal).forEach((name, claim) -> values.put(name, texts(claim)));
        // Anybody can give another's address as theirs.
        if (values.getOrDefault("email_verified", List.of()).stream().anyMatch("false"::equalsIgnoreCase)) {
            values.remove("email");
        }
        return values;
    }

    private static List<String> texts(@Nullable Object claim) {
        return (claim instanceof Collection<?> many ? many.stream() : Stream.ofNullable(claim))
                .filter(one -> one instanceof String || one instanceof Number || one instanceof Boolean)
                .map(Object::toString)
                .toList();
    }

    private static String readable(String claim) {
        return claim.replaceAll("\\p{Cc}", " ")
                .strip()
                .codePoints()
                .limit(LONGEST_NAME)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
