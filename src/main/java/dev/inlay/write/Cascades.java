package dev.inlay.write;

import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.registry.Condition;
import dev.inlay.registry.RowSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Gets ahead of the cascades that reach declared entities. Their rows lose the rows of their inlines first, as if they were
 * deleted on their own screens. Those under {@code ON DELETE CASCADE} are then removed through Hibernate, so that they are
 * judged, hooked and recorded like the rows of any cascade. Other entities are left to the mapping and the database.
 */
final class Cascades {

    /** A way from rows that go to others that go with them. */
    private record Step(EntityModel entity, UnaryOperator<Condition> ofOwners, boolean byDatabase) {}

    private final Work work;
    private final BiConsumer<RowSource, Map<Key, Object>> eraseInlines;
    private final Map<EntityModel, Set<Key>> passed = new HashMap<>();

    Cascades(Work work, BiConsumer<RowSource, Map<Key, Object>> eraseInlines) {
        this.work = work;
        this.eraseInlines = eraseInlines;
    }

    void overtake(EntityModel entity, Set<Key> going) {
        passed(entity).addAll(going);
        for (Step step : steps(entity)) {
            if (!matters(step, new HashSet<>())) {
                continue;
            }
            Map<Key, Object> rows = new LinkedHashMap<>(
                    work.queries().lock(step.entity(), step.ofOwners().apply(Condition.keyIn(going))));
            rows.keySet().removeAll(passed(step.entity()));
            rows.values().removeIf(row -> !work.session().contains(row));
            if (!rows.isEmpty()) {
                declared(rows).forEach(eraseInlines);
                overtake(step.entity(), rows.keySet());
            }
            if (isOvertaken(step)) {
                for (Object row : rows.values()) {
                    Relations.release(step.entity(), row);
                    work.session().remove(row);
                }
            }
        }
    }

    private Map<RowSource, Map<Key, Object>> declared(Map<Key, Object> rows) {
        Map<RowSource, Map<Key, Object>> bySource = new LinkedHashMap<>();
        rows.forEach((key, row) -> {
            EntityModel type = work.model().entityOf(row);
            work.access()
                    .registry()
                    .resource(type)
                    .ifPresent(own -> bySource.computeIfAbsent(own.as(type), absent -> new LinkedHashMap<>())
                            .put(key, row));
        });
        return bySource;
    }

    /** Whether a step leads, at any depth, to rows that need anything done. Most do not, and then cost no statement. */
    private boolean matters(Step step, Set<EntityModel> asked) {
        return isOvertaken(step)
                || places(step.entity())
                        .anyMatch(place -> !place.form().inlines().isEmpty())
                || (asked.add(step.entity()) && steps(step.entity()).stream().anyMatch(next -> matters(next, asked)));
    }

    private boolean isOvertaken(Step step) {
        return step.byDatabase() && places(step.entity()).findAny().isPresent();
    }

    /** An entity with no declaration may have subtypes with one. */
    private Stream<RowSource> places(EntityModel entity) {
        return Stream.concat(Stream.of(entity), entity.subtypes().stream())
                .flatMap(type -> work.access().registry().resource(type).map(own -> own.as(type)).stream());
    }

    private List<Step> steps(EntityModel entity) {
        Stream<Step> byDatabase = work.model().referrers(entity).stream()
                .filter(referrer -> referrer.onDelete() == Column.OnDelete.CASCADE)
                .map(referrer ->
                        new Step(referrer.entity(), owners -> Condition.related(referrer.relation(), owners), true));
        Stream<Step> byMapping = Stream.concat(Stream.of(entity), entity.subtypes().stream())
                .flatMap(type -> work.model().cascades(type).stream()
                        .map(relation -> new Step(
                                relation.target(), owners -> Condition.memberOf(type, relation, owners), false)));
        return Stream.concat(byDatabase, byMapping).toList();
    }

    private Set<Key> passed(EntityModel entity) {
        return passed.computeIfAbsent(entity, absent -> new HashSet<>());
    }
}
