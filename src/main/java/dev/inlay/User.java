package dev.inlay;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The signed-in user, as scopes and other functions of a declaration see them. */
public final class User {

    /** The role that may do everything with every declared entity. Scopes apply to it like to any other. */
    public static final String ADMIN = "ADMIN";

    private final String name;
    private final String displayName;
    private final Set<String> roles;
    private final @Nullable Object principal;

    private User(String name, String displayName, Set<String> roles, @Nullable Object principal) {
        this.name = name;
        this.displayName = displayName;
        this.roles = Set.copyOf(roles);
        this.principal = principal;
    }

    /** A user with these roles, named without Spring Security's role prefix. */
    public static User of(String name, String... roles) {
        return new User(name, name, Set.copyOf(Arrays.asList(roles)), null);
    }

    /** This user with the given Spring Security principal. */
    public User withPrincipal(Object principal) {
        return new User(name, displayName, roles, principal);
    }

    /** This user with a name for people to read. */
    public User withDisplayName(String displayName) {
        return new User(name, displayName, roles, principal);
    }

    /** What identifies the user: their user name, or with OpenID Connect usually the provider's subject. */
    public String name() {
        return name;
    }

    /** What the screens call the user. They may have chosen it themselves, so never decide access by it. */
    public String displayName() {
        return displayName;
    }

    /** With those that the application's {@code RoleHierarchy} implies. */
    public Set<String> roles() {
        return roles;
    }

    /** Whether the user has a role, named without the prefix. */
    public boolean hasRole(String role) {
        return roles.contains(role);
    }

    /** Whether the user has the role {@link #ADMIN}. */
    public boolean isAdmin() {
        return hasRole(ADMIN);
    }

    /** The host's own principal, such as its {@code UserDetails} class, if it is of this type. */
    public <P> Optional<P> principal(Class<P> type) {
        return Optional.ofNullable(principal).filter(type::isInstance).map(type::cast);
    }

    @Override
    public String toString() {
        return name;
    }
}
