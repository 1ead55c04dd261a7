package dev.inlay.model;

import java.util.List;

/** Attributes whose values the database keeps unique together, and the name of the index that does it. */
public record UniqueKey(String name, List<SingularAttribute> attributes) {}
