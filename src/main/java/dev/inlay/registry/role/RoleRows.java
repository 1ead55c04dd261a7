package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.ScopeConditions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The rows on which one user's stored roles give each operation. Each role gives its operations on its own rows only:
 * those within its limit that the declared scope would leave the user without their declared roles. A scope
 * that follows another entity follows the role's limit there too.
 */
public final class RoleRows {

    /** The rows on which one role gives an operation, and whether it lets that be done by file. */
    private record Share(Condition rows, boolean byFile) {}

    private final Registry registry;
    private final ScopeConditions scopes;
    private final User user;
    private final HeldRoles held;
    private final ScopeConditions undeclared;
    private final Optional<ScopeConditions> watcher;
    private final Map<ResolvedRole, Map<EntityModel, Condition>> known = new HashMap<>();

    public RoleRows(Registry registry, ScopeConditions scopes, HeldRoles held) {
        this.registry = registry;
        this.scopes = scopes;
        this.user = scopes.user();
        this.held = held;
        this.undeclared = held.declared().isEmpty() ? scopes : scopes.without(held.declared());
        this.watcher = held.watcher().map(scopes::ofAnother);
    }

    public ScopeConditions scopes() {
        return scopes;
    }

    public NamedRights named() {
        return new NamedRights(registry, user, held);
    }

    public HeldRoles held() {
        return held;
    }

    /** Those of the rows in the user's scope that any of their roles views. */
    public Condition viewed(EntityModel entity) {
        if (held.roles().isEmpty()) {
            return Condition.Constant.ALWAYS;
        }
        return union(Operation.VIEW, entity)
                .and(watcher.map(other -> other.of(entity)).orElse(Condition.Constant.ALWAYS));
    }

    /** Those of the viewed rows to which an operation is limited, for a user who may perform it at all. */
    public Condition allowed(Operation operation, EntityModel entity) {
        if (held.roles().isEmpty() || held.giving(operation, entity).isEmpty()) {
            return declaredRows(operation, entity);
        }
        Condition rows = union(operation, entity);
        return rows.equals(union(Operation.VIEW, entity)) ? Condition.Constant.ALWAYS : rows;
    }

    /** Where an edited row has to stay. A stored role by itself cannot hand one over, so viewing more must not let it. */
    public Condition edited(EntityModel entity) {
        return held.giving(Operation.CHANGE, entity).isEmpty()
                ? Condition.Constant.ALWAYS
                : allowed(Operation.CHANGE, entity);
    }

    /** A file reaches the rows of all the user's roles, so it takes the right to transfer each of those. */
    public boolean coverTransfer(Operation transfer, EntityModel entity) {
        if (held.roles().isEmpty()) {
            return true;
        }
        Stream<Operation> reached =
                transfer == Operation.EXPORT ? Stream.of(Operation.VIEW) : Stream.of(Operation.ADD, Operation.CHANGE);
        return reached.map(operation -> shares(operation, entity))
                .allMatch(shares -> shares.stream().allMatch(share -> isCovered(share, shares)));
    }

    private static boolean isCovered(Share share, List<Share> all) {
        return all.stream()
                .filter(Share::byFile)
                .anyMatch(other -> other.rows() == Condition.Constant.ALWAYS
                        || other.rows().equals(share.rows()));
    }

    private Condition union(Operation operation, EntityModel entity) {
        return Condition.anyOf(
                shares(operation, entity).stream().map(Share::rows).distinct().toList());
    }

    private List<Share> shares(Operation operation, EntityModel entity) {
        Operation transfer = operation == Operation.VIEW ? Operation.EXPORT : Operation.IMPORT;
        boolean open = registry.rules(entity).leavesOpen(NamedRights.NOBODY, transfer);
        List<Share> shares = new ArrayList<>();
        if (registry.rules(entity).grants().allow(user, operation)) {
            shares.add(new Share(declaredRows(operation, entity), true));
        }
        held.roles().stream()
                .filter(role -> role.on(entity).allows(operation))
                .forEach(role -> shares.add(
                        new Share(rows(role, entity), open && role.on(entity).allows(transfer))));
        return shares;
    }

    private Condition declaredRows(Operation operation, EntityModel entity) {
        return registry.rules(entity).grants().rows(user, operation, rows -> scopes.of(entity, rows));
    }

    private Condition rows(ResolvedRole role, EntityModel entity) {
        return known.computeIfAbsent(role, none -> new HashMap<>()).computeIfAbsent(entity, none -> {
            Condition scope = role.hasLimits()
                    ? undeclared.following(entity, other -> limit(role, other))
                    : undeclared.of(entity);
            Condition limit = limit(role, entity);
            return scope.equals(scopes.of(entity)) ? limit : limit.and(scope);
        });
    }

    private Condition limit(ResolvedRole role, EntityModel entity) {
        return role.on(entity)
                .limit()
                .map(limit -> scopes.resolve(
                        entity, Scope.in(limit.path(), held.values(limit, entity.path(limit.path()), user))))
                .orElse(Condition.Constant.ALWAYS);
    }
}
