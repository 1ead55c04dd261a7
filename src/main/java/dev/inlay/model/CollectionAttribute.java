package dev.inlay.model;

import java.lang.annotation.Target;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;

/**
 * A one-to-many or many-to-many.
 *
 * @param mappedBy the attribute of the target that owns the relation, if this side does not
 */
public record CollectionAttribute(
        String name,
        Accessor accessor,
        Target to,
        @Nullable String mappedBy,
        boolean manyToMany,
        boolean removesOrphans)
        implements Attribute, Relation {

    /** The owner's collection, which is created if the entity left it null. */
    @SuppressWarnings("unchecked") // The model takes only attributes that are collections of entities.
    public Collection<Object> of(Object owner) {
        if (accessor.get(owner) == null) {
            accessor.set(owner, CollectionFactory.createCollection(accessor.javaType(), 0));
        }
        return (Collection<Object>) Objects.requireNonNull(accessor.get(owner));
    }
}
