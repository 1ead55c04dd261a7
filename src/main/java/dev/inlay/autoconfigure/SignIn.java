package dev.inlay.autoconfigure;

import dev.inlay.accounts.Directory;
import dev.inlay.accounts.Throttle;
import dev.inlay.ui.Links;
import dev.inlay.ui.server.InlayServlet;
import dev.inlay.ui.server.LoginPage;
import dev.inlay.ui.server.LoginPage.Reason;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpMethod;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.logout.LogoutFilter;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.StringUtils;

/**
 * The security chain for the site's prefix, and for nothing else.
 *
 * @param hostsPage the host's sign-in page, if that takes the place of Inlay's form
 * @param hostLogin the host's single sign-on, which does so too
 */
record SignIn(String prefix, Optional<String> hostsPage, Optional<HostLogin> hostLogin, Directory directory) {

    /** Marks Vaadin's own requests, which carry a CSRF token of their own and cannot follow a redirect. */
    private static final String VAADIN_REQUEST = "v-r";

    SecurityFilterChain chain(HttpSecurity http) {
        String login = prefix + "/" + Links.LOGIN;
        String[] open = InlayServlet.publicPaths().stream()
                .map(prefix::concat)
                .filter(path -> hasForm() || !path.equals(login))
                .toArray(String[]::new);
        SignInStore store = new SignInStore(!directory.builtIn());

        if (hasForm()) {
            http.formLogin(form ->
                    form.loginPage(login).defaultSuccessUrl(prefix + "/").failureHandler(this::failed));
        } else {
            http.addFilterAfter(
                    at(HttpMethod.GET, login, (request, response, rest) -> goHome(request, response)),
                    AuthorizationFilter.class);
        }
        hostLogin.ifPresent(host -> http.addFilterBefore(
                at(HttpMethod.POST, prefix + "/" + Links.LOGOUT, host::signOut), LogoutFilter.class));
        return http.securityMatcher(prefix + "/**")
                .headers(SecurityHeaders::configure)
                .authenticationManager(directory.authentication())
                .authorizeHttpRequests(requests ->
                        requests.requestMatchers(open).permitAll().anyRequest().authenticated())
                .csrf(csrf -> csrf.csrfTokenRepository(csrfTokens())
                        .ignoringRequestMatchers(this::isVaadins, SignIn::isUpload))
                .requestCache(cache -> cache.requestCache(pagesAskedFor()))
                .securityContext(context -> context.securityContextRepository(store))
                .logout(logout -> logout.logoutUrl(prefix + "/" + Links.LOGOUT)
                        .invalidateHttpSession(false)
                        .addLogoutHandler(store)
                        .logoutSuccessHandler((request, response, signIn) -> signedOut(request, response)))
                .exceptionHandling(handling -> handling.authenticationEntryPoint(this::askToSignIn)
                        .accessDeniedHandler(
                                (request, response, denied) -> showLogin(request, response, Reason.EXPIRED)))
                .build();
    }

    private boolean hasForm() {
        return hostsPage.isEmpty() && hostLogin.isEmpty();
    }

    private interface Step {
        void take(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
                throws IOException, ServletException;
    }

    private static Filter at(HttpMethod method, String path, Step step) {
        RequestMatcher matcher = PathPatternRequestMatcher.pathPattern(method, path);
        return (request, response, rest) -> {
            if (matcher.matches((HttpServletRequest) request)) {
                step.take((HttpServletRequest) request, (HttpServletResponse) response, rest);
            } else {
                rest.doFilter(request, response);
            }
        };
    }

    /** Apart from the host's, and shared with the API. */
    static CsrfTokenRepository csrfTokens() {
        HttpSessionCsrfTokenRepository tokens = new HttpSessionCsrfTokenRepository();
        tokens.setSessionAttributeName("INLAY_CSRF_TOKEN");
        return tokens;
    }

    private boolean isVaadins(HttpServletRequest request) {
        String path = Objects.requireNonNullElse(request.getPathInfo(), "/");
        return path.equals("/") && request.getParameter(VAADIN_REQUEST) != null;
    }

    /** Vaadin gives each upload a URL that cannot be guessed. */
    private static boolean isUpload(HttpServletRequest request) {
        return String.valueOf(request.getPathInfo()).startsWith("/VAADIN/dynamic/");
    }

    /** Remembers the page to return to after signing in, where the form that is used will look for it. */
    @SuppressWarnings("NullAway") // Null is the documented way to keep "?continue" out of the URL.
    private RequestCache pagesAskedFor() {
        HttpSessionRequestCache cache = new HttpSessionRequestCache();
        if (hasForm()) {
            cache.setSessionAttrName("INLAY_SAVED_REQUEST");
        }
        cache.setMatchingRequestParameterName(null);
        cache.setRequestMatcher(request -> request.getMethod().equals("GET")
                && String.valueOf(request.getHeader("Accept")).contains("text/html"));
        return cache;
    }

    private void askToSignIn(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException, ServletException {
        if (isVaadins(request)) {
            // On this word Vaadin's client reloads its page, which then leads through the sign-in and back.
            response.setContentType("text/plain");
            response.getWriter().write("Vaadin-Refresh");
        } else if (hostsPage.isEmpty() && hostLogin.isPresent()) {
            hostLogin.get().entryPoint().commence(request, response, failure);
        } else {
            response.sendRedirect(request.getContextPath() + hostsPage.orElse(prefix + "/" + Links.LOGIN));
        }
    }

    private void failed(HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        String name = Objects.requireNonNullElse(request.getParameter("username"), "");
        request.getSession().setAttribute(LoginPage.LAST_NAME, StringUtils.truncate(name));
        showLogin(
                request,
                response,
                switch (failure) {
                    case Throttle.TooManyAttemptsException throttled -> Reason.THROTTLED;
                    case AuthenticationServiceException outage -> Reason.UNAVAILABLE;
                    default -> Reason.WRONG;
                });
    }

    /** Not to the host's sign-in page, which may be a provider that signs the user straight back in. */
    private void signedOut(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (hasForm()) {
            showLogin(request, response, Reason.OUT);
        } else {
            response.sendRedirect(request.getContextPath() + "/");
        }
    }

    private void showLogin(HttpServletRequest request, HttpServletResponse response, Reason reason) throws IOException {
        response.sendRedirect(request.getContextPath()
                + hostsPage.orElse("%s/%s?%s".formatted(prefix, Links.LOGIN, reason.parameter())));
    }

    private void goHome(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.sendRedirect(request.getContextPath() + prefix + "/");
    }
}
