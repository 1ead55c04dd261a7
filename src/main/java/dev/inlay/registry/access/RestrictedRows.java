package dev.inlay.registry.access;

import dev.inlay.model.EntityModel;
import dev.inlay.registry.Inline;
import dev.inlay.registry.OwnerLink;
import java.util.Optional;

/**
 * A restriction with the rows of an entity for which it holds.
 *
 * @param inherited where it comes from, if it is the lock of a record that the rows belong to
 */
public record RestrictedRows(
        Restriction restriction, EntityModel entity, Condition rows, Optional<Inherited> inherited) {

    /** An inline, and the lock of the parents that have it. */
    public record Inherited(OwnerLink link, String inline, RestrictedRows parents) {}

    /** The same rows, in a query for an entity that may be a supertype. */
    public Condition among(EntityModel queried) {
        return queried.isA(entity) ? rows : new Condition.OfSubtype(entity, rows);
    }

    /** Whether the rows have it from their parent in an inline. */
    public boolean comesThrough(Inline inline) {
        return inherited
                .filter(from -> from.inline().equals(inline.name())
                        && from.link().parent().overlaps(inline.parent().entity()))
                .isPresent();
    }

    /** Whether it comes from an owner of this entity, or passes one on its way down. */
    public boolean passes(EntityModel owner) {
        return inherited
                .filter(from ->
                        from.link().parent().overlaps(owner) || from.parents().passes(owner))
                .isPresent();
    }
}
