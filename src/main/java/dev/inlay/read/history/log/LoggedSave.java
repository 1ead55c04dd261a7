package dev.inlay.read.history.log;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.registry.Resource;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The rows of one save, oldest first.
 *
 * @param first the lowest id among them
 * @param deletions how many rows it deleted, of whatever entity
 */
public record LoggedSave(
        String id,
        long first,
        String tenant,
        HistoryEntry.Stamp stamp,
        String rootEntity,
        String rootKey,
        List<LoggedRow> rows,
        long deletions) {

    /** One save from its parts, oldest first. */
    static LoggedSave joined(List<LoggedSave> parts) {
        LoggedSave head = parts.getFirst();
        List<LoggedRow> rows = LoggedRow.netOf(
                parts.stream().flatMap(part -> part.rows.stream()).toList());
        long deletions = parts.stream().mapToLong(LoggedSave::deletions).sum();
        return new LoggedSave(
                head.id, head.first, head.tenant, head.stamp, head.rootEntity, head.rootKey, rows, deletions);
    }

    /** The key of the record that was saved, if that is one of this resource's. */
    public Optional<Key> root(Resource resource) {
        return HistoryTable.names(resource.entity()).contains(rootEntity)
                ? resource.entity().key().parse(rootKey)
                : Optional.empty();
    }

    /**
     * Added rows stand as they were written, and the others by key: those were written in the order that the database
     * happened to return them.
     */
    public List<LoggedRow> rows(EntityModel entity) {
        Map<Operation, List<LoggedRow>> byOperation = rows.stream()
                .filter(row -> row.entity().isA(entity))
                .collect(Collectors.groupingBy(LoggedRow::operation, LinkedHashMap::new, Collectors.toList()));
        return byOperation.entrySet().stream()
                .flatMap(group -> group.getKey() == Operation.ADD
                        ? group.getValue().stream()
                        : group.getValue().stream().sorted(Comparator.comparing(LoggedRow::key, Key.ORDER)))
                .toList();
    }

    public KeyMention mention(Key key) {
        return new KeyMention(key, first, id, tenant);
    }
}
