package dev.inlay.read;

import java.util.List;
import java.util.Optional;

/** Some rows of a list, and where it goes on if it does. */
public record Page<T>(List<T> rows, Optional<Cursor> next) {}
