package dev.inlay.read.deletion;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Lets records that are deleted one after another share their queries. A cohort is all their rows at one level, and what is
 * asked about some of it is asked once about the whole. That holds because nothing is flushed until the last has had its turn.
 */
public final class DeletionCohorts {

    /** The rows that hang on a cohort in one way, and the owners of each. */
    private record Below(Map<Key, Object> rows, Map<Key, List<Key>> owners) {}

    private record Cohort(EntityModel root, Set<Key> keys, Map<Object, Boolean> passed, Map<Object, Below> below) {}

    private final Queries queries;
    private final List<Cohort> cohorts = new ArrayList<>();

    public DeletionCohorts(Queries queries) {
        this.queries = queries;
    }

    public void add(EntityModel entity, Collection<Key> keys) {
        if (keys.size() > 1) {
            cohorts.add(new Cohort(entity.root(), new LinkedHashSet<>(keys), new HashMap<>(), new HashMap<>()));
        }
    }

    public boolean isEmpty() {
        return cohorts.isEmpty();
    }

    /** From now on each record asks for itself. */
    public void dissolve() {
        cohorts.clear();
    }

    /**
     * Whether the whole cohort of some rows passes a test, which each part of it then does too. If not, or if they have no
     * cohort, the caller has to test its own rows.
     *
     * @param question tells the test from others
     */
    public boolean allPass(Object question, EntityModel entity, Collection<Key> keys, Predicate<Set<Key>> test) {
        return around(entity, keys)
                .filter(cohort ->
                        cohort.passed().computeIfAbsent(List.of(question, entity), absent -> test.test(cohort.keys())))
                .isPresent();
    }

    /**
     * Locks the rows that hang on some owners.
     *
     * @param link the same way as the function's, from the other end; none where it cannot be traced
     */
    public Map<Key, Object> lockBelow(
            EntityModel owner,
            Set<Key> owners,
            Optional<OwnerLink> link,
            EntityModel entity,
            UnaryOperator<Condition> ofOwners) {
        Cohort cohort = around(owner, owners).orElse(null);
        if (cohort == null || link.isEmpty()) {
            return lock(entity, ofOwners, owners);
        }
        Below below = cohort.below().computeIfAbsent(List.of(link.get(), entity), absent -> {
            Map<Key, Object> rows = lock(entity, ofOwners, cohort.keys());
            add(entity, rows.keySet());
            return new Below(rows, new RowTracer(queries).owners(link.get(), rows.keySet()));
        });
        Map<Key, Object> own = new LinkedHashMap<>();
        for (Map.Entry<Key, Object> row : below.rows().entrySet()) {
            List<Key> above = below.owners().getOrDefault(row.getKey(), List.of());
            if (above.stream().anyMatch(owners::contains)) {
                own.put(row.getKey(), row.getValue());
            } else if (above.stream().noneMatch(cohort.keys()::contains)) {
                // The database takes two keys for the same that Java does not.
                dissolve();
                return lock(entity, ofOwners, owners);
            }
        }
        return own;
    }

    private Map<Key, Object> lock(EntityModel entity, UnaryOperator<Condition> ofOwners, Set<Key> owners) {
        Map<Key, Object> rows = new LinkedHashMap<>();
        Batches.ofKeys(owners)
                .forEach(some -> rows.putAll(queries.lock(entity, ofOwners.apply(Condition.keyIn(some)))));
        return rows;
    }

    private Optional<Cohort> around(EntityModel entity, Collection<Key> keys) {
        return cohorts.stream()
                .filter(cohort -> !keys.isEmpty()
                        && cohort.root().equals(entity.root())
                        && cohort.keys().containsAll(keys))
                .findFirst();
    }
}
