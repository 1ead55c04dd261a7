package dev.inlay.app.signin;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.OidcUserAuthority;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimNames;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.util.function.SingletonSupplier;

/** Checks the provider's access tokens for the APIs. A token gives the name and the roles that a sign-in with its claims would. */
record ScriptTokens(SignOnSettings settings, IdentityProvider provider) {

    /** It asks the provider for its keys when the first token comes. */
    AuthenticationManager manager() {
        Supplier<JwtDecoder> decoder = SingletonSupplier.of(this::decoder)::obtain;
        var tokens = new JwtAuthenticationProvider(token -> decoder.get().decode(token));
        tokens.setJwtAuthenticationConverter(this::signIn);
        return tokens::authenticate;
    }

    private JwtDecoder decoder() {
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withJwkSetUri(
                        Objects.requireNonNull(details().getJwkSetUri()))
                .restOperations(provider.client())
                .build();
        JwtTimestampValidator times = new JwtTimestampValidator();
        times.setAllowEmptyExpiryClaim(false);
        decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(
                times,
                new JwtIssuerValidator(Objects.requireNonNull(details().getIssuerUri())),
                new JwtClaimValidator<List<String>>(
                        JwtClaimNames.AUD, given -> !Collections.disjoint(given, settings.audiences()))));
        return decoder;
    }

    private JwtAuthenticationToken signIn(Jwt token) {
        String naming = Objects.requireNonNullElse(
                details().getUserInfoEndpoint().getUserNameAttributeName(), JwtClaimNames.SUB);
        String name = token.getClaimAsString(naming);
        var claims = new OidcIdToken(token.getTokenValue(), null, null, token.getClaims());
        Collection<GrantedAuthority> roles =
                settings.roles().mapAuthorities(List.of(new OidcUserAuthority(claims, null, naming)));
        if (name == null || name.isBlank() || roles.isEmpty()) {
            throw new InvalidBearerTokenException("The token gives no name or no role");
        }
        return new JwtAuthenticationToken(token, roles, name);
    }

    private ClientRegistration.ProviderDetails details() {
        try {
            return provider.registration().getProviderDetails();
        } catch (OAuth2AuthenticationException away) {
            throw new AuthenticationServiceException("The provider does not answer", away);
        }
    }
}
