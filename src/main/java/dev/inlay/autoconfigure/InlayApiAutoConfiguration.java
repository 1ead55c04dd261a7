package dev.inlay.autoconfigure;

import dev.inlay.accounts.Callers;
import dev.inlay.accounts.Cursors;
import dev.inlay.accounts.Directory;
import dev.inlay.accounts.Seal;
import dev.inlay.accounts.Tokens;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.rest.Api;
import dev.inlay.rest.ApiServlet;
import dev.inlay.rest.Limits;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.time.Clock;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** The REST API: a servlet of its own below the prefix, which the host's MVC and Jackson settings do not reach. */
@AutoConfiguration(after = InlayWebAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnBooleanProperty("inlay.api.enabled")
@ConditionalOnBean(Directory.class)
public final class InlayApiAutoConfiguration {

    /** Just ahead of Boot's filter that parses the bodies of forms. */
    private static final int BEFORE_FORM_CONTENT = -10_000;

    @Bean
    @ConditionalOnMissingBean
    @Conditional(Writable.class)
    Tokens inlayTokens(
            InlayTables tables, Directory directory, InlayProperties properties, ObjectProvider<Clock> clock) {
        return new Tokens(
                tables.dataSource(),
                directory,
                clock.getIfUnique(Clock::systemUTC),
                properties.api().maxTokenDays());
    }

    @Bean
    @ConditionalOnMissingBean
    Callers inlayCallers(
            Directory directory,
            Optional<Tokens> tokens,
            ObjectProvider<SecurityFilterChain> chains,
            ObjectProvider<Clock> clock) {
        return new Callers(
                directory,
                tokens,
                new HostBearer(chains),
                new SignInStore(!directory.builtIn()),
                SignIn.csrfTokens(),
                clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    Cursors inlayCursors(Optional<InlayTables> tables) {
        return new Cursors(tables.map(InlayTables::dataSource).map(Seal::new).orElseGet(Seal::temporary));
    }

    @Bean
    @ConditionalOnMissingBean
    Api inlayApi(
            InlayProperties properties,
            Registry registry,
            Reader reader,
            Writer writer,
            Transfers transfers,
            Callers callers,
            Optional<Tokens> tokens,
            Cursors cursors) {
        InlayProperties.Api api = properties.api();
        Limits limits = new Limits(api.maxBodySize().toBytes(), api.maxDepth(), api.maxRows());
        return new Api(properties.title(), registry, reader, writer, transfers, callers, tokens, cursors, limits);
    }

    @Bean
    @ConditionalOnMissingBean(name = "inlayApiServlet")
    ServletRegistrationBean<ApiServlet> inlayApiServlet(
            InlayProperties properties, ObjectProvider<Api> api, ApplicationContext messages) {
        var registration =
                new ServletRegistrationBean<>(new ApiServlet(api::getObject, messages), prefix(properties) + "/*");
        registration.setName("inlay-api");
        return registration;
    }

    /** curl calls every body a form unless told otherwise, and the host's filter would read it whole, and choke on it. */
    @Bean
    FilterRegistrationBean<Filter> inlayApiBodies(InlayProperties properties) {
        var registration = new FilterRegistrationBean<Filter>(
                (request, response, chain) -> chain.doFilter(new NoForm((HttpServletRequest) request), response));
        registration.addUrlPatterns(prefix(properties) + "/*");
        registration.setOrder(BEFORE_FORM_CONTENT);
        return registration;
    }

    /**
     * Gives the API the firewall and the security headers, and keeps every other chain from it. {@link Callers} does the
     * authenticating, in the servlet. Only the page of Swagger UI is left to the screens' chain and its sign-in.
     */
    @Bean
    @ConditionalOnMissingBean(name = "inlayApiSecurityFilterChain")
    @Order(Ordered.HIGHEST_PRECEDENCE + 99)
    SecurityFilterChain inlayApiSecurityFilterChain(HttpSecurity http, InlayProperties properties) {
        RequestMatcher api = PathPatternRequestMatcher.pathPattern(prefix(properties) + "/**");
        RequestMatcher page = PathPatternRequestMatcher.pathPattern(prefix(properties) + "/" + ApiServlet.DOCS);
        return http.securityMatcher(request ->
                        api.matches(request) && !(page.matches(request) && request.getHeader("Authorization") == null))
                .securityContext(context -> context.securityContextRepository(new NullSecurityContextRepository()))
                .headers(SecurityHeaders::configure)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .anonymous(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .csrf(AbstractHttpConfigurer::disable)
                .build();
    }

    private static String prefix(InlayProperties properties) {
        return properties.path() + "/api";
    }

    private static final class NoForm extends HttpServletRequestWrapper {

        private static final Pattern FORM = Pattern.compile("(?i)\\s*application/x-www-form-urlencoded.*");

        NoForm(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable String getContentType() {
            String type = super.getContentType();
            return type != null && FORM.matcher(type).matches() ? MediaType.APPLICATION_OCTET_STREAM_VALUE : type;
        }
    }
}
