package dev.inlay.model;

/** A persistent attribute of an entity. The parts of an embedded value count as the entity's own, with dotted names. */
public sealed interface Attribute permits SingularAttribute, CollectionAttribute {

    String name();

    Accessor accessor();
}
