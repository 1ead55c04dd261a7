package dev.inlay.read.deletion;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Orders rows of one entity that hang on each other, as those of a tree do, from the leaves up. Many rows are deleted batch
 * by batch, and a parent that came first would be refused for its children or would take them along before their turn.
 */
public final class DeletionOrder {

    private final Access access;
    private final RowTracer tracer;
    private final Resource resource;
    private final Map<Key, List<Key>> successors = new HashMap<>();
    private final Map<Key, Integer> predecessors = new HashMap<>();

    public DeletionOrder(Access access, Queries queries, Resource resource) {
        this.access = access;
        this.tracer = new RowTracer(queries);
        this.resource = resource;
    }

    /** Rows that refer to each other in a circle come last, in the order that they had. */
    public List<Key> of(List<Key> keys) {
        findDependencies(keys);
        Set<Key> order = new LinkedHashSet<>();
        Deque<Key> free = new ArrayDeque<>(
                keys.stream().filter(key -> !predecessors.containsKey(key)).toList());
        while (!free.isEmpty()) {
            Key key = free.remove();
            order.add(key);
            for (Key later : successors.getOrDefault(key, List.of())) {
                if (predecessors.merge(later, -1, Integer::sum) == 0) {
                    free.add(later);
                }
            }
        }
        order.addAll(keys);
        return List.copyOf(order);
    }

    private void findDependencies(List<Key> keys) {
        Model model = access.registry().model();
        EntityModel entity = resource.entity();
        model.referrers(entity).stream()
                .filter(referrer -> overlaps(referrer.entity()))
                .forEach(referrer -> pairs(referrer.entity(), referrer.relation(), keys, this::putBefore));
        // The members of such a collection have no reference to tell of their owner.
        entity.withSubtypes()
                .forEach(type -> type.attributes(CollectionAttribute.class).stream()
                        .filter(rows -> rows.mappedBy() == null && !rows.manyToMany() && overlaps(rows.target()))
                        .forEach(rows -> pairs(type, rows, keys, (owner, member) -> putBefore(member, owner))));
    }

    /** Tells of each two of the rows of which the first has the second in a relation. */
    private void pairs(EntityModel owner, Relation relation, List<Key> keys, BiConsumer<Key, Key> pair) {
        Set<Key> all = Set.copyOf(keys);
        for (List<Key> some : Batches.ofKeys(keys)) {
            tracer.owners(owner, Condition.Constant.ALWAYS, relation, some)
                    .forEach((member, owners) -> owners.stream()
                            .filter(key -> all.contains(key) && !key.equals(member))
                            .forEach(key -> pair.accept(key, member)));
        }
    }

    private void putBefore(Key earlier, Key later) {
        successors.computeIfAbsent(earlier, absent -> new ArrayList<>()).add(later);
        predecessors.merge(later, 1, Integer::sum);
    }

    private boolean overlaps(EntityModel other) {
        return other.overlaps(resource.entity());
    }
}
