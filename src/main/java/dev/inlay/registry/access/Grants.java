package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.registry.resolve.DeclarationFindings;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The operations that each role may perform. Administrators may perform all. */
public record Grants(List<DeclaredRows.Grant> grants) {

    /** The operations that a declaration does not give, but can take away. */
    public static final Set<Operation> TRANSFERS = Set.of(Operation.IMPORT, Operation.EXPORT);

    public boolean allow(User user, Operation operation) {
        return user.isAdmin()
                || grants.stream()
                        .anyMatch(grant ->
                                user.hasRole(grant.role()) && grant.operations().contains(operation));
    }

    /** Whether an operation is allowed with no condition. */
    public boolean allowAllRows(User user, Operation operation) {
        return allow(user, operation)
                && rows(user, operation, rows -> Condition.Constant.NEVER) == Condition.Constant.ALWAYS;
    }

    /** The rows to which conditions limit an operation. Whether it is allowed at all is for {@link #allow} to say. */
    public Condition rows(User user, Operation operation, Function<Function<User, Scope<?>>, Condition> resolve) {
        List<DeclaredRows.Grant> held = grants.stream()
                .filter(grant ->
                        user.hasRole(grant.role()) && grant.operations().contains(operation))
                .toList();
        return user.isAdmin()
                        || held.isEmpty()
                        || held.stream().anyMatch(grant -> grant.rows().isEmpty())
                ? Condition.Constant.ALWAYS
                : Condition.anyOf(held.stream()
                        .flatMap(grant -> grant.rows().stream())
                        .map(resolve)
                        .toList());
    }

    /** Returns whether the role is named as it should be. */
    public static boolean checkName(String option, String role, DeclarationFindings findings) {
        boolean prefixed = role.startsWith("ROLE_");
        if (prefixed) {
            findings.add(option, "Name '%s' without its prefix: '%s'.".formatted(role, role.substring(5)));
        }
        return !prefixed;
    }

    /** The grants of a declaration, with the rights to export and import that come with them. */
    public static Grants checked(List<DeclaredRows.Grant> grants, DeclarationFindings findings) {
        Grants checked = new Grants(grants.stream().map(Grants::withTransfers).toList());
        if (grants.stream().flatMap(grant -> grant.operations().stream()).anyMatch(TRANSFERS::contains)) {
            findings.add(
                    "allow",
                    "EXPORT comes with VIEW, and IMPORT with ADD or CHANGE. To keep one for some roles, use onlyFor on the entity's own declaration.");
        }
        for (String role :
                grants.stream().map(DeclaredRows.Grant::role).distinct().toList()) {
            if (checkName("allow", role, findings) && !checked.allow(User.of("", role), Operation.VIEW)) {
                findings.add("allow", "'%s' may not VIEW, which the other operations need. Add it.".formatted(role));
            }
        }
        return checked;
    }

    private static DeclaredRows.Grant withTransfers(DeclaredRows.Grant grant) {
        Set<Operation> operations = EnumSet.copyOf(grant.operations());
        if (operations.contains(Operation.VIEW)) {
            operations.add(Operation.EXPORT);
        }
        if (operations.contains(Operation.ADD) || operations.contains(Operation.CHANGE)) {
            operations.add(Operation.IMPORT);
        }
        return new DeclaredRows.Grant(grant.role(), operations, grant.rows());
    }
}
