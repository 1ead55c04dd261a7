package dev.inlay.autoconfigure;

import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.FirstAdministrator;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.Tenants;
import dev.inlay.registry.Registry;
import dev.inlay.registry.resolve.DeclarationWarnings;
import dev.inlay.security.HostChains;
import dev.inlay.security.HostInterceptors;
import dev.inlay.security.HostLogin;
import dev.inlay.security.HostRules;
import dev.inlay.security.HostSecurity;
import dev.inlay.security.HostUsers;
import dev.inlay.security.SignIn;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;

/** The users of the site, and the security chain of its screens. */
@Configuration(proxyBeanMethods = false)
final class SignInConfiguration {

    private static final Logger log = LoggerFactory.getLogger(SignInConfiguration.class);
    private static final String SECURITY_FILTER = "springSecurityFilterChain";

    @Bean
    @ConditionalOnMissingBean
    UserDirectory inlayDirectory(
            ConfigurableListableBeanFactory beans,
            Environment environment,
            Optional<Accounts> accounts,
            InlayProperties properties,
            ObjectProvider<Clock> clock) {
        HostUsers host = new HostUsers(beans, environment, clock.getIfUnique(Clock::systemUTC));
        UserDirectory directory =
                properties.loginPath() != null || HostLogin.find(beans).isPresent()
                        ? host.behindItsOwnSignIn()
                        : host.directory()
                                .or(() -> accounts.map(UserDirectory::of))
                                .orElseGet(() -> FirstAdministrator.alone(
                                        properties.admin().password(), clock.getIfUnique(Clock::systemUTC)));
        return directory.with(HostUsers.roleNames(beans));
    }

    /** It is static, since every chain's builder needs it. */
    @Bean
    static HostChains inlayHostChains(ListableBeanFactory beans) {
        return new HostChains(beans);
    }

    @Bean
    HostSecurity inlayHostSecurity(
            HostChains chains,
            UserDirectory directory,
            Tenants tenants,
            ObjectProvider<SecurityContextHolderStrategy> holder,
            ListableBeanFactory beans) {
        HostRules rules = HostRules.of(chains, directory.roleNames(), beans);
        if (directory.builtIn() && !rules.areMetByPassword()) {
            throw new IllegalStateException(
                    "The application asks for more than a password, which is all that Inlay's"
                            + " built-in accounts have: set inlay.login-path, or declare your users as a UserDetailsService bean.");
        }
        SecurityContextHolderStrategy declared = holder.getIfUnique();
        return new HostSecurity(
                chains,
                rules,
                tenants,
                !directory.builtIn(),
                () -> declared != null ? declared : SecurityContextHolder.getContextHolderStrategy());
    }

    /** Filters are registered before JPA has started, so this one gets the tenants only when it first needs them. */
    @Bean
    FilterRegistrationBean<HostInterceptors> inlayHostInterceptors(
            InlayProperties properties, ObjectProvider<Tenants> tenants, ListableBeanFactory beans) {
        var registration = new FilterRegistrationBean<>(new HostInterceptors(
                beans, () -> tenants.getObject().rowsDependOnRequest(), SignIn.publicPaths(properties.path(), true)));
        registration.addUrlPatterns(properties.path() + "/*");
        registration.setMatchAfter(true);
        return registration;
    }

    @Bean
    SmartInitializingSingleton inlayWarnings(Registry registry, UserDirectory directory) {
        return () -> new DeclarationWarnings(
                        registry, role -> directory.roleNames().implied(Set.of(role)))
                .all()
                .forEach(log::warn);
    }

    /** Waits for all beans, so that one which creates accounts has its turn first. */
    @Bean
    @Conditional(Writable.class)
    SmartInitializingSingleton inlayFirstAdministrator(
            UserDirectory directory, Accounts accounts, InlayProperties properties) {
        return () -> {
            if (directory.builtIn()) {
                FirstAdministrator.ensure(accounts, properties.admin().password());
            } else if (properties.admin().password() != null) {
                log.warn("inlay.admin.password has no effect, since the application has users of its own."
                        + " Give the role ADMIN to those who may do everything in Inlay.");
            }
        };
    }

    @Bean
    @ConditionalOnMissingBean(name = "inlaySecurityFilterChain")
    @Order(Ordered.HIGHEST_PRECEDENCE + 100)
    SecurityFilterChain inlaySecurityFilterChain(
            HttpSecurity http,
            InlayProperties properties,
            UserDirectory directory,
            HostSecurity host,
            ListableBeanFactory beans) {
        if (!properties.api().enabled()) {
            http.addFilterBefore(new SwitchedOff(properties.path(), "api"), CsrfFilter.class);
        }
        if (!properties.graphql().enabled()) {
            http.addFilterBefore(new SwitchedOff(properties.path(), "graphql"), CsrfFilter.class);
        }
        return new SignIn(
                        properties.path(),
                        Optional.ofNullable(properties.loginPath()),
                        HostLogin.find(beans),
                        directory,
                        host)
                .chain(http);
    }

    /** For a host without Spring Security, whose own requests should not even pass its firewall. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnMissingBean(name = SECURITY_FILTER)
    @EnableWebSecurity
    static final class OwnSecurity {

        private static final int USUAL_ORDER = -100;

        @Bean
        DelegatingFilterProxyRegistrationBean inlaySecurityFilter(
                InlayProperties properties, ListableBeanFactory beans) {
            boolean hostHasChains = Stream.of(beans.getBeanNamesForType(SecurityFilterChain.class, true, false))
                    .anyMatch(name -> !name.startsWith("inlay"));
            var registration = new DelegatingFilterProxyRegistrationBean(SECURITY_FILTER);
            registration.addUrlPatterns(hostHasChains ? "/*" : properties.path() + "/*");
            registration.setOrder(USUAL_ORDER);
            return registration;
        }
    }
}
