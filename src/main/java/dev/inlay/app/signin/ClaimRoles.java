package dev.inlay.app.signin;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.authority.mapping.GrantedAuthoritiesMapper;
import org.springframework.security.oauth2.core.oidc.OidcUserInfo;
import org.springframework.security.oauth2.core.oidc.user.OidcUserAuthority;

/**
 * Gives users their roles from a claim of the OpenID Connect provider.
 *
 * @param claim The claim that has a user's groups or roles, such as groups or realm_access.roles.
 * @param roles For each role, the values of that claim which give it. If unset, each value is a role.
 */
@ConfigurationProperties("inlay.sso")
public record ClaimRoles(
        @DefaultValue("") String claim, @DefaultValue Map<String, List<String>> roles)
        implements GrantedAuthoritiesMapper {

    public static ClaimRoles of(ConfigurableEnvironment environment) {
        ClaimRoles bound = Binder.get(environment).bindOrCreate("inlay.sso", ClaimRoles.class);
        Map<String, List<String>> roles = new LinkedHashMap<>();
        bound.roles.forEach((key, groups) -> roles.putIfAbsent(spelled(key, environment), groups));
        return new ClaimRoles(bound.claim.strip(), roles);
    }

    /** Spring Boot reads the variable {@code INLAY_SSO_ROLES_STORE_CLERK} as the key {@code store.clerk}. */
    private static String spelled(String key, ConfigurableEnvironment environment) {
        String role = key.replace('.', '_').toUpperCase(Locale.ROOT);
        Map<String, Object> variables = environment.getSystemEnvironment();
        return Stream.of("", "_0").anyMatch(index -> variables.containsKey("INLAY_SSO_ROLES_" + role + index))
                ? role
                : key;
    }

    @Override
    public Collection<GrantedAuthority> mapAuthorities(Collection<? extends GrantedAuthority> given) {
        return users(given)
                .filter(user -> !hasUnverifiedName(user))
                .flatMap(user -> values(user).stream())
                .flatMap(this::rolesOf)
                .distinct()
                .<GrantedAuthority>map(role -> new SimpleGrantedAuthority("ROLE_" + role))
                .toList();
    }

    static Stream<OidcUserAuthority> users(Collection<? extends GrantedAuthority> given) {
        return given.stream().filter(OidcUserAuthority.class::isInstance).map(OidcUserAuthority.class::cast);
    }

    /** Scopes go by the name, so nobody may choose another's address for theirs. */
    static boolean hasUnverifiedName(OidcUserAuthority user) {
        return "email".equals(user.getUserNameAttributeName())
                && String.valueOf(user.getAttributes().get("email_verified")).equalsIgnoreCase("false");
    }

    /** What the ID token and the user info have in the claim, together. */
    List<String> values(OidcUserAuthority user) {
        return Stream.concat(
                        Stream.of(user.getIdToken().getClaims()),
                        Stream.ofNullable(user.getUserInfo()).map(OidcUserInfo::getClaims))
                .flatMap(claims -> at(claims, claim))
                .filter(value -> !value.isBlank())
                .distinct()
                .toList();
    }

    private Stream<String> rolesOf(String value) {
        return roles.isEmpty()
                ? Stream.of(value)
                : roles.entrySet().stream()
                        .filter(role -> role.getValue().contains(value))
                        .map(Map.Entry::getKey);
    }

    /** A dot leads into a nested claim or is part of a name, as in {@code https://example.com/roles}. */
    private static Stream<String> at(Map<?, ?> claims, String path) {
        return claims.entrySet().stream().flatMap(member -> {
            String name = String.valueOf(member.getKey());
            if (path.equals(name)) {
                return texts(member.getValue());
            }
            return path.startsWith(name + ".") && member.getValue() instanceof Map<?, ?> nested
                    ? at(nested, path.substring(name.length() + 1))
                    : Stream.empty();
        });
    }

    /** A single text is one value, as the names of groups have spaces and commas. */
    private static Stream<String> texts(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().flatMap(ClaimRoles::texts);
        }
        return value instanceof String || value instanceof Number ? Stream.of(value.toString()) : Stream.empty();
    }
}
