package dev.inlay.registry;

import java.util.List;

/** How the rows of a resource are listed and found. */
public record Listing(List<Field> columns, List<Field> filters, List<Field> search) {}
