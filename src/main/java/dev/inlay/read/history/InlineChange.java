package dev.inlay.read.history;

import dev.inlay.registry.Inline;
import dev.inlay.model.Key;
import java.util.List;
import java.util.Optional;

/** What one save did to the rows of an inline under one parent. */
public record InlineChange(Inline inline, List<RowChange> rows, Optional<Order> order) {

    /** The rows that changed places. Both lists are empty for an element collection, whose values have no keys. */
    public record Order(List<Key> before, List<Key> after) {}
}
