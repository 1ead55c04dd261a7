package dev.inlay.registry;

import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.registry.access.Condition;
import java.util.Optional;

/** How the rows of an inline hang on their parent. */
public sealed interface Ownership {

    String name();

    EntityModel child();

    /** The children of the parents that meet a condition. */
    Condition childrenOf(Condition parents);

    /** The child's reference to its parent, which the inline sets by itself. */
    default Optional<ReferenceAttribute> toParent() {
        return Optional.empty();
    }

    /** That reference, if it is the side that is stored. */
    default Optional<ReferenceAttribute> foreignKey() {
        return toParent().filter(reference -> !reference.isInverse());
    }

    /** The parent's collection of entities, if it maps one. */
    default Optional<CollectionAttribute> collection() {
        return Optional.empty();
    }

    /** Whether the mapping keeps the order of the rows. */
    default boolean isIndexed() {
        return collection().filter(CollectionAttribute::indexed).isPresent();
    }

    default boolean isToParent(Attribute attribute) {
        return toParent()
                .filter(reference -> reference.name().equals(attribute.name()))
                .isPresent();
    }

    /** Whether a path from a child leads to a field of its parent. */
    default boolean leadsThroughParent(AttributePath path) {
        return !path.isDirect() && isToParent(path.first());
    }

    /** A one-to-many, mapped by the child's reference, the parent's collection, or both. */
    record Children(
            String name,
            EntityModel parent,
            EntityModel child,
            Optional<ReferenceAttribute> toParent,
            Optional<CollectionAttribute> collection)
            implements Ownership {

        @Override
        public Condition childrenOf(Condition parents) {
            return toParent.map(reference -> Condition.related(reference, parents))
                    .orElseGet(() -> Condition.memberOf(parent, collection.orElseThrow(), parents));
        }
    }

    /** A many-to-many, whose rows are shared with other parents: they are unlinked, never deleted. */
    record Linked(EntityModel parent, CollectionAttribute attribute) implements Ownership {

        @Override
        public String name() {
            return attribute.name();
        }

        @Override
        public EntityModel child() {
            return attribute.target();
        }

        @Override
        public Optional<CollectionAttribute> collection() {
            return Optional.of(attribute);
        }

        @Override
        public Condition childrenOf(Condition parents) {
            return Condition.memberOf(parent, attribute, parents);
        }
    }

    /** A one-to-one, with the foreign key on either side. */
    record Single(EntityModel parent, ReferenceAttribute attribute, Optional<ReferenceAttribute> toParent)
            implements Ownership {

        @Override
        public String name() {
            return attribute.name();
        }

        @Override
        public EntityModel child() {
            return attribute.target();
        }

        /** Whether the parent holds the foreign key, so that the child is stored before it and deleted after it. */
        public boolean isHeldByParent() {
            return !attribute.isInverse();
        }

        @Override
        public Condition childrenOf(Condition parents) {
            return isHeldByParent()
                    ? Condition.memberOf(parent, attribute, parents)
                    : Condition.related(toParent.orElseThrow(), parents);
        }
    }

    /** An element collection. Its values are read from their owner, and no query finds them. */
    record Elements(ElementCollection attribute) implements Ownership {

        @Override
        public String name() {
            return attribute.name();
        }

        @Override
        public EntityModel child() {
            return attribute.row();
        }

        @Override
        public boolean isIndexed() {
            return attribute.indexed();
        }

        @Override
        public Condition childrenOf(Condition parents) {
            return Condition.Constant.NEVER;
        }
    }
}
