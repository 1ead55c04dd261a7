package dev.inlay.accounts.roles;

import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.Tenant;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.registry.role.RoleJson;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The roles in {@code inlay_role}. Those of the built-in accounts serve all tenants, as the accounts do. Where the users
 * are the application's, each tenant has its own, or one's administrator could give rights in another.
 */
public final class RoleStore {

    private static final int MOST_RESOLVED = 1_000;

    private final Registry registry;
    private final Accounts accounts;
    private final Supplier<Tenant> tenant;
    private final Set<String> declared;
    private final Map<String, StoredRole> byStamp = new ConcurrentHashMap<>();
    private final RoleHolders holders;

    private RoleStore(Registry registry, Accounts accounts, Supplier<Tenant> tenant, Stream<String> ofPages) {
        this.registry = registry;
        this.accounts = accounts;
        this.tenant = tenant;
        this.declared = Stream.concat(new DeclaredRoles(registry).declared().stream(), ofPages)
                .collect(Collectors.toSet());
        this.holders = new RoleHolders(this);
    }

    /**
     * Has the registry go by the stored roles from now on, and logs what is wrong with any of them.
     *
     * @param ofPages the roles that the application's pages and panels name
     */
    public static RoleStore open(
            Registry registry, Accounts accounts, Supplier<Tenant> tenant, Stream<String> ofPages) {
        RoleStore store = new RoleStore(registry, accounts, tenant, ofPages);
        registry.follow(store.holders);
        for (StoredRole role : store.select("order by tenant, name")) {
            if (!role.faults().isEmpty()) {
                LoggerFactory.getLogger(RoleStore.class)
                        .warn(
                                "The role '{}'{} {}. {}",
                                role.name(),
                                role.tenant().isEmpty() ? "" : " of the tenant " + role.tenant(),
                                role.rights().isClosed()
                                        ? "gives nothing until it is mended under Roles"
                                        : "needs another name",
                                String.join(" ", role.faults()));
            }
        }
        return store;
    }

    /** A built-in account needs the role itself, as it does to manage the others. */
    public static boolean mayAdminister(UserDirectory directory, User user) {
        return directory.builtIn() ? directory.mayAdminister(user) : user.isAdmin();
    }

    /**
     * Make one for each action.
     *
     * @throws AccountRefusedException unless the user {@linkplain #mayAdminister may administer}
     */
    public RoleAdministration administration(UserDirectory directory, User user) {
        if (!mayAdminister(directory, user)) {
            throw Administration.notAdministrator();
        }
        return directory.builtIn()
                ? new RoleAdministration(this, "", user, Optional.of(directory.administration(user)))
                : new RoleAdministration(this, tenant(), user, Optional.empty());
    }

    /** The names of the declared roles, and of the stored ones of all tenants. */
    public List<String> names() {
        return Stream.concat(
                        declared.stream().sorted(),
                        select("order by name").stream().map(StoredRole::name))
                .toList();
    }

    Registry registry() {
        return registry;
    }

    Accounts accounts() {
        return accounts;
    }

    RoleHolders holders() {
        return holders;
    }

    String tenant() {
        return tenant.get().name();
    }

    /** The roles that declarations, pages and panels name. */
    Set<String> declared() {
        return declared;
    }

    /** Whether the application gives a meaning to a role's name. */
    boolean isDeclared(String name) {
        return declared.contains(name) || new DeclaredRoles(registry).isAskedFor(name);
    }

    /** The role that had a stamp just now. It costs a statement only after it was edited. */
    Optional<StoredRole> get(long id, String stamp) {
        return Optional.ofNullable(byStamp.get(stamp))
                .or(() -> select("where id = ?", id).stream().findFirst());
    }

    List<StoredRole> select(String which, Object... parameters) {
        return accounts.sql()
                .list(this::role, "select id, tenant, name, stamp, content from inlay_role " + which, parameters);
    }

    private StoredRole role(ResultSet row, int number) throws SQLException {
        String stamp = row.getString(4);
        StoredRole known = byStamp.get(stamp);
        if (known != null) {
            return known;
        }
        if (byStamp.size() >= MOST_RESOLVED) {
            byStamp.clear();
        }
        String name = row.getString(3);
        ResolvedRole rights = new ResolvedRole(registry, stamp, RoleJson.read(row.getString(5)));
        StoredRole role = new StoredRole(row.getLong(1), row.getString(2), name, rights, isDeclared(name));
        return Objects.requireNonNullElse(byStamp.putIfAbsent(stamp, role), role);
    }
}
