package dev.inlay.registry.access;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What entities hold in memory, be they stored or not. Their relations are loaded on use, whoever may see those. */
public record EntityFacts() implements ConditionEvaluator.Facts<Object> {

    /** What one entity answers to conditions, at the time of asking. */
    public static Function<Condition, Truth> of(EntityModel entity, Object row) {
        return condition -> new ConditionEvaluator<>(new EntityFacts())
                .test(entity, List.of(row), condition)
                .apply(row);
    }

    public static Stream<Object> targets(Object row, Relation relation) {
        return relation instanceof CollectionAttribute collection
                ? collection.of(row).stream().filter(Objects::nonNull)
                : Stream.ofNullable(((ReferenceAttribute) relation).accessor().get(row));
    }

    @Override
    public boolean isA(Object row, EntityModel subtype) {
        return subtype.model().entityOf(row).isA(subtype);
    }

    @Override
    public Optional<Key> key(EntityModel entity, Object row) {
        return entity.key().ofEntity(row);
    }

    @Override
    public Optional<Value> value(Object row, ValueAttribute attribute) {
        return Optional.of(attribute.read(attribute.accessor().get(row)));
    }

    @Override
    public Function<Object, Truth> related(List<Object> rows, Relation relation, Condition condition) {
        return row -> targets(row, relation)
                .map(target -> of(relation.target(), target).apply(condition))
                .reduce(Truth.FALSE, Truth::or);
    }
}
