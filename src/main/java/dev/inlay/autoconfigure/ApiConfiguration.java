package dev.inlay.autoconfigure;

import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.pathPattern;

import dev.inlay.accounts.caller.CallerResolver;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Seal;
import dev.inlay.accounts.caller.SealedCursors;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.InlayTables;
import dev.inlay.database.Tenants;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.CallerServlet;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.rest.ApiServlet;
import dev.inlay.security.ApiFilters;
import dev.inlay.security.HostSecurity;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import jakarta.servlet.Filter;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** What the REST API and GraphQL share: their callers, their backend and their security. Either one brings it in. */
@Configuration(proxyBeanMethods = false)
final class ApiConfiguration {

    @Bean
    @ConditionalOnMissingBean
    @Conditional(Writable.class)
    PersonalTokens inlayTokens(
            InlayTables tables,
            Tenants tenants,
            UserDirectory directory,
            InlayProperties properties,
            ObjectProvider<Clock> clock) {
        return new PersonalTokens(
                tables.dataSource(),
                tenants::current,
                directory,
                clock.getIfUnique(Clock::systemUTC),
                properties.api().maxTokenDays());
    }

    @Bean
    @ConditionalOnMissingBean
    CallerResolver inlayCallers(
            UserDirectory directory, Optional<PersonalTokens> tokens, HostSecurity host, ObjectProvider<Clock> clock) {
        return host.callers(directory, tokens, clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    ApiBackend inlayApi(
            InlayProperties properties,
            Registry registry,
            Reader reader,
            Writer writer,
            Transfers transfers,
            CallerResolver callers,
            Optional<PersonalTokens> tokens,
            Optional<InlayTables> tables) {
        Optional<String> restPath =
                properties.api().enabled() ? Optional.of(properties.path() + "/api") : Optional.empty();
        Seal seal = tables.map(InlayTables::dataSource).map(Seal::new).orElseGet(Seal::temporary);
        return new ApiBackend(
                properties.title(),
                registry,
                reader,
                writer,
                transfers,
                callers,
                tokens,
                new SealedCursors(seal),
                properties.api().limits(),
                restPath);
    }

    @Bean
    FilterRegistrationBean<Filter> inlayApiBodies(List<ServletRegistrationBean<? extends CallerServlet>> servlets) {
        return ApiFilters.bodies(mappings(servlets));
    }

    /** Only the page of Swagger UI is left to the screens' chain and its sign-in. */
    @Bean
    @ConditionalOnMissingBean(name = "inlayApiSecurityFilterChain")
    @Order(Ordered.HIGHEST_PRECEDENCE + 99)
    SecurityFilterChain inlayApiSecurityFilterChain(
            HttpSecurity http,
            List<ServletRegistrationBean<? extends CallerServlet>> servlets,
            InlayProperties properties,
            HostSecurity host,
            CallerResolver callers) {
        RequestMatcher apis = new OrRequestMatcher(mappings(servlets).stream()
                .<RequestMatcher>map(mapping -> pathPattern(mapping + "*"))
                .toList());
        RequestMatcher page = pathPattern(properties.path() + "/api/" + ApiServlet.DOCS);
        return ApiFilters.chain(
                http,
                request ->
                        apis.matches(request) && !(page.matches(request) && request.getHeader("Authorization") == null),
                host,
                callers);
    }

    /** Such as {@code /admin/api/*}, for each API that is on. */
    private static List<String> mappings(List<ServletRegistrationBean<? extends CallerServlet>> servlets) {
        return servlets.stream()
                .flatMap(servlet -> servlet.getUrlMappings().stream())
                .toList();
    }
}
