package dev.inlay.read.history;

import dev.inlay.model.Attribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LoggedSave;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.ConditionEvaluator;
import dev.inlay.registry.access.Truth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the new rows of held saves would hold, by which a scope is tested on them. */
record UnsavedRowFacts(DeletedRowFacts.Targets targets, Function<PlacedRow, LoggedSave> saves)
        implements ConditionEvaluator.Facts<PlacedRow> {

    @Override
    public boolean isA(PlacedRow row, EntityModel subtype) {
        return row.source().entity().isA(subtype);
    }

    @Override
    public Optional<Key> key(EntityModel entity, PlacedRow row) {
        return Optional.empty();
    }

    @Override
    public Optional<Value> value(PlacedRow row, ValueAttribute attribute) {
        return row.after(attribute.name())
                .map(text -> LoggedValueReader.plain(attribute.type(), text))
                .or(() -> Optional.of(Value.empty()).filter(none -> !isGenerated(row, attribute.name())));
    }

    @Override
    public Function<PlacedRow, Truth> related(List<PlacedRow> rows, Relation relation, Condition condition) {
        Map<PlacedRow, KeyMention> stored = new HashMap<>();
        rows.forEach(row -> storedTarget(row, relation)
                .ifPresent(key -> stored.put(row, saves.apply(row).mention(key))));
        Set<KeyMention> met = targets.meeting(relation.target(), condition, stored.values());
        Function<PlacedRow, Truth> unsaved = new ConditionEvaluator<>(this)
                .test(
                        relation.target(),
                        rows.stream()
                                .flatMap(row -> unsavedTargets(row, relation))
                                .distinct()
                                .toList(),
                        condition);
        return row -> {
            KeyMention target = stored.get(row);
            if (target != null) {
                return met.contains(target) ? Truth.TRUE : Truth.UNKNOWN;
            }
            boolean known = relation instanceof ReferenceAttribute && !isGenerated(row, relation.name());
            return unsavedTargets(row, relation).map(unsaved).reduce(known ? Truth.FALSE : Truth.UNKNOWN, Truth::or);
        };
    }

    private static Optional<Key> storedTarget(PlacedRow row, Relation relation) {
        return row.source().isToParent((Attribute) relation)
                ? row.parent().flatMap(PlacedRow::key)
                : row.after(relation.name()).flatMap(relation.target().key()::parse);
    }

    private static Stream<PlacedRow> unsavedTargets(PlacedRow row, Relation relation) {
        Stream<PlacedRow> related = row.source().isToParent((Attribute) relation)
                ? row.parent().stream()
                : row.children().entrySet().stream()
                        .filter(inline -> inline.getKey().name().equals(relation.name()))
                        .flatMap(inline -> inline.getValue().stream());
        return related.filter(other -> other.key().isEmpty());
    }

    private static boolean isGenerated(PlacedRow row, String attribute) {
        return row.source().rules().generating(attribute).findAny().isPresent();
    }
}
