package dev.inlay.write.pipeline;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Referrer;
import dev.inlay.model.value.Key;
import dev.inlay.read.deletion.CascadeObstacles;
import dev.inlay.read.deletion.DeletePlan;
import dev.inlay.read.deletion.DeletionCohorts;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.Restriction;
import dev.inlay.text.Messages;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Gets ahead of cascades. The rows that they reach lose the rows of their inlines first, as if they were deleted on their own
 * screens. Those under {@code ON DELETE CASCADE} are then removed through Hibernate, so that they are judged, hooked and
 * recorded like the rows of any cascade. What cannot be removed that way blocks the deletion.
 */
public final class CascadeWalker {

    /** A way from rows that go to others that go with them. */
    public record Step(
            EntityModel entity, UnaryOperator<Condition> ofOwners, Optional<OwnerLink> link, boolean byDatabase) {}

    private final SaveContext context;
    private final DeletionCohorts cohorts;
    private final ChangeNode blamed;
    private final BiConsumer<RowSource, Map<Key, Object>> eraseInlines;
    private final Map<EntityModel, Set<Key>> passed = new HashMap<>();

    CascadeWalker(
            SaveContext context,
            DeletionCohorts cohorts,
            ChangeNode blamed,
            BiConsumer<RowSource, Map<Key, Object>> eraseInlines) {
        this.context = context;
        this.cohorts = cohorts;
        this.blamed = blamed;
        this.eraseInlines = eraseInlines;
    }

    public static List<Step> steps(Model model, EntityModel entity) {
        Stream<Step> byReference = model.referrers(entity).stream()
                .filter(referrer -> referrer.onDelete() == Column.OnDelete.CASCADE)
                .map(referrer -> new Step(
                        referrer.entity(),
                        owners -> Condition.related(referrer.relation(), owners),
                        referrer.relation() instanceof ReferenceAttribute reference
                                ? Optional.of(new OwnerLink.HeldByChild(entity, referrer.entity(), reference))
                                : Optional.empty(),
                        true));
        Stream<Step> byOwnRelation = entity.withSubtypes()
                .flatMap(type -> model.cascades(type).stream()
                        .map(relation -> new Step(
                                relation.target(),
                                owners -> Condition.memberOf(type, relation, owners),
                                Optional.of(new OwnerLink.HeldByParent(type, relation)),
                                model.isCascadedByDatabase(type, relation))));
        return Stream.concat(byReference, byOwnRelation).toList();
    }

    /** Before any row that hangs on these is loaded. They are locked, so none can come to refer to them afterwards. */
    void checkObstacles(EntityModel entity, Set<Key> going) {
        CascadeObstacles obstacles = new CascadeObstacles(context.queries());
        if (context.model().cascadingKeys(entity).isEmpty()
                || cohorts.allPass(
                        "obstacles",
                        entity,
                        going,
                        all -> obstacles.of(entity, all).isEmpty())) {
            return;
        }
        // The rows of the others may be too many to load.
        cohorts.dissolve();
        obstacles.of(entity, going).ifPresent(obstacle -> {
            String table = context.access().user().isAdmin() ? " (%s)".formatted(obstacle.table()) : "";
            context.problems()
                    .conflict(
                            blamed,
                            obstacle.effect() == DeletePlan.Effect.TOO_MANY
                                    ? Messages.text(
                                            "problem.cascadeTooLarge", blamed.noun(), table, CascadeObstacles.MOST_ROWS)
                                    : Messages.text("problem.cascadeOutOfReach", blamed.noun(), table));
            throw context.problems().refusal();
        });
    }

    void overtake(EntityModel entity, Set<Key> going) {
        passed(entity).addAll(going);
        oneWayLinks(entity)
                .filter(holders -> !cohorts.allPass(holders, entity, going, all -> !isLinked(holders, all)))
                .forEach(holders -> unlink(holders, going));
        for (Step step : steps(context.model(), entity)) {
            if (!matters(step, new HashSet<>())) {
                continue;
            }
            Map<Key, Object> rows = cohorts.lockBelow(entity, going, step.link(), step.entity(), step.ofOwners());
            rows.keySet().removeAll(passed(step.entity()));
            rows.values().removeIf(row -> !context.session().contains(row));
            if (!rows.isEmpty()) {
                checkObstacles(step.entity(), rows.keySet());
                byPlace(rows).forEach(eraseInlines);
                overtake(step.entity(), rows.keySet());
            }
            if (step.byDatabase()) {
                RowRemover.remove(context, rows.values());
            }
        }
    }

    /** The many-to-manys that lead to an entity which knows nothing of them, and whose links the database would delete. */
    private Stream<Referrer> oneWayLinks(EntityModel entity) {
        return context.model().referrers(entity).stream()
                .filter(referrer -> referrer.onDelete() == Column.OnDelete.DETACH
                        && referrer.relation() instanceof CollectionAttribute links
                        && links.otherSide(referrer.entity().javaType()).isEmpty());
    }

    private boolean isLinked(Referrer holders, Set<Key> targets) {
        return Batches.ofKeys(targets).stream()
                .anyMatch(some -> context.queries()
                                .count(holders.entity(), Condition.related(holders.relation(), Condition.keyIn(some)))
                        > 0);
    }

    private void unlink(Referrer holders, Set<Key> going) {
        CollectionAttribute links = (CollectionAttribute) holders.relation();
        for (List<Key> some : Batches.ofKeys(going)) {
            Condition targets = Condition.keyIn(some);
            Collection<Object> rows =
                    context.queries().entities(links.target(), targets).values();
            context.queries()
                    .lock(holders.entity(), Condition.related(links, targets))
                    .values()
                    .forEach(holder -> RelationSides.unlink(links, holder, rows));
        }
    }

    private Map<RowSource, Map<Key, Object>> byPlace(Map<Key, Object> rows) {
        Map<RowSource, Map<Key, Object>> bySource = new LinkedHashMap<>();
        Map<EntityModel, List<RowSource>> places = new HashMap<>();
        rows.forEach((key, row) -> places.computeIfAbsent(
                        context.model().entityOf(row), context.access().registry()::places)
                .forEach(place -> bySource.computeIfAbsent(place, absent -> new LinkedHashMap<>())
                        .put(key, row)));
        return bySource;
    }

    /** Whether a step leads, at any depth, to rows that need anything done. Most do not, and then cost no statement. */
    private boolean matters(Step step, Set<EntityModel> asked) {
        EntityModel entity = step.entity();
        return step.byDatabase()
                || (!cohorts.isEmpty() && isGuarded(entity))
                || oneWayLinks(entity).findAny().isPresent()
                || !context.model().cascadingKeys(entity).isEmpty()
                || entity.withSubtypes()
                        .flatMap(type -> context.access().registry().places(type).stream())
                        .anyMatch(place -> !place.form().inlines().isEmpty())
                || (asked.add(entity)
                        && steps(context.model(), entity).stream().anyMatch(next -> matters(next, asked)));
    }

    /** Such rows are checked once a cascade has taken them, which is one query for all if their cohort is known by then. */
    private boolean isGuarded(EntityModel entity) {
        return context.access().deletable(entity) != Condition.Constant.ALWAYS
                || !context.access()
                        .restrictions()
                        .locks(entity, Restriction::stopsDeletion)
                        .isEmpty();
    }

    private Set<Key> passed(EntityModel entity) {
        return passed.computeIfAbsent(entity, absent -> new HashSet<>());
    }
}
