package dev.inlay.read;

/** A row of a tree, and whether it has children that the user may view. */
public record Branch(Row row, boolean hasChildren) {}
