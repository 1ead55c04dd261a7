package dev.inlay.accounts;

import dev.inlay.User;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/**
 * The users who can sign in.
 *
 * @param lookup finds a user again, so that a lost role or a disabled account counts at once; absent where the host
 *     can only check a password, as with LDAP
 */
public record Directory(AuthenticationManager authentication, Optional<UserDetailsService> lookup, boolean builtIn) {

    private static final String ROLE_PREFIX = "ROLE_";

    public static Directory of(Accounts accounts) {
        UserDetailsService lookup =
                name -> accounts.find(name).orElseThrow(() -> UsernameNotFoundException.fromUsername(name));
        DaoAuthenticationProvider provider = new DaoAuthenticationProvider(lookup);
        provider.setPasswordEncoder(accounts.encoder());
        return new Directory(new ProviderManager(provider), Optional.of(lookup), true);
    }

    /** The user behind a sign-in as they are now, or none if they may no longer come in. */
    public Optional<User> current(@Nullable Authentication signIn) {
        if (signIn == null || !new AuthenticationTrustResolverImpl().isAuthenticated(signIn)) {
            return Optional.empty();
        }
        Object principal = signIn.getPrincipal();
        if (lookup.isEmpty() || !(principal instanceof UserDetails || principal instanceof String)) {
            User user = user(signIn.getName(), signIn.getAuthorities());
            return Optional.of(principal == null ? user : user.withPrincipal(principal));
        }
        try {
            return Optional.of(lookup.get().loadUserByUsername(signIn.getName()))
                    .filter(now -> now.isEnabled() && now.isAccountNonLocked() && now.isAccountNonExpired())
                    .map(now -> user(now.getUsername(), stillHeld(now, signIn)).withPrincipal(now));
        } catch (UsernameNotFoundException e) {
            return Optional.empty();
        }
    }

    /** A host may hold roles back until a second factor is given, so a look-up can take its roles away but add none. */
    private List<? extends GrantedAuthority> stillHeld(UserDetails now, Authentication signIn) {
        Set<String> granted = AuthorityUtils.authorityListToSet(signIn.getAuthorities());
        return now.getAuthorities().stream()
                .filter(authority -> builtIn || granted.contains(authority.getAuthority()))
                .toList();
    }

    private static User user(String name, Collection<? extends GrantedAuthority> authorities) {
        return User.of(
                name,
                authorities.stream()
                        .map(authority -> String.valueOf(authority.getAuthority()))
                        .filter(authority -> authority.startsWith(ROLE_PREFIX))
                        .map(authority -> authority.substring(ROLE_PREFIX.length()))
                        .toArray(String[]::new));
    }
}
