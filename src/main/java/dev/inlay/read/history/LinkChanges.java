package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.log.LoggedChange;
import dev.inlay.read.history.log.LoggedRow;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * The links that a save added to one row and took from it.
 *
 * @param mirrored the ids of the logged rows that say nothing but this, from the other side
 */
record LinkChanges(List<Key> removed, List<Key> added, List<Long> mirrored) {

    /** Only the owning side of a many-to-many is logged, so the inverse side is put together from the rows at the far end. */
    static LinkChanges of(TouchedRow row, CollectionAttribute links) {
        String owningSide = links.mappedBy();
        if (owningSide == null) {
            return row.own()
                    .flatMap(own -> own.members(links.name()))
                    .map(members -> new LinkChanges(
                            keys(links.target(), members.removed()), keys(links.target(), members.added()), List.of()))
                    .orElse(new LinkChanges(List.of(), List.of(), List.of()));
        }
        List<Key> removed = new ArrayList<>();
        List<Key> added = new ArrayList<>();
        List<Long> mirrored = new ArrayList<>();
        for (LoggedRow other : row.save().rows(links.target())) {
            other.members(owningSide).ifPresent(members -> {
                boolean lost = keys(row.source().entity(), members.removed()).contains(row.key());
                if (lost || keys(row.source().entity(), members.added()).contains(row.key())) {
                    (lost ? removed : added).add(other.key());
                    if (other.operation() == Operation.CHANGE && other.changes().size() == 1) {
                        mirrored.add(other.id());
                    }
                }
            });
        }
        return new LinkChanges(removed, added, mirrored);
    }

    static List<Key> keys(EntityModel entity, List<JsonNode> members) {
        return members.stream()
                .flatMap(member -> LoggedChange.text(member).flatMap(entity.key()::parse).stream())
                .toList();
    }
}
