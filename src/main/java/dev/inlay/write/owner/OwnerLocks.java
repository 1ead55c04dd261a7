package dev.inlay.write.owner;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Locks rows together with all that own them, from the top down and in the same order in every transaction. The top row of
 * a tree thereby lets one writer at a time into it.
 */
public final class OwnerLocks {

    private final InlineGraph graph;
    private final Set<RowId> held = new HashSet<>();

    /** The rows whose owners are held as well. */
    private final Set<RowId> covered = new HashSet<>();

    OwnerLocks(InlineGraph graph) {
        this.graph = graph;
    }

    public Set<RowId> held() {
        return Collections.unmodifiableSet(held);
    }

    boolean holds(RowId row) {
        return held.contains(row);
    }

    public void lock(Queries queries, Collection<RowId> rows) {
        Map<RowId, Boolean> found;
        // A row of a tree can be moved into another while its top row is waited for.
        do {
            found = withOwners(queries, rows);
        } while (take(queries, found) && found.keySet().stream().anyMatch(this::isInTree));
        covered.addAll(found.keySet());
    }

    /** The rows and their owners at any height, each with whether it lies below a row of its own entity. */
    private Map<RowId, Boolean> withOwners(Queries queries, Collection<RowId> rows) {
        RowTracer tracer = new RowTracer(queries);
        Map<RowId, Boolean> found = new LinkedHashMap<>();
        Collection<RowId> level = rows;
        while (!level.isEmpty()) {
            List<RowId> news = level.stream()
                    .filter(row -> !covered.contains(row) && found.putIfAbsent(row, false) == null)
                    .toList();
            List<RowId> next = new ArrayList<>();
            byEntity(news).forEach((entity, keys) -> {
                for (OwnerLink link : graph.links(entity)) {
                    tracer.owners(link, keys).forEach((key, owners) -> {
                        owners.forEach(owner -> next.add(new RowId(link.parent(), owner)));
                        found.merge(new RowId(entity, key), link.parent().root().equals(entity), Boolean::logicalOr);
                    });
                }
            });
            level = next;
        }
        return found;
    }

    /** Returns whether any of the rows was not held before. */
    private boolean take(Queries queries, Map<RowId, Boolean> rows) {
        Map<EntityModel, List<Key>> wanted = new TreeMap<>(graph.lockOrder());
        wanted.putAll(byEntity(rows.keySet().stream().filter(held::add).toList()));
        wanted.forEach((entity, keys) -> {
            // A database may refuse to lock the rows of a view.
            if (entity.isMutable()) {
                keys.stream()
                        .sorted(Key.ORDER)
                        .collect(Collectors.partitioningBy(key -> rows.getOrDefault(new RowId(entity, key), false)))
                        .values()
                        .stream()
                        .flatMap(level -> Batches.ofKeys(level).stream())
                        .forEach(together -> queries.hold(entity, Condition.keyIn(together)));
            }
        });
        return !wanted.isEmpty();
    }

    boolean isInTree(RowId row) {
        return graph.links(row.entity()).stream()
                .anyMatch(link -> link.parent().root().equals(row.entity()));
    }

    private static Map<EntityModel, List<Key>> byEntity(List<RowId> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        RowId::entity, LinkedHashMap::new, Collectors.mapping(RowId::key, Collectors.toList())));
    }
}
