package dev.inlay.accounts.roles;

import dev.inlay.User;
import dev.inlay.accounts.AccountDetails;
import dev.inlay.accounts.caller.ProviderClaims;
import dev.inlay.registry.role.HeldRoles;
import dev.inlay.registry.role.ResolvedRole;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;

/**
 * Finds the stored roles of a user, and their attributes, in one statement for each request. An administrator costs none,
 * and nor does anybody whose roles are all the application's.
 */
final class RoleHolders implements HeldRoles.Source {

    private record Found(String tenant, HeldRoles roles) {}

    /** A role, or with the key 0 an attribute. */
    private record Line(long role, String tenant, String name, String text) {}

    private final RoleStore store;

    /** By identity, and for as long as the request has its user. */
    private final Map<User, Found> found = Collections.synchronizedMap(new WeakHashMap<>());

    RoleHolders(RoleStore store) {
        this.store = store;
    }

    @Override
    public HeldRoles of(User user) {
        if (user.isAdmin() || user.roles().stream().noneMatch(role -> mayBeStored(user, role))) {
            return HeldRoles.NONE;
        }
        String tenant = store.tenant();
        Found known = found.get(user);
        if (known == null || !known.tenant().equals(tenant)) {
            known = new Found(tenant, lookUp(user, tenant));
            found.put(user, known);
        }
        return known.roles();
    }

    @Override
    public void forget(User user) {
        found.remove(user);
    }

    /** Makes up a user who has these roles, whatever is stored. */
    User tryingOut(String name, HeldRoles roles) {
        User user = User.of(name, StoredRole.MARK);
        found.put(user, new Found(store.tenant(), roles));
        return user;
    }

    /** A built-in account has a stored role only by its marked name, and the application's users by its plain one too. */
    private boolean mayBeStored(User user, String role) {
        return role.startsWith(StoredRole.MARK)
                || (user.principal(AccountDetails.class).isEmpty()
                        && !store.declared().contains(role));
    }

    private HeldRoles lookUp(User user, String tenant) {
        List<ResolvedRole> roles = new ArrayList<>();
        Map<String, List<String>> attributes = new HashMap<>();
        for (Line line : lines(user, tenant)) {
            boolean marked = line.tenant().isEmpty() && user.hasRole(StoredRole.MARK + line.name());
            boolean plain = line.tenant().equals(tenant) && user.hasRole(line.name()) && mayBeStored(user, line.name());
            if (line.role() == 0) {
                attributes.put(line.name(), List.of(line.text()));
            } else if (marked || plain) {
                store.get(line.role(), line.text())
                        .filter(role -> marked || !role.rival())
                        .ifPresent(role -> roles.add(role.rights()));
            }
        }
        if (roles.isEmpty()) {
            return HeldRoles.NONE;
        }
        user.principal(Object.class).map(ProviderClaims::values).ifPresent(attributes::putAll);
        Set<String> declared =
                user.roles().stream().filter(store.declared()::contains).collect(Collectors.toSet());
        return new HeldRoles(List.copyOf(roles), attributes, declared, Optional.empty());
    }

    /** A user whom code has made up has the attributes of the built-in account of that name. */
    private List<Line> lines(User user, String tenant) {
        List<String> names = user.roles().stream()
                .filter(role -> mayBeStored(user, role) && role.indexOf(0) < 0)
                .map(StoredRole::label)
                .toList();
        if (names.isEmpty()) {
            return List.of();
        }
        Optional<Long> account = user.principal(AccountDetails.class).map(AccountDetails::id);
        String attributes = "union all select 0, '', name, content from inlay_user_attribute where user_id = ";
        String more = account.isPresent()
                ? attributes + ":account"
                : user.principal(Object.class).isEmpty()
                        ? attributes + "(select id from inlay_user where username = :user)"
                        : "";
        return store.accounts()
                .sql()
                .jdbc()
                .sql(
                        "select id, tenant, name, stamp from inlay_role where tenant in ('', :tenant) and name in (:names) %s order by 1"
                                .formatted(more))
                .param("tenant", tenant)
                .param("names", names)
                .param("account", account.orElse(0L))
                .param("user", user.name())
                .query((row, number) -> new Line(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)))
                .list();
    }
}
