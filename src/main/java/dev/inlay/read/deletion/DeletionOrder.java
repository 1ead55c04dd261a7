package dev.inlay.read.deletion;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Precedence;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.OwnerLink;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Orders rows of one entity that hang on each other, as those of a tree do, from the leaves up. Many rows are deleted batch
 * by batch, and a parent that came first would be refused for its children or would take them along before their turn.
 */
public record DeletionOrder(Queries queries, EntityModel entity) {

    /** Rows that refer to each other in a circle come last, in the order that they had. */
    public List<Key> of(List<Key> keys) {
        Precedence<Key> order = new Precedence<>();
        entity.model().referrers(entity).stream()
                .filter(referrer -> referrer.entity().overlaps(entity))
                .forEach(referrer -> pairs(referrer.entity(), referrer.relation(), keys, order::add));
        // The members of such a collection have no reference to tell of their owner.
        entity.withSubtypes()
                .forEach(type -> type.attributes(CollectionAttribute.class).stream()
                        .filter(rows -> rows.mappedBy() == null
                                && !rows.manyToMany()
                                && rows.target().overlaps(entity))
                        .forEach(rows -> pairs(type, rows, keys, (owner, member) -> order.add(member, owner))));
        return order.layers(keys).stream().flatMap(List::stream).toList();
    }

    /** Tells of each two of the rows of which the first has the second in a relation. */
    private void pairs(EntityModel owner, Relation relation, List<Key> keys, BiConsumer<Key, Key> pair) {
        Set<Key> all = Set.copyOf(keys);
        new RowTracer(queries)
                .owners(new OwnerLink.HeldByParent(owner, relation), keys)
                .forEach((member, owners) -> owners.stream()
                        .filter(key -> all.contains(key) && !key.equals(member))
                        .forEach(key -> pair.accept(key, member)));
    }
}
