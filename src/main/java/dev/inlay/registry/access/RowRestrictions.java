package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.role.RoleRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rights of one user that depend on the row: the locks that bind them, and the conditions on what they are allowed. */
public record RowRestrictions(Registry registry, ScopeConditions scopes, User user, RoleRows stored) {

    /** All that can hold for a row that the user writes in one place. */
    public List<RestrictedRows> of(RowSource source) {
        return Stream.concat(locks(source.entity()).stream(), unallowed(source).stream())
                .toList();
    }

    /** All that can hold for a row that is read. No write finds one that is marked as deleted, so only a reading needs that. */
    public List<RestrictedRows> whenRead(RowSource source) {
        Stream<RestrictedRows> marked = source.rules().deletedFlag().stream()
                .map(flag -> new RestrictedRows(
                        Restriction.of(Restriction.Kind.MARKED_DELETED, source),
                        source.entity(),
                        Condition.not(source.rules().live()),
                        Optional.empty()));
        return Stream.concat(marked, of(source).stream()).toList();
    }

    /** Those that hold wherever a row is reached. */
    public List<RestrictedRows> locks(EntityModel entity) {
        return registry.locks().of(entity).stream()
                .filter(lock -> lock.restriction().binds(stored.named().writer(entity)))
                .toList();
    }

    /** The locks that keep some thing from being done. */
    public List<RestrictedRows> locks(EntityModel entity, Predicate<Restriction> which) {
        return locks(entity).stream()
                .filter(lock -> which.test(lock.restriction()))
                .toList();
    }

    /** Whether a row can be locked as a whole. */
    public boolean canBeLocked(EntityModel entity) {
        return !locks(entity, lock -> lock.kind() == Restriction.Kind.LOCK).isEmpty();
    }

    /** The rows in which those locks hold. */
    public Condition locked(EntityModel entity, Predicate<Restriction> which) {
        return Condition.anyOf(
                locks(entity, which).stream().map(lock -> lock.among(entity)).toList());
    }

    /** The rows that the conditions of {@code allow} leave out. */
    public List<RestrictedRows> unallowed(RowSource source) {
        return Stream.of(
                        unallowed(Operation.CHANGE, Restriction.Kind.NO_CHANGE, source),
                        unallowed(Operation.DELETE, Restriction.Kind.NO_DELETION, source))
                .filter(restricted -> restricted.rows() != Condition.Constant.NEVER)
                .toList();
    }

    /** The rows to which an operation is limited in one place, for a user who may perform it at all. */
    public Condition allowed(Operation operation, RowSource source) {
        EntityModel entity = source.entity();
        if (!(source instanceof Inline inline)) {
            return allowed(operation, entity);
        }
        // Removing a linked row only unlinks it.
        return operation == Operation.DELETE && inline.isLinked()
                ? Condition.Constant.ALWAYS
                : allowed(operation, entity)
                        .and(inline.grants()
                                .map(grants -> allowed(operation, entity, grants))
                                .orElse(Condition.Constant.ALWAYS));
    }

    /** The rows among which one that the user has edited must still be. */
    public Condition edited(EntityModel entity) {
        return stored.edited(entity);
    }

    /** An entity with no declaration may have subtypes with one, whose conditions hold for their share of its rows. */
    Condition allowed(Operation operation, EntityModel entity) {
        if (registry.rules(entity).declared()) {
            return stored.allowed(operation, entity);
        }
        List<Condition> leftOut = new ArrayList<>();
        for (EntityModel subtype : entity.subtypes()) {
            Condition rows = stored.allowed(operation, subtype);
            if (rows != Condition.Constant.ALWAYS) {
                leftOut.add(new Condition.OfSubtype(subtype, Condition.not(rows)));
            }
        }
        return Condition.not(Condition.anyOf(leftOut));
    }

    private Condition allowed(Operation operation, EntityModel entity, Grants grants) {
        return grants.rows(user, operation, rows -> scopes.of(entity, rows));
    }

    private RestrictedRows unallowed(Operation operation, Restriction.Kind kind, RowSource source) {
        return new RestrictedRows(
                Restriction.of(kind, source),
                source.entity(),
                Condition.not(allowed(operation, source)),
                Optional.empty());
    }
}
