package dev.inlay.draft.store;

import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import java.util.Optional;

/**
 * The record that a form is for.
 *
 * @param key empty for a new record, of whichever subtype
 */
public record DraftPlace(Resource resource, Optional<Key> key) {

    public static DraftPlace of(Resource resource, RowDraft draft) {
        return new DraftPlace(resource, draft.stored().map(Row::key));
    }
}
