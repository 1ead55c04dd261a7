package dev.inlay.security;

import dev.inlay.accounts.caller.Caller;
import dev.inlay.accounts.caller.CallerResolver;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** What a request passes on its way to the servlet of an API. */
public final class ApiFilters {

    /** Just ahead of Boot's filter that parses the bodies of forms. */
    private static final int BEFORE_FORM_CONTENT = -10_000;

    private ApiFilters() {}

    /** curl calls every body a form unless told otherwise, and the host's filter would read it whole, and choke on it. */
    public static FilterRegistrationBean<Filter> bodies(List<String> mappings) {
        var registration = new FilterRegistrationBean<Filter>(
                (request, response, chain) -> chain.doFilter(new NoForm((HttpServletRequest) request), response));
        registration.setUrlPatterns(mappings);
        registration.setOrder(BEFORE_FORM_CONTENT);
        return registration;
    }

    /**
     * Gives some requests the firewall and the security headers, and keeps every other chain from them. {@link
     * CallerResolver} does the authenticating, and the servlet the refusing.
     */
    public static SecurityFilterChain chain(
            HttpSecurity http, RequestMatcher requests, HostSecurity host, CallerResolver callers) {
        return http.securityMatcher(requests)
                .addFilterBefore(
                        (request, response, rest) -> {
                            endIfExpired(host, (HttpServletRequest) request, (HttpServletResponse) response);
                            rest.doFilter(request, response);
                        },
                        AuthorizationFilter.class)
                .addFilterBefore(new CallerFilter(host, callers), AuthorizationFilter.class)
                .securityContext(context -> context.securityContextRepository(new NullSecurityContextRepository()))
                .headers(SecurityHeaders::configure)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .anonymous(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .csrf(AbstractHttpConfigurer::disable)
                .build();
    }

    /** The servlet then finds nobody signed in. The host's logout handlers need to know whom they sign out. */
    private static void endIfExpired(HostSecurity host, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (CallerResolver.wayOf(request) != Caller.Way.SESSION || request.getSession(false) == null) {
            return;
        }
        SecurityContextHolderStrategy holder = host.holder().get();
        holder.setDeferredContext(host.store().loadDeferredContext(request));
        if (host.sessions().endIfExpired(request, new MutedResponse(response))) {
            SignInStore.forget(request);
        }
        holder.clearContext();
    }

    private static final class NoForm extends HttpServletRequestWrapper {

        private static final Pattern FORM = Pattern.compile("(?i)\\s*application/x-www-form-urlencoded.*");

        NoForm(HttpServletRequest request) throws IOException {
            super(request);
            if (isForm()) {
                // Once the stream is taken, the container reads no parameters from it for whoever asks for one.
                request.getInputStream();
            }
        }

        @Override
        public @Nullable String getContentType() {
            return isForm() ? MediaType.APPLICATION_OCTET_STREAM_VALUE : super.getContentType();
        }

        private boolean isForm() {
            return FORM.matcher(String.valueOf(super.getContentType())).matches();
        }
    }
}
