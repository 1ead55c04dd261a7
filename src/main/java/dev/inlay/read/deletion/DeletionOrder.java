package dev.inlay.read.deletion;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.Resource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Orders rows of one entity that hang on each other, as those of a tree do, from the leaves up. Many rows are deleted batch
 * by batch, and a parent that came first would be refused for its children or would take them along before their turn.
 */
public final class DeletionOrder {

    private final RowTracer tracer;
    private final Resource resource;
    private final MultiValueMap<Key, Key> successors = new LinkedMultiValueMap<>();
    private final Map<Key, Integer> predecessors = new HashMap<>();

    public DeletionOrder(Queries queries, Resource resource) {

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

        EntityModel entity = resource.entity();
        entity.model().referrers(entity).stream()
                .filter(referrer -> referrer.entity().overlaps(entity))
                .forEach(referrer -> pairs(referrer.entity(), referrer.relation(), keys, this::putBefore));
        // The members of such a collection have no reference to tell of their owner.
        entity.withSubtypes()
                .forEach(type -> type.attributes(CollectionAttribute.class).stream()
                        .filter(rows -> rows.mappedBy() == null
                                && !rows.manyToMany()
                                && rows.target().overlaps(entity))
                        .forEach(rows -> pairs(type, rows, keys, (owner, member) -> putBefore(member, owner))));
    }

    /** Tells of each two of the rows of which the first has the second in a relation. */
    private void pairs(EntityModel owner, Relation relation, List<Key> keys, BiConsumer<Key, Key> pair) {
        Set<Key> all = Set.copyOf(keys);
        tracer.owners(new OwnerLink.HeldByParent(owner, relation), keys)
                .forEach((member, owners) -> owners.stream()
                        .filter(key -> all.contains(key) && !key.equals(member))
                        .forEach(key -> pair.accept(key, member)));
    }

    private void putBefore(Key earlier, Key later) {
        successors.add(earlier, later);
        predecessors.merge(later, 1, Integer::sum);
    }
}
