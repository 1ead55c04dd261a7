package dev.inlay.security;

import dev.inlay.accounts.caller.RoleNames;
import dev.inlay.accounts.caller.UserDirectory;
import java.time.Clock;
import java.util.Arrays;
import java.util.Optional;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.ProviderNotFoundException;
import org.springframework.security.config.annotation.authentication.configuration.AuthenticationConfiguration;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.userdetails.UserDetailsService;

/** Finds out whether the host has users of its own, and how it checks them. */
public record HostUsers(ConfigurableListableBeanFactory beans, Environment environment, Clock clock) {

    public Optional<UserDirectory> directory() {
        AuthenticationManager own =
                beans.getBeanProvider(AuthenticationManager.class).getIfUnique();
        if (own == null && !hasUserService() && beans.getBeanNamesForType(AuthenticationProvider.class).length == 0) {
            return Optional.empty();
        }
        AuthenticationManager manager = own != null
                ? own
                : beans.getBean(AuthenticationConfiguration.class).getAuthenticationManager();
        if (manager == null) {
            throw new IllegalStateException("The application has several sources of users, and Inlay cannot tell which"
                    + " to ask. Declare an AuthenticationManager bean that asks the right ones.");
        }
        return Optional.of(UserDirectory.ofHost(manager, lookup(), clock));
    }

    /** For a host whose own page does all signing in, by whatever means. */
    public UserDirectory behindItsOwnSignIn() {
        AuthenticationManager none = attempt -> {
            throw new ProviderNotFoundException("Users sign in on the application's own page");
        };
        return UserDirectory.ofHost(none, lookup(), clock);
    }

    public static RoleNames roleNames(ConfigurableListableBeanFactory beans) {
        GrantedAuthorityDefaults defaults =
                beans.getBeanProvider(GrantedAuthorityDefaults.class).getIfAvailable();
        return new RoleNames(
                defaults == null ? RoleNames.USUAL.prefix() : defaults.getRolePrefix(),
                beans.getBeanProvider(RoleHierarchy.class).getIfAvailable(RoleNames.USUAL::hierarchy));
    }

    private Optional<UserDetailsService> lookup() {
        return hasUserService()
                ? Optional.ofNullable(
                        beans.getBeanProvider(UserDetailsService.class).getIfUnique())
                : Optional.empty();
    }

    private boolean hasUserService() {
        return Arrays.stream(beans.getBeanNamesForType(UserDetailsService.class))
                .anyMatch(name -> !isBootsPlaceholder(name));
    }

    /** Boot makes up a user with a random password for a host that has none. */
    private boolean isBootsPlaceholder(String bean) {
        return beans.containsBeanDefinition(bean)
                && String.valueOf(beans.getBeanDefinition(bean).getFactoryBeanName())
                        .endsWith(".UserDetailsServiceAutoConfiguration")
                && !environment.containsProperty("spring.security.user.password");
    }
}
