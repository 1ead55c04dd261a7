package dev.inlay.model;

import org.jspecify.annotations.Nullable;

/** An attribute that leads to other entities. */
public sealed interface Relation permits ReferenceAttribute, CollectionAttribute {

    String name();

    Target to();

    /** The attribute of the target that owns the relation, if this side does not. */
    @Nullable
    String mappedBy();

    default EntityModel target() {
        return to().model().entity(to().javaType()).orElseThrow();
    }

    /** Where a relation leads. It is looked up on use, because relations form cycles. */
    record Target(Model model, Class<?> javaType) {}
}
