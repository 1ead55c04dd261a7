package dev.inlay.read.history;

import dev.inlay.model.value.Key;
import dev.inlay.read.history.log.SaveFinder;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/**
 * The saves of one record after a point in its history. A point is the id of a logged row. Those of one record rise in
 * the order of their commits, since its saves take turns at its lock; those of the whole site do not.
 */
public record LaterSaves(Access access, Queries queries) {

    private static final int SAVES_PER_LOOK = 50;

    /** The point at which a record's history stands now. */
    long latest(Resource resource, Key key) {
        return new SaveFinder(queries, access)
                .ofRecord(resource, key, 0).below(Long.MAX_VALUE, 1).heads().stream()
                        .mapToLong(SaveFinder.Head::id)
                        .findFirst()
                        .orElse(0);
    }

    /** One point for all records. It misses a save that is logged already and commits later. */
    public long latest() {
        return queries.sql(sql -> sql.sql("select coalesce(max(id), 0) from inlay_history")
                .query(Long.class)
                .single());
    }

    /** The point at which a save ends. */
    long endOf(String save) {
        return queries.sql(sql -> sql.sql("select coalesce(max(id), 0) from inlay_history where save_id = ?")
                .param(save)
                .query(Long.class)
                .single());
    }

    /** Gives each later save that the user may see, newest first, with its own point. */
    public void forEach(Resource resource, Key key, long after, BiConsumer<Long, HistoryEntry> each) {
        SaveFinder.Search search = new SaveFinder(queries, access).ofRecord(resource, key, after);
        EntryBuilder.Focus focus = new EntryBuilder.Focus(List.of(resource), Optional.of(key), Optional.empty());
        OptionalLong below = OptionalLong.of(Long.MAX_VALUE);
        while (below.isPresent()) {
            SaveFinder.Found found = search.below(below.getAsLong(), SAVES_PER_LOOK);
            if (found.heads().isEmpty()) {
                return;
            }
            BatchSize.of(SAVES_PER_LOOK, BatchSize.SMALL)
                    .each(
                            found.heads(),
                            heads -> {
                                Map<String, HistoryEntry> entries = new EntryBuilder(access, queries)
                                        .of(
                                                heads.stream()
                                                        .map(SaveFinder.Head::save)
                                                        .toList(),
                                                focus);
                                return heads.stream()
                                        .filter(head -> entries.containsKey(head.save()))
                                        .map(head ->
                                                Map.entry(head.id(), Objects.requireNonNull(entries.get(head.save()))))
                                        .toList();
                            },
                            entry -> each.accept(entry.getKey(), entry.getValue()));
            below = found.next();
        }
    }
}
