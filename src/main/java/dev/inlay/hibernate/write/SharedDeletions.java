package dev.inlay.hibernate.write;

import dev.inlay.hibernate.Expressions;
import dev.inlay.hibernate.RowStates;
import dev.inlay.hibernate.write.RemovedRows.Row;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.Session;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Deletes the removed rows of one type in JPA's bulk deletions, when the flush has come to the first of them. A veto then spares
 * each row its own statement, while Hibernate does all else that it does for a deletion. What the database refuses is taken back
 * and left to the flush, which names the row at fault.
 */
final class SharedDeletions {

    /** Fewer rows gain nothing, as the savepoint takes two statements. */
    static final int FEWEST = 4;

    private static final int ROWS_IN_A_STATEMENT = 500;

    private final SessionImplementor session;
    private final FlushRules rules;
    private final UnhinderedDeletion unhindered;
    private final RemovedRows removed;
    private final Set<EntityKey> deleted = new HashSet<>();

    /** By the names of their roots, the hierarchies that are left to the flush. */
    private final Set<String> left = new HashSet<>();

    private final EarlyOrphans orphans;
    private boolean orphansAreGone;

    /** @param isPlain whether no code of the application runs around the statement of an entity */
    SharedDeletions(SessionImplementor session, FlushRules rules, Predicate<Row> isPlain) {
        this.session = session;
        this.rules = rules;
        this.unhindered = new UnhinderedDeletion(session.getDialect(), rules.secondsForAStatement());
        session.getFactory().getMappingMetamodel().forEachCollectionDescriptor(collection -> {
            // A bulk deletion empties such a table too, even of links that a filter hides and that should stop it.
            if (collection.getAttributeMapping().getSeparateCollectionTable() != null) {
                left.add(collection.getOwnerEntityPersister().getRootEntityName());
            }
        });
        this.removed = new RemovedRows(session, row -> isPlain.test(row) && mayShare(row));
        this.orphans = new EarlyOrphans(session.getFactory(), removed.types());
    }

    RemovedRows removed() {
        return removed;
    }

    boolean hasDeleted(EntityKey key) {
        return deleted.contains(key);
    }

    /**
     * The flush has come to a row. Returns those that were deleted for that reason. None goes before the updates, which may
     * still have to take other rows off it.
     *
     * @param afterUpdate whether the flush has sent one, and so has passed its early orphans
     */
    List<Row> reach(EntityKey key, boolean afterUpdate) {
        String hierarchy = key.getPersister().getRootEntityName();
        orphansAreGone |= afterUpdate || !orphans.mayInclude(key.getPersister());
        Collection<Row> free = removed.freeWith(key);
        if (!orphansAreGone || left.contains(hierarchy) || free.size() < FEWEST) {
            return List.of();
        }
        List<Row> rows = List.copyOf(free);
        List<Row> sent = new ArrayList<>();
        while (sent.size() < rows.size()) {
            List<Row> some = rows.subList(sent.size(), Math.min(rows.size(), sent.size() + ROWS_IN_A_STATEMENT));
            if (!rules.attempt(
                    unhindered::rewrite,
                    nested -> delete(nested, key.getPersister().getMappedClass(), some) == some.size())) {
                left.add(hierarchy);
                break;
            }
            sent.addAll(some);
        }
        for (Row row : sent) {
            deleted.add(row.key());
            removed.gone(row.key());
        }
        return sent;
    }

    /** A bulk deletion would empty the entity's cache, and an interceptor would hear of the nested session's transaction. */
    private boolean mayShare(Row row) {
        EntityPersister persister = row.entry().getPersister();
        return session.getInterceptor() instanceof EmptyInterceptor
                && !persister.canWriteToCache()
                && !persister.hasNaturalIdCache()
                && !persister.optimisticLockStyle().isAllOrDirty()
                && !persister.hasPartitionedSelectionMapping()
                && (!persister.isVersioned() || row.entry().getVersion() != null)
                && RowStates.isComplete(persister, row.entry().getDeletedState());
    }

    private <T> int delete(Session nested, Class<T> type, List<Row> rows) {
        CriteriaBuilder builder = nested.getCriteriaBuilder();
        CriteriaDelete<T> delete = builder.createCriteriaDelete(type);
        Root<T> root = delete.from(type);
        EntityPersister persister = rows.getFirst().entry().getPersister();
        if (persister.isVersioned()) {
            String version = persister.getPropertyNames()[persister.getVersionPropertyIndex()];
            delete.where(builder.or(rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> row.entry().getVersion(), LinkedHashMap::new, Collectors.toList()))
                    .entrySet()
                    .stream()
                    .map(same -> builder.and(
                            Expressions.identifier(root).in(identifiers(same.getValue())),
                            builder.equal(root.get(version), same.getKey())))
                    .toList()));
        } else {
            delete.where(Expressions.identifier(root).in(identifiers(rows)));
        }
        return unhindered.run(nested.createMutationQuery(delete));
    }

    private static List<Object> identifiers(List<Row> rows) {
        return rows.stream().map(row -> row.entry().getId()).toList();
    }
}
