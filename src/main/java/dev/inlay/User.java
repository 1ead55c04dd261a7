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
    private final Set<String> roles;
    private final @Nullable Object principal;

    private User(String name, Set<String> roles, @Nullable Object principal) {
        this.name = name;
        this.roles = Set.copyOf(roles);
        this.principal = principal;
    }

    /** A user with these roles, named without Spring Security's {@code ROLE_} prefix. */
    public static User of(String name, String... roles) {
        return new User(name, Set.copyOf(Arrays.asList(roles)), null);
    }

    /** This user with the given Spring Security principal. */
    public User withPrincipal(Object principal) {
        return new User(name, roles, principal);
    }

    public String name() {
        return name;
    }

    public Set<String> roles() {
        return roles;
    }

    public boolean hasRole(String role) {
        return roles.contains(role);
    }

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
