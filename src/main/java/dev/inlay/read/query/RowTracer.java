package dev.inlay.read.query;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Projection;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds what is left today of some rows, and what they belong to. Nothing here may be shown unless it met the scope. */
public record RowTracer(Queries queries) {

    /**
     * A row that is still stored.
     *
     * @param live whether it is not marked as deleted
     * @param parent the key in its reference to a parent, whoever may view that
     */
    public record Trace(EntityModel type, boolean inScope, boolean live, List<Value> values, Optional<Key> parent) {}

    /** The rows that have these keys, in or out of a scope, with their values at some paths. */
    public Map<Key, Trace> of(
            RowRules rules,
            Collection<Key> keys,
            Condition scope,
            List<AttributePath> paths,
            Optional<ReferenceAttribute> toParent) {
        if (keys.isEmpty()) {
            return Map.of();
        }
        EntityModel entity = rules.entity();
        Select select = queries.select(entity);
        Projection projection = select.projection();
        var keyOf = select.key();
        var typeOf = projection.type(entity);
        var inScope = holds(select, scope);
        var live = holds(select, rules.live());
        var values = paths.stream().map(projection::value).toList();
        var parent = toParent.map(reference -> projection.key(List.of(reference), reference.target()));
        Map<Key, Trace> traces = new HashMap<>();
        for (Tuple row : select.run(Condition.keyIn(keys), Predicates.Plan.PER_ROW)) {
            List<Value> held = values.stream().map(value -> value.apply(row)).toList();
            Optional<Key> above = parent.flatMap(key -> key.apply(row));
            traces.put(
                    keyOf.apply(row), new Trace(typeOf.apply(row), inScope.apply(row), live.apply(row), held, above));
        }
        return traces;
    }

    /** For each of some rows that has any, all its owners. */
    public Map<Key, List<Key>> owners(OwnerLink link, Collection<Key> rows) {
        Map<Key, List<Key>> owners = new HashMap<>();
        for (List<Key> some : Batches.ofKeys(rows)) {
            owners.putAll(
                    switch (link) {
                        case OwnerLink.HeldByParent held ->
                            owners(held.parent(), Condition.Constant.ALWAYS, held.relation(), some);
                        case OwnerLink.HeldByChild held -> parents(held, some);
                    });
        }
        return owners;
    }

    private Map<Key, List<Key>> parents(OwnerLink.HeldByChild link, Collection<Key> rows) {
        Select select = queries.select(link.child());
        var keyOf = select.key();
        var parentOf = select.projection().parentKey(link.reference());
        Map<Key, List<Key>> parents = new HashMap<>();
        for (Tuple row : select.run(Condition.keyIn(rows), Predicates.Plan.PER_ROW)) {
            parentOf.apply(row).ifPresent(parent -> parents.put(keyOf.apply(row), List.of(parent)));
        }
        return parents;
    }

    /** For each of some rows, those of the owners that have it in a relation. */
    public Map<Key, List<Key>> owners(EntityModel owner, Condition among, Relation relation, Collection<Key> members) {
        if (members.isEmpty() || among == Condition.Constant.NEVER) {
            return Map.of();
        }
        Select select = queries.select(owner);
        List<Relation> step = List.of(relation);
        var ownerOf = select.key();
        var memberOf = select.projection().key(step, relation.target());
        select.restrict(select.joins().meets(step, relation.target(), Condition.keyIn(members)));
        return select.run(among, Predicates.Plan.PER_ROW).stream()
                .collect(Collectors.groupingBy(
                        row -> memberOf.apply(row).orElseThrow(), Collectors.mapping(ownerOf, Collectors.toList())));
    }

    private static Function<Tuple, Boolean> holds(Select select, Condition condition) {
        return condition instanceof Condition.Constant
                ? row -> condition == Condition.Constant.ALWAYS
                : select.holds(condition);
    }
}
