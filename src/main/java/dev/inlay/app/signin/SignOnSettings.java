package dev.inlay.app.signin;

import dev.inlay.app.start.CannotStartException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.security.oauth2.client.autoconfigure.OAuth2ClientProperties;
import org.springframework.boot.security.oauth2.client.autoconfigure.OAuth2ClientProperties.Registration;
import org.springframework.boot.security.oauth2.client.autoconfigure.OAuth2ClientPropertiesMapper;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.util.StringUtils;

/**
 * The properties of the single sign-on, checked as far as that needs no provider, and with the site's defaults.
 *
 * @param id that of the one registration
 * @param audiences those of the provider's tokens that the APIs take, and none if they take no tokens
 */
public record SignOnSettings(
        String prefix, String id, OAuth2ClientProperties client, ClaimRoles roles, List<String> audiences) {

    private static final String CLIENT = "spring.security.oauth2.client";
    private static final String JWT = "spring.security.oauth2.resourceserver.jwt";
    private static final String CALLBACK = "/login/oauth2/code/";
    private static final String GRANT = "authorization_code";

    /** Any one of the properties counts, so that half a configuration stops the start and never leaves the form open. */
    public static boolean arePresent(Environment environment) {
        Binder binder = Binder.get(environment);
        return Stream.of(CLIENT, JWT, "inlay.sso")
                .anyMatch(name -> binder.bind(name, Bindable.mapOf(String.class, String.class))
                        .isBound());
    }

    /** Throws {@link CannotStartException} for settings with which nobody could sign in. */
    public static SignOnSettings read(ConfigurableEnvironment environment) {
        try {
            OAuth2ClientProperties client = Binder.get(environment).bindOrCreate(CLIENT, OAuth2ClientProperties.class);
            Set<String> ids = client.getRegistration().keySet();
            refuseIf(
                    ids.isEmpty(),
                    "Single sign-on needs a client; set %s.registration.NAME.client-id.".formatted(CLIENT));
            refuseIf(
                    ids.size() > 1,
                    "Two providers could give out the same name, so the site takes one registration; keep one of %s."
                            .formatted(ids));
            refuseIf(
                    environment.containsProperty("inlay.login-path"),
                    "With single sign-on there is no other page to sign in at; remove inlay.login-path.");
            checkRoleNames(environment);
            SignOnSettings settings = new SignOnSettings(
                    environment.getProperty("inlay.path", "/admin"),
                    ids.iterator().next(),
                    client,
                    ClaimRoles.of(environment),
                    Binder.get(environment)
                            .bind(JWT + ".audiences", Bindable.listOf(String.class))
                            .orElse(List.of()));
            settings.completeRegistration();
            settings.checkProvider();
            settings.checkRoles();
            settings.checkTokens(Binder.get(environment)
                    .bind(JWT, Bindable.mapOf(String.class, String.class))
                    .orElse(Map.of()));
            return settings;
        } catch (BindException e) {
            throw new CannotStartException("%s has a value of the wrong kind; correct it.".formatted(e.getName()));
        }
    }

    /** Where a sign-in starts, less the registration's id. It is below the prefix, which is all that a proxy forwards. */
    public String start() {
        return prefix + "/login/oauth2/start";
    }

    /** The pattern of the path to which the provider sends the browser back. */
    public String callback() {
        return (String.valueOf(registration().getRedirectUri()).contains(prefix + CALLBACK) ? prefix : "") + CALLBACK
                + "*";
    }

    /** Asks the provider for its addresses, if it has an {@code issuer-uri}. */
    ClientRegistration discover() {
        return Objects.requireNonNull(
                new OAuth2ClientPropertiesMapper(client).asClientRegistrations().get(id));
    }

    /** What gives another application the same sign-in, apart from the client's secret. */
    public Map<String, String> asProperties() {
        Map<String, String> all = new LinkedHashMap<>();
        Registration own = registration();
        String client = "%s.registration.%s.".formatted(CLIENT, id);
        put(all, client + "provider", own.getProvider());
        put(all, client + "client-id", own.getClientId());
        put(all, client + "client-authentication-method", own.getClientAuthenticationMethod());
        put(all, client + "authorization-grant-type", own.getAuthorizationGrantType());
        put(all, client + "redirect-uri", own.getRedirectUri());
        put(all, client + "scope", StringUtils.collectionToCommaDelimitedString(own.getScope()));
        provider().ifPresent(provider -> {
            String name = "%s.provider.%s.".formatted(CLIENT, providerId());
            put(all, name + "issuer-uri", provider.getIssuerUri());
            put(all, name + "authorization-uri", provider.getAuthorizationUri());
            put(all, name + "token-uri", provider.getTokenUri());
            put(all, name + "jwk-set-uri", provider.getJwkSetUri());
            put(all, name + "user-info-uri", provider.getUserInfoUri());
            put(all, name + "user-info-authentication-method", provider.getUserInfoAuthenticationMethod());
            put(all, name + "user-name-attribute", provider.getUserNameAttribute());
        });
        put(all, "inlay.sso.claim", roles.claim());
        roles.roles().forEach((role, groups) -> {
            for (int i = 0; i < groups.size(); i++) {
                put(all, "inlay.sso.roles[%s][%d]".formatted(role, i), groups.get(i));
            }
        });
        return all;
    }

    private void completeRegistration() {
        Registration own = registration();
        String name = "%s.registration.%s".formatted(CLIENT, id);
        refuseIf(!StringUtils.hasText(own.getClientId()), "The client has no id; set %s.client-id.".formatted(name));
        Set<String> scopes = Objects.requireNonNullElse(own.getScope(), Set.of("openid", "profile", "email"));
        refuseIf(
                !scopes.contains("openid"),
                "The site signs in with OpenID Connect; add openid to %s.scope.".formatted(name));
        own.setScope(scopes);
        refuseIf(
                !Objects.requireNonNullElse(own.getAuthorizationGrantType(), GRANT)
                        .equals(GRANT),
                "People sign in with the grant %s; remove %s.authorization-grant-type.".formatted(GRANT, name));
        own.setAuthorizationGrantType(GRANT);
        String back = Objects.requireNonNullElse(own.getRedirectUri(), "{baseUrl}" + prefix + CALLBACK + id);
        refuseIf(
                !back.matches(".*/(login|\\{action})/oauth2/code/[^/?]+"),
                "The provider must lead back to %s; end %s.redirect-uri with that, or remove it."
                        .formatted(prefix + CALLBACK + id, name));
        own.setRedirectUri(back.replace("{action}", "login"));
    }

    private void checkProvider() {
        String issuer =
                provider().map(OAuth2ClientProperties.Provider::getIssuerUri).orElse(null);
        refuseIf(
                issuer != null ? !issuer.matches("https?://\\S+") : !hasAddresses(),
                "The provider's address is not known; set %s.provider.%s.issuer-uri to its URL."
                        .formatted(CLIENT, providerId()));
    }

    /** Whether Spring Security knows the provider by its name, or the properties give each address. */
    private boolean hasAddresses() {
        try {
            return StringUtils.hasText(discover().getProviderDetails().getJwkSetUri());
        } catch (IllegalStateException | IllegalArgumentException e) {
            return false;
        }
    }

    private void checkRoles() {
        refuseIf(
                roles.claim().isEmpty(),
                "Nobody would have a role; set inlay.sso.claim to the claim that has them, such as groups.");
        roles.roles().forEach((role, groups) -> {
            refuseIf(
                    role.startsWith("ROLE_"),
                    "Roles are named without ROLE_; remove that from inlay.sso.roles.%s.".formatted(role));
            refuseIf(
                    isSplitName(groups),
                    "The commas in inlay.sso.roles.%1$s split a directory's name; give it whole as inlay.sso.roles.%1$s[0]."
                            .formatted(role));
        });
    }

    /** Outside brackets, Spring Boot would drop the spaces and accents, and the group would give some other role. */
    private static void checkRoleNames(ConfigurableEnvironment environment) {
        String prefix = "inlay.sso.roles.";
        environment.getPropertySources().stream()
                .flatMap(source -> source instanceof EnumerablePropertySource<?> all
                        ? Stream.of(all.getPropertyNames())
                        : Stream.empty())
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()).replaceFirst("\\[.*", ""))
                .forEach(role -> refuseIf(
                        !role.matches("[\\w.-]*"),
                        "The name of the role '%1$s' needs brackets; write inlay.sso.roles[%1$s].".formatted(role)));
    }

    /** The provider makes tokens for many applications, and only the audience tells which are for this one. */
    private void checkTokens(Map<String, String> given) {
        refuseIf(
                !given.isEmpty() && audiences.isEmpty(),
                "A token for any application would open the APIs; set %s.audiences.".formatted(JWT));
        refuseIf(
                audiences.contains(registration().getClientId()),
                "With the client's id as their audience the APIs would take ID tokens; give %s.audiences another."
                        .formatted(JWT));
        Optional<String> issuer = provider().map(OAuth2ClientProperties.Provider::getIssuerUri);
        refuseIf(
                !audiences.isEmpty() && issuer.isEmpty(),
                "The issuer of tokens is not known; set %s.provider.%s.issuer-uri.".formatted(CLIENT, providerId()));
        given.forEach((name, value) -> refuseIf(
                !name.startsWith("audiences") && !issuer.equals(Optional.of(value)),
                "Tokens are checked with the provider at which people sign in; remove %s.%s.".formatted(JWT, name)));
    }

    private static boolean isSplitName(List<String> groups) {
        return groups.size() > 1 && groups.stream().anyMatch(group -> group.matches("(?i)(ou|dc)=[^,]*"));
    }

    private Registration registration() {
        return Objects.requireNonNull(client.getRegistration().get(id));
    }

    private String providerId() {
        return Objects.requireNonNullElse(registration().getProvider(), id);
    }

    private Optional<OAuth2ClientProperties.Provider> provider() {
        return Optional.ofNullable(client.getProvider().get(providerId()));
    }

    private static void put(Map<String, String> properties, String name, @Nullable String value) {
        if (value != null) {
            properties.put(name, value);
        }
    }

    private static void refuseIf(boolean wrong, String sentence) {
        if (wrong) {
            throw new CannotStartException(sentence);
        }
    }
}
