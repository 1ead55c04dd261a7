package dev.inlay.app.signin;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.converter.FormHttpMessageConverter;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.http.OAuth2ErrorResponseErrorHandler;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserRequest;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.userinfo.DefaultOAuth2UserService;
import org.springframework.security.oauth2.client.userinfo.OAuth2UserRequest;
import org.springframework.security.oauth2.client.userinfo.OAuth2UserService;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.http.converter.OAuth2AccessTokenResponseHttpMessageConverter;
import org.springframework.security.oauth2.core.oidc.IdTokenClaimNames;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/**
 * The site's calls to its provider. Spring Boot would not start while that is away, so its addresses are asked for here, until
 * it has answered once.
 */
final class IdentityProvider implements ClientRegistrationRepository {

    /** The code of the error for a provider that does not answer, as OAuth 2 has it. */
    static final String UNAVAILABLE = "temporarily_unavailable";

    private static final Logger log = LoggerFactory.getLogger(IdentityProvider.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final SignOnSettings settings;
    private volatile @Nullable ClientRegistration known;

    IdentityProvider(SignOnSettings settings) {
        this.settings = settings;
    }

    @Override
    public @Nullable ClientRegistration findByRegistrationId(String id) {
        return id.equals(settings.id()) ? registration() : null;
    }

    ClientRegistration registration() {
        if (known == null) {
            try {
                known = settings.discover();
            } catch (RuntimeException e) {
                String reason = "%s (%s)".formatted(e.getMessage(), NestedExceptionUtils.getMostSpecificCause(e));
                throw new OAuth2AuthenticationException(new OAuth2Error(UNAVAILABLE), reason, e);
            }
        }
        return known;
    }

    /** Shows a mistyped address at the start, and not at the first sign-in. */
    void tryOut() {
        try {
            var unused = registration();
        } catch (OAuth2AuthenticationException e) {
            log.warn(
                    "Nobody can sign in until the provider answers, which each sign-in tries again: {}",
                    e.getMessage());
        }
    }

    /** Spring Security's own client, but for the time limit. */
    RestClientAuthorizationCodeTokenResponseClient tokens() {
        var tokens = new RestClientAuthorizationCodeTokenResponseClient();
        RestTemplate template = new RestTemplate(
                List.of(new FormHttpMessageConverter(), new OAuth2AccessTokenResponseHttpMessageConverter()));
        tokens.setRestClient(RestClient.create(limited(template)));
        return tokens;
    }

    OAuth2UserService<OidcUserRequest, OidcUser> users() {
        DefaultOAuth2UserService userInfo = new DefaultOAuth2UserService();
        userInfo.setRestOperations(client());
        OidcUserService users = new OidcUserService();
        // The claim that names the user may be in the ID token alone, as Microsoft's preferred_username is.
        users.setOauth2UserService(request -> userInfo.loadUser(new OAuth2UserRequest(
                ClientRegistration.withClientRegistration(request.getClientRegistration())
                        .userNameAttributeName(IdTokenClaimNames.SUB)
                        .build(),
                request.getAccessToken())));
        return request -> {
            try {
                return users.loadUser(request);
            } catch (IllegalArgumentException e) {
                // The claim that user-name-attribute names is missing.
                throw new OAuth2AuthenticationException(new OAuth2Error("invalid_user", e.getMessage(), null), e);
            }
        };
    }

    RestTemplate client() {
        return limited(new RestTemplate());
    }

    private static RestTemplate limited(RestTemplate template) {
        SimpleClientHttpRequestFactory requests = new SimpleClientHttpRequestFactory();
        requests.setConnectTimeout(PATIENCE);
        requests.setReadTimeout(PATIENCE);
        template.setRequestFactory(requests);
        template.setErrorHandler(new OAuth2ErrorResponseErrorHandler());
        return template;
    }
}
