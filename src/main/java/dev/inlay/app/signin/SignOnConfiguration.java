package dev.inlay.app.signin;

import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.model.Names;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.security.SecurityHeaders;
import dev.inlay.ui.Links;
import dev.inlay.ui.server.LoginPage;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.http.HttpMethod;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.oauth2.client.oidc.web.logout.OidcClientInitiatedLogoutSuccessHandler;
import org.springframework.security.oauth2.client.web.DefaultOAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/** The ways in and out through the provider. The site has these beans only if {@link SignOnSettings} are present. */
@Configuration(proxyBeanMethods = false)
public final class SignOnConfiguration {

    /** The provider is not asked again during a session, so without an end a busy one would outlast its user's job. */
    private static final Duration LONGEST_SIGN_IN = Duration.ofHours(12);

    private final SignOnSettings settings;
    private final IdentityProvider provider;
    private final String page;
    private final String start;

    SignOnConfiguration(ConfigurableEnvironment environment) {
        this.settings = SignOnSettings.read(environment);
        this.provider = new IdentityProvider(settings);
        this.page = settings.prefix() + "/" + Links.LOGIN;
        this.start = settings.start() + "/" + settings.id();
    }

    @Bean
    IdentityProvider identityProvider() {
        return provider;
    }

    @Bean
    ApplicationRunner providerTrial() {
        return arguments -> provider.tryOut();
    }

    /** Only a warning, as an administrator may be about to create the role. */
    @Bean
    ApplicationRunner unknownRoleWarning(Registry registry, Optional<RoleStore> stored) {
        return arguments -> {
            DeclaredRoles declared = new DeclaredRoles(registry);
            List<String> known = stored.map(RoleStore::names).orElseGet(declared::declared);
            settings.roles().roles().keySet().stream()
                    .filter(role -> !known.contains(role) && !declared.isAskedFor(role))
                    .forEach(role -> LoggerFactory.getLogger(SignOnConfiguration.class)
                            .warn(
                                    "inlay.sso.roles names the role '{}', which is neither declared nor stored, and so gives nothing.{}",
                                    role,
                                    Names.suggestion(role, known)));
        };
    }

    /** Ahead of the library's chain, which has the rest of the prefix and comes here to sign in and out. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE + 50)
    SecurityFilterChain singleSignOn(HttpSecurity http) {
        SignInRefusals refusals = new SignInRefusals(settings.roles(), page);
        var requests = new SignOnRequests(new DefaultOAuth2AuthorizationRequestResolver(provider, settings.start()));
        var toPageAskedFor = new SavedRequestAwareAuthenticationSuccessHandler();
        toPageAskedFor.setDefaultTargetUrl(settings.prefix() + "/");
        var atTheProvider = new OidcClientInitiatedLogoutSuccessHandler(provider);
        atTheProvider.setPostLogoutRedirectUri("{baseUrl}" + page);
        atTheProvider.setDefaultTargetUrl(page + "?" + LoginPage.Reason.OUT.parameter());
        return http.securityMatcher(page, start, settings.callback())
                .headers(SecurityHeaders::configure)
                .authorizeHttpRequests(rules -> rules.requestMatchers(HttpMethod.GET, page)
                        .permitAll()
                        .anyRequest()
                        .denyAll())
                .requestCache(AbstractHttpConfigurer::disable)
                .oauth2Login(login -> login.loginPage(start)
                        .loginProcessingUrl(settings.callback())
                        .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                        .authorizationEndpoint(endpoint -> endpoint.authorizationRequestResolver(requests))
                        .tokenEndpoint(endpoint -> endpoint.accessTokenResponseClient(provider.tokens()))
                        .userInfoEndpoint(endpoint -> endpoint.oidcUserService(provider.users())
                                .userAuthoritiesMapper(refusals::requireRoles))
                        .successHandler(toPageAskedFor)
                        .failureHandler(refusals::show)
                        .withObjectPostProcessor(failingTo(refusals)))
                .logout(logout -> logout.logoutSuccessHandler(atTheProvider))
                .addFilterAfter(pageWithoutForm(), AuthorizationFilter.class)
                .build();
    }

    /** It covers no address. The library borrows its filter for the APIs, as it does a host's. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE + 51)
    @Nullable
    SecurityFilterChain scriptTokens(HttpSecurity http) {
        if (settings.audiences().isEmpty()) {
            return null;
        }
        AuthenticationManager tokens = new ScriptTokens(settings, provider).manager();
        return http.securityMatcher(request -> false)
                .oauth2ResourceServer(server -> server.authenticationManagerResolver(request -> tokens))
                .build();
    }

    @Bean
    FilterRegistrationBean<Filter> signInExpiry() {
        var registration = new FilterRegistrationBean<Filter>((request, response, rest) -> {
            Optional.ofNullable(((HttpServletRequest) request).getSession(false))
                    .filter(SignOnConfiguration::isTooOld)
                    .ifPresent(HttpSession::invalidate);
            rest.doFilter(request, response);
        });
        registration.addUrlPatterns(settings.prefix() + "/*");
        registration.setOrder(SecurityFilterProperties.DEFAULT_FILTER_ORDER - 1);
        return registration;
    }

    private static boolean isTooOld(HttpSession session) {
        return session.getAttribute(HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY)
                        instanceof SecurityContext context
                && context.getAuthentication() != null
                && context.getAuthentication().getPrincipal() instanceof OidcUser user
                && user.getIssuedAt() != null
                && user.getIssuedAt().plus(LONGEST_SIGN_IN).isBefore(Instant.now());
    }

    private Filter pageWithoutForm() {
        return (request, response, rest) -> {
            HttpServletRequest asked = (HttpServletRequest) request;
            if (asked.getUserPrincipal() != null) {
                // Of two tabs that went to the provider together, one comes back to a sign-in that is done.
                ((HttpServletResponse) response).sendRedirect(asked.getContextPath() + settings.prefix() + "/");
            } else {
                request.setAttribute(
                        LoginPage.PROVIDER_LINK, asked.getContextPath() + start + "?" + SignOnRequests.ANEW);
                rest.doFilter(request, response);
            }
        };
    }

    private static ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter> failingTo(SignInRefusals refusals) {
        return new ObjectPostProcessor<>() {
            @Override
            public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F filter) {
                filter.setAuthenticationFailureHandler(refusals::show);
                return filter;
            }
        };
    }
}
