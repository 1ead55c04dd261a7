package dev.inlay.registry;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.registry.access.Condition;
import java.util.Optional;

/** The relation that leads from the rows of an inline, or of a tree, to the rows that they belong to. */
public sealed interface OwnerLink {

    EntityModel parent();

    /** The owners of the rows that meet a condition. */
    Condition ownersOf(Condition children);

    /** Not for an element collection, whose values are a part of their owner's row. */
    static OwnerLink of(Inline inline) {
        EntityModel parent = inline.parent().entity();
        return inline.ownership()
                .foreignKey()
                .<OwnerLink>map(reference -> new HeldByChild(parent, inline.entity(), reference))
                .orElseGet(() -> new HeldByParent(
                        parent, (Relation) parent.attribute(inline.name()).orElseThrow()));
    }

    /** The child's reference, if it holds the foreign key. */
    default Optional<ReferenceAttribute> toParent() {
        return this instanceof HeldByChild held ? Optional.of(held.reference()) : Optional.empty();
    }

    record HeldByChild(EntityModel parent, EntityModel child, ReferenceAttribute reference) implements OwnerLink {
        @Override
        public Condition ownersOf(Condition children) {
            return Condition.memberOf(child, reference, children);
        }
    }

    record HeldByParent(EntityModel parent, Relation relation) implements OwnerLink {

        @Override
        public Condition ownersOf(Condition children) {
            return Condition.related(relation, children);
        }
    }
}
