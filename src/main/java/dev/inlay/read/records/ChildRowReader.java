package dev.inlay.read.records;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryConditions;
import dev.inlay.read.sql.Ordering;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.QueryTree;
import dev.inlay.read.sql.RowQuery;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Sort;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Reads the rows below many parents at once, in one statement or two. The caller vouches that the user may view the parents. */
record ChildRowReader(Access access, Queries queries) {

    /**
     * Which rows to read, and how much of each.
     *
     * @param most how many there may be below all parents together
     */
    record Wanted(Function<RowSource, List<Field>> fields, ListQuery query, Condition among, int most) {}

    Map<Key, List<Row>> of(RecordOutline.Rows list, EntityModel parent, Collection<Key> parents, Wanted wanted) {
        RowSource source = list.source();
        Ownership ownership = list.ownership();
        if (parents.isEmpty() || !access.may(Operation.VIEW, source)) {
            return Map.of();
        }
        if (source instanceof Inline inline && ownership instanceof Ownership.Elements elements) {
            return new ElementRows(access, queries, inline, elements.attribute()).of(parents, wanted.query());
        }
        QueryConditions conditions = new QueryConditions(access);
        List<Sort> order = conditions.order(source, wanted.query());
        Condition where = ownership
                .childrenOf(Condition.keyIn(parents))
                .and(access.liveRows(source.entity()))
                .and(conditions.within(source, wanted.query()))
                .and(wanted.among());
        if (where == Condition.Constant.NEVER) {
            return Map.of();
        }
        boolean indexed = ownership.isIndexed() && order.isEmpty();
        Optional<ReferenceAttribute> toParent = ownership.foreignKey().filter(it -> !indexed);

        MultiValueMap<Key, Key> parentsOf = new LinkedMultiValueMap<>();
        Map<Key, Row> rows = rows(source, where, order, wanted, toParent, parentsOf);
        MultiValueMap<Key, Row> families = new LinkedMultiValueMap<>();
        BiConsumer<Key, Key> add =
                (owner, child) -> Optional.ofNullable(rows.get(child)).ifPresent(row -> families.add(owner, row));
        if (toParent.isEmpty() && !rows.isEmpty()) {
            pairs(ownership, parent, parents, indexed, indexed ? add : (owner, child) -> parentsOf.add(child, owner));
        }
        rows.keySet()
                .forEach(child -> parentsOf.getOrDefault(child, List.of()).forEach(owner -> add.accept(owner, child)));
        return families;
    }

    /** The rows in their order. Where they have a foreign key to their parents, the same statement notes those. */
    private Map<Key, Row> rows(
            RowSource source,
            Condition where,
            List<Sort> order,
            Wanted wanted,
            Optional<ReferenceAttribute> toParent,
            MultiValueMap<Key, Key> parentsOf) {
        boolean mixed = !source.variants().isEmpty();
        Map<Key, Row> rows = new RowQuery(queries, access, source)
                .run(
                        mixed ? List.of() : wanted.fields().apply(source),
                        where,
                        new RowQuery.Children(Ordering.by(order, false), wanted.most(), toParent, parentsOf::set));
        return mixed ? queries.byType(source, rows.values(), wanted.fields()) : rows;
    }

    /** Tells of each parent and each of its rows, whoever may see that. */
    private void pairs(
            Ownership ownership,
            EntityModel parent,
            Collection<Key> parents,
            boolean indexed,
            BiConsumer<Key, Key> pair) {
        Relation relation = ownership instanceof Ownership.Single single
                ? single.attribute()
                : ownership.collection().orElseThrow();
        var pairs = queries.statements()
                .prepare(
                        new Pairs(parent, relation, ownership.child(), indexed),
                        Condition.keyIn(parents),
                        Predicates.Plan.PER_ROW);
        pairs.run().forEach(tuple -> pairs.reader().accept(tuple, pair));
    }

    private record Pairs(EntityModel entity, Relation relation, EntityModel child, boolean indexed)
            implements Template<BiConsumer<Tuple, BiConsumer<Key, Key>>> {

        @Override
        public BiConsumer<Tuple, BiConsumer<Key, Key>> build(QueryTree tree) {
            var ownerOf = tree.key();
            var childOf = tree.projection().key(List.of(relation), child);
            if (indexed) {
                tree.orderByIndex(relation);
            }
            return (tuple, pair) -> childOf.apply(tuple).ifPresent(key -> pair.accept(ownerOf.apply(tuple), key));
        }
    }
}
