package dev.inlay.model;

/** A relation by which the rows of an entity point to those of another, and what deleting one of those does to them. */
public record Referrer(EntityModel entity, Relation relation, Column.OnDelete onDelete) {}
