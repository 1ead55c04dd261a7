package dev.inlay.read.history;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.registry.Resource;
import java.util.List;
import java.util.Optional;

/**
 * The rows of one save, oldest first.
 *
 * @param first the lowest id among them
 * @param deletions how many rows it deleted, of whatever entity
 */
record LoggedSave(
        String id,
        long first,
        HistoryEntry.Stamp stamp,
        String rootEntity,
        String rootKey,
        List<Logged> rows,
        long deletions) {

    /** The key of the record that was saved, if that is one of this resource's. */
    Optional<Key> root(Resource resource) {
        return Log.names(resource.entity()).contains(rootEntity)
                ? resource.entity().key().parse(rootKey)
                : Optional.empty();
    }

    List<Logged> rows(EntityModel entity) {
        return rows.stream().filter(row -> row.entity().isA(entity)).toList();
    }

    Mention mention(Key key) {
        return new Mention(key, first, id);
    }
}
