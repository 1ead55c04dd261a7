package dev.inlay.accounts.caller;

import dev.inlay.User;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.AccountDetails;
import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.AccountRules;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.OwnPassword;
import dev.inlay.model.value.Digest;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

/**
 * The users who can sign in: the host's, or the built-in accounts.
 *
 * @param authentication checks passwords; every way in asks this one, so that wrong guesses add up
 * @param lookup finds a user again, so that a lost role or a disabled account counts at once; it is absent where the
 *     host can only check a password, as with LDAP
 * @param builtIn whether the users are Inlay's own, and not the host's
 */
public record UserDirectory(
        SignInThrottle authentication,
        Optional<UserDetailsService> lookup,
        boolean builtIn,
        Optional<Accounts> accounts,
        RoleNames roleNames) {

    public static UserDirectory of(Accounts accounts) {
        return ofOwn(accounts::find, accounts.encoder(), accounts.clock(), Optional.of(accounts));
    }

    /** Has one administrator, who is stored nowhere. */
    public static UserDirectory ofOne(String name, String password, Clock clock) {
        PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();
        String hash = Objects.requireNonNull(encoder.encode(password));
        Account account = new Account(0, name, true, List.of(User.ADMIN), Digest.sha256(hash));
        // A new principal each time, as a sign-in erases the hash of the one that it gets.
        Function<String, Optional<UserDetails>> find = asked -> Optional.of(asked)
                .map(AccountRules::canonical)
                .filter(name::equals)
                .map(same -> new AccountDetails(account, hash));
        return ofOwn(find, encoder, clock, Optional.empty());
    }

    private static UserDirectory ofOwn(
            Function<String, Optional<UserDetails>> find,
            PasswordEncoder encoder,
            Clock clock,
            Optional<Accounts> accounts) {
        UserDetailsService lookup =
                name -> find.apply(name).orElseThrow(() -> UsernameNotFoundException.fromUsername(name));
        DaoAuthenticationProvider provider = new DaoAuthenticationProvider(lookup);
        provider.setPasswordEncoder(encoder);
        SignInThrottle throttle = new SignInThrottle(new ProviderManager(provider), clock);
        return new UserDirectory(throttle, Optional.of(lookup), true, accounts, RoleNames.USUAL);
    }

    public static UserDirectory ofHost(
            AuthenticationManager passwords, Optional<UserDetailsService> lookup, Clock clock) {
        return new UserDirectory(
                new SignInThrottle(passwords, clock), lookup, false, Optional.empty(), RoleNames.USUAL);
    }

    /** The same users, with the host's prefix and hierarchy of roles. */
    public UserDirectory with(RoleNames hosts) {
        return new UserDirectory(authentication, lookup, builtIn, accounts, hosts);
    }

    /** Whether a sign-in is that of a built-in account. */
    public static boolean isBuiltIn(Authentication signIn) {
        return signIn.getPrincipal() instanceof AccountDetails;
    }

    /** A text that stands for a user. A built-in account that gets a deleted one's name has another. */
    public static String identity(User user) {
        return user.principal(AccountDetails.class).map(AccountDetails::id).orElse(0L) + " " + user.name();
    }

    /** Whether the users are stored accounts, which can be administered and can change their passwords. */
    public boolean hasAccounts() {
        return accounts.isPresent();
    }

    /** The user behind a sign-in as they are now, or none if they may no longer come in. */
    public Optional<User> current(@Nullable Authentication signIn) {
        if (signIn == null || !new AuthenticationTrustResolverImpl().isAuthenticated(signIn)) {
            return Optional.empty();
        }
        Object principal = signIn.getPrincipal();
        if (lookup.isEmpty() || !(principal instanceof UserDetails || principal instanceof String)) {
            return Optional.of(asSignedIn(signIn));
        }
        // A principal that is an OAuth 2 user as well may give the provider's subject as its name.
        String name = principal instanceof UserDetails details ? details.getUsername() : signIn.getName();
        return active(name)
                .filter(now -> !builtIn() || hasSameStamp(now, principal))
                .map(now -> user(now.getUsername(), stillHeld(now, signIn)).withPrincipal(now))
                .map(user -> named(user, principal));
    }

    /** A user who may still come in, as they are now. Of the application's users, none gains a role that they did not have. */
    Optional<User> again(String name, Set<String> had) {
        return active(name)
                .map(now -> user(
                                now.getUsername(),
                                roles(now, now.getAuthorities()).stream()
                                        .filter(role -> builtIn() || had.contains(role))
                                        .collect(Collectors.toSet()))
                        .withPrincipal(now));
    }

    /** The user as a sign-in has them, for one that was made just now. */
    User asSignedIn(Authentication signIn) {
        Object principal = signIn.getPrincipal();
        User user = user(signIn.getName(), roles(principal, signIn.getAuthorities()));
        return principal == null ? user : named(user.withPrincipal(principal), principal);
    }

    /** What the look-up says of a user who may come in. */
    Optional<UserDetails> active(String name) {
        return stored(name).filter(now -> now.isEnabled() && now.isAccountNonLocked() && now.isAccountNonExpired());
    }

    /** What the look-up says of a user, be they disabled or not. */
    Optional<UserDetails> stored(String name) {
        try {
            return lookup.map(users -> users.loadUserByUsername(name));
        } catch (UsernameNotFoundException e) {
            return Optional.empty();
        }
    }

    /** It takes the role itself, as that is what a change checks again under its lock. */
    public boolean mayAdminister(User user) {
        return hasAccounts()
                && user.isAdmin()
                && user.principal(AccountDetails.class)
                        .filter(account ->
                                RoleNames.USUAL.of(account.getAuthorities()).contains(User.ADMIN))
                        .isPresent();
    }

    /**
     * Make one for each action.
     *
     * @throws AccountRefusedException unless the user {@linkplain #mayAdminister may administer}
     */
    public Administration administration(User user) {
        if (!mayAdminister(user)) {
            throw Administration.notAdministrator();
        }
        return new Administration(
                accounts.orElseThrow(), user.principal(AccountDetails.class).orElseThrow());
    }

    /** Only for {@linkplain #hasAccounts() stored} accounts. */
    public OwnPassword ownPassword(User user) {
        return new OwnPassword(
                accounts.orElseThrow(),
                authentication,
                user.principal(AccountDetails.class).orElseThrow());
    }

    static boolean hasSameStamp(UserDetails now, Object atSignIn) {
        return now instanceof AccountDetails account
                && atSignIn instanceof AccountDetails then
                && account.stamp().equals(then.stamp());
    }

    /** A host may hold roles back until a second factor is given, so a look-up can take its roles away but add none. */
    private Set<String> stillHeld(UserDetails now, Authentication signIn) {
        Set<String> granted = roleNames.of(signIn.getAuthorities());
        return roles(now, now.getAuthorities()).stream()
                .filter(role -> builtIn() || granted.contains(role))
                .collect(Collectors.toSet());
    }

    /** A built-in account has the usual prefix, whichever the host's users have. */
    private Set<String> roles(@Nullable Object principal, Collection<? extends GrantedAuthority> authorities) {
        return principal instanceof AccountDetails
                ? roleNames.implied(RoleNames.USUAL.of(authorities))
                : roleNames.of(authorities);
    }

    private static User named(User user, Object principal) {
        return ProviderClaims.displayName(principal).map(user::withDisplayName).orElse(user);
    }

    private static User user(String name, Set<String> roles) {
        return User.of(name, roles.toArray(String[]::new));
    }
}
