package dev.inlay.registry;

import dev.inlay.model.AttributePath;

/** One step of an ordering. A reference sorts by its target's title. */
public record Sort(AttributePath path, boolean descending) {}
