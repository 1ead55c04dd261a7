package dev.inlay.write.owner;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.Precedence;
import dev.inlay.read.query.RowTracer;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.OwnerLink;
import dev.inlay.write.owner.PendingOwners.Owner;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds the owners of the pending owners, at any height, and orders them all so that each comes after its rows. */
record OwnerOrder(InlineGraph graph, RowTracer tracer, PendingOwners owners) {

    /** The rows of a layer do not own each other, unless they do so in a circle. */
    List<List<Owner>> layers() {
        Precedence<RowId> order = climb();
        Map<RowId, List<Owner>> byRow = owners.all().stream()
                .collect(Collectors.groupingBy(Owner::row, LinkedHashMap::new, Collectors.toList()));
        return order.layers(List.copyOf(byRow.keySet())).stream()
                .map(layer -> layer.stream()
                        .flatMap(row -> byRow.getOrDefault(row, List.of()).stream())
                        .toList())
                .toList();
    }

    /** Puts each row before those that own it. */
    private Precedence<RowId> climb() {
        Precedence<RowId> order = new Precedence<>();
        Set<RowId> passed = new HashSet<>();
        List<Owner> level = owners.all();
        while (!level.isEmpty()) {
            Map<EntityModel, Map<Key, Owner>> news = new LinkedHashMap<>();
            level.stream()
                    .filter(owner -> passed.add(owner.row()))
                    .forEach(owner -> news.computeIfAbsent(owner.row().entity(), absent -> new LinkedHashMap<>())
                            .put(owner.row().key(), owner));
            List<Owner> next = new ArrayList<>();
            news.forEach((entity, rows) -> {
                for (Inline inline : graph.above(entity)) {
                    Map<Key, List<Key>> parents = tracer.owners(OwnerLink.of(inline), rows.keySet());
                    rows.forEach((key, child) -> parents.getOrDefault(key, List.of())
                            .forEach(parent -> {
                                Owner owner = child.isChanged()
                                        ? owners.add(inline, parent, 0, child.origin())
                                        : owners.add(inline.parent(), parent, child.origin());
                                owner.saves().addAll(child.saves());
                                next.add(owner);
                                order.add(child.row(), owner.row());
                            }));
                }
            });
            level = next;
        }
        return order;
    }
}
