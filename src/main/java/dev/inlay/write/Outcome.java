package dev.inlay.write;

import dev.inlay.model.value.Key;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How a write ended: all of it was stored, or none. */
public sealed interface Outcome {

    /** The change is not refused. */
    sealed interface Accepted extends Outcome {
        String label();
    }

    /**
     * The change is valid, and waits for an approval. The record is as it was.
     *
     * @param request the key of the request
     * @param record empty for a new one
     * @param roles those that an approver needs
     */
    record Held(String request, Optional<Key> record, String label, Set<String> roles) implements Accepted {}

    /**
     * The change is committed.
     *
     * @param wrote false if the database already held all that the change asked for
     * @param adjustments of the row and of those below it
     */
    record Saved(Key key, String label, boolean wrote, List<Adjustment> adjustments) implements Accepted {}

    record Refused(List<Problem> problems) implements Outcome {}
}
