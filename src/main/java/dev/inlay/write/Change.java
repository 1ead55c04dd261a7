package dev.inlay.write;

import dev.inlay.model.Key;
import dev.inlay.model.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What should happen to one row and, inline by inline, to its children. Rows and fields left out stay as they are. */
public sealed interface Change {

    /** The changes to child rows, by the name of their inline. */
    Map<String, List<Change>> children();

    record Create(Map<String, Value> values, Map<String, List<Change>> children) implements Change {}

    record Update(Key key, Map<String, Edit> edits, Map<String, List<Change>> children) implements Change {}

    /**
     * Deletes a row and the rows of its inlines.
     *
     * @param seen the values that the user saw; if one has changed since, the deletion is a conflict
     */
    record Delete(Key key, Map<String, Value> seen) implements Change {
        @Override
        public Map<String, List<Change>> children() {
            return Map.of();
        }
    }

    /**
     * A new value for a field.
     *
     * @param seen the value that the user saw, by which concurrent edits are found; absent to overwrite whatever is there
     */
    record Edit(Optional<Value> seen, Value value) {}
}
