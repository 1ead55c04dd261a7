package dev.inlay.model;

import java.lang.annotation.Target;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A one-to-many or many-to-many.
 *
 * @param mappedBy the attribute of the target that owns the relation, if this side does not
 * @param indexed whether the database keeps the order of the list, in an {@code @OrderColumn}
 * @param orderBy the mapping's {@code @OrderBy}, or an empty text
 */
public record CollectionAttribute(
        String name,
        Accessor accessor,
        Target to,
        @Nullable String mappedBy,
        boolean manyToMany,
        boolean removesOrphans,
        boolean indexed,
        String orderBy)
        implements Attribute, Relation {

    public Collection<Object> of(Object owner) {
        CircularSets.untangle(this, owner);
        return accessor.collectionOf(owner);
    }

    /** The target's collection for the same many-to-many, if it maps one. */
    public Optional<CollectionAttribute> otherSide(Class<?> owner) {
        return target().attributes(CollectionAttribute.class).stream()
                .filter(other ->
                        manyToMany && other.manyToMany && other.to.javaType().isAssignableFrom(owner))
                .filter(other -> other.name.equals(mappedBy) || name.equals(other.mappedBy))
                .findFirst();
    }
}
