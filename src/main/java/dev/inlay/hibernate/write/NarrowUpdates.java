package dev.inlay.hibernate.write;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.hibernate.SessionEventListener;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Makes an UPDATE name only the columns that changed. Hibernate otherwise writes every column back, and not all survive
 * the trip: a converter may trim, a FLOAT may round, a TINYINT(1) of 2 comes back as 1.
 *
 * <p>{@code @DynamicUpdate} would do it, but belongs to the host's mapping, and Hibernate has no switch for one session.
 * It does narrow the update of a read-only entity, so the entity is marked as one while its statement is built. Wherever
 * the narrow statement would store less than the host's own, the host's own is sent.
 */
final class NarrowUpdates implements SessionEventListener {

    @SuppressWarnings("ArrayRecordComponent") // No mark is compared with another.
    private record Mark(EntityEntry entry, Object entity, Object[] oldState) {}

    private final IdentityHashMap<Object, int[]> dirty = new IdentityHashMap<>();
    private @Nullable Mark mark;

    /** Notes the attributes that Hibernate found changed, which are those that a narrow update names. */
    void checked(FlushEntityEvent event) {
        if (event.getDirtyProperties() != null) {
            dirty.put(event.getEntity(), event.getDirtyProperties());
        }
    }

    /** After all other listeners, as they may change the state and must not meet a marked entity. */
    void begin(PreUpdateEvent event) {
        EntityEntry entry = event.getSession().getPersistenceContextInternal().getEntry(event.getEntity());
        if (entry != null
                && entry.getStatus() == Status.MANAGED
                && event.getOldState() != null
                && writesAllColumnsByItself(event.getPersister())
                && knowsAllChanges(event)) {
            entry.setStatus(Status.READ_ONLY);
            mark = new Mark(entry, event.getEntity(), event.getOldState());
        }
    }

    @Override
    public void jdbcPrepareStatementStart() {
        if (mark != null) {
            mark.entry().setStatus(Status.MANAGED);
            mark = null;
        }
    }

    /** Where there turned out to be no column to write, does the book-keeping that Hibernate skipped for the mark. */
    void finish(PostUpdateEvent event) {
        unmark(event.getState());
    }

    /** If a listener vetoed the last update, gives the entity back the snapshot that the mark took from it. */
    void forgetVetoed() {
        if (mark != null) {
            unmark(mark.oldState());
        }
    }

    @Override
    public void flushEnd(int entities, int collections) {
        forgetVetoed();
        dirty.clear();
    }

    private void unmark(Object[] snapshot) {
        Mark marked = mark;
        if (marked != null) {
            jdbcPrepareStatementStart();
            marked.entry().postUpdate(marked.entity(), snapshot, marked.entry().getVersion());
        }
    }

    /** A statement of the host's, as by {@code @SQLUpdate}, has a parameter for every column. */
    private static boolean writesAllColumnsByItself(EntityPersister persister) {
        return !persister.isDynamicUpdate()
                && Arrays.stream(persister.getTableMappings())
                        .allMatch(table -> table.getUpdateDetails().getCustomSql() == null);
    }

    /** Hibernate misses what a listener puts into the state, and what gets past the tracker of an enhanced class. */
    private boolean knowsAllChanges(PreUpdateEvent event) {
        EntityPersister persister = event.getPersister();
        int[] known = dirty.getOrDefault(event.getEntity(), new int[0]);
        int[] changed =
                persister.findDirty(event.getState(), event.getOldState(), event.getEntity(), event.getSession());
        return changed == null
                || IntStream.of(changed)
                        .filter(position -> !persister.isVersioned() || position != persister.getVersionPropertyIndex())
                        .allMatch(position -> IntStream.of(known).anyMatch(it -> it == position));
    }
}
