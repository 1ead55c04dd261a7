package dev.inlay.accounts.roles;

import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A role as it was read from its table.
 *
 * @param tenant empty for a role of the built-in accounts, which serve all tenants
 * @param rival whether the application has come to use the same name for a role of its own
 */
public record StoredRole(long id, String tenant, String name, ResolvedRole rights, boolean rival) {

    /**
     * What a built-in account has before the name of a stored role. No declaration can so come to mean that role, and no
     * role that the application knows can come to be the stored one.
     */
    public static final String MARK = "stored:";

    /** The name of the stored role that an account's role stands for. */
    public static Optional<String> named(String role) {
        return role.startsWith(MARK) ? Optional.of(role.substring(MARK.length())) : Optional.empty();
    }

    /** What people call any role of an account. */
    public static String label(String role) {
        return named(role).orElse(role);
    }

    /** The role as an account has it. */
    public String marked() {
        return MARK + name;
    }

    /** What an administrator has to mend, as sentences. */
    public List<String> faults() {
        Stream<String> rivalry = rival ? Stream.of(Messages.text("roles.rival")) : Stream.empty();
        return Stream.concat(rights.faults().stream(), rivalry).toList();
    }
}
