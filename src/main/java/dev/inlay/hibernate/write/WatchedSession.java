package dev.inlay.hibernate.write;

import dev.inlay.hibernate.RowStates;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerGroups;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.AbstractDatabaseOperationEvent;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PreDeleteEvent;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Handles Hibernate's events for one of Inlay's write sessions, and passes what was written on to its observer. */
final class WatchedSession {

    private final SessionImplementor session;
    private final WriteObserver observer;
    private final NarrowUpdates updates = new NarrowUpdates();
    private final boolean narrows;
    private final boolean hostListens;
    private final boolean hostListensToDeletions;

    /** For each row whose statement is under way, its state before that and before the host's listeners. */
    private final IdentityHashMap<Object, @Nullable Object[]> underWay = new IdentityHashMap<>();

    private @Nullable BatchedFlush batches;

    WatchedSession(SessionImplementor session, WriteObserver observer, boolean narrows) {
        EventListenerGroups groups = session.getFactory().getEventListenerGroups();
        this.session = session;
        this.observer = observer;
        this.narrows = narrows;
        this.hostListens = WriteListener.hostListensTo(groups.eventListenerGroup_PRE_INSERT)
                || WriteListener.hostListensTo(groups.eventListenerGroup_PRE_UPDATE);
        this.hostListensToDeletions = WriteListener.hostListensTo(groups.eventListenerGroup_PRE_DELETE);
        session.addEventListeners(updates);
    }

    void flushInBatches(FlushRules rules) {
        batches = new BatchedFlush(session, observer, rules);
        try {
            batches.flush();
        } finally {
            batches = null;
        }
    }

    void checked(FlushEntityEvent event) {
        updates.checked(event);
    }

    void beforeInsert(PreInsertEvent event) {
        begin(event, event.getState().clone());
    }

    void beforeUpdate(PreUpdateEvent event) {
        updates.forgetVetoed();
        begin(event, RowStates.before(event, event.getOldState(), event.getState()));
    }

    void lastBeforeUpdate(PreUpdateEvent event) {
        if (narrows) {
            updates.begin(event);
        }
    }

    /** Returns whether to veto the statement, as the row has gone with others. */
    boolean beforeDelete(PreDeleteEvent event) {
        updates.forgetVetoed();
        begin(event, RowStates.before(event, event.getDeletedState(), null));
        return batches != null && batches.deleting(event);
    }

    void inserted(PostInsertEvent event) {
        @Nullable Object[] state = event.getState();
        @Nullable Object[] given = end(event, state);
        if (hostListens && wasVetoed(event)) {
            return;
        }
        // A row whose key the database makes is inserted at once, and so is flushed afterwards by the host too.
        if (hostListens && !event.getPersister().isIdentifierAssignedByInsert()) {
            align(event, state, event.getPersister().findDirty(state, given, event.getEntity(), event.getSession()));
        }
        wrote(event, null, state);
    }

    void updated(PostUpdateEvent event) {
        updates.finish(event);
        EntityPersister persister = event.getPersister();
        if (hostListens) {
            @Nullable Object[] held = persister.getValues(event.getEntity());
            align(
                    event,
                    event.getState(),
                    persister.findDirty(held, event.getState(), event.getEntity(), event.getSession()));
        }
        @Nullable Object[] before = end(event, event.getOldState());
        wrote(event, before, RowStates.after(event, before));
    }

    void deleted(PostDeleteEvent event) {
        wrote(event, end(event, event.getDeletedState()), null);
        if (hostListensToDeletions && !mayFindDeletedRows(event.getPersister())) {
            observer.mayHaveKept(event.getEntity());
        }
    }

    void beforeCollection() {
        if (batches != null) {
            batches.writingCollection();
        }
    }

    /** The collection may have held members before, and may hold some now. */
    void wrote(AbstractCollectionEvent event, boolean hadAny, boolean hasAny) {
        updates.forgetVetoed();
        beforeCollection();
        Object owner = event.getAffectedOwnerOrNull();
        if (owner == null
                || !(event.getCollection() instanceof Collection<?> members)
                || !event.getCollection().wasInitialized()) {
            return;
        }
        Collection<?> before = switch (hadAny ? event.getCollection().getStoredSnapshot() : null) {
            case Map<?, ?> map -> map.values();
            case Collection<?> list -> list;
            case null, default -> List.of();
        };
        String name = event.getCollectionPersister().getAttributeMapping().getAttributeName();
        observer.wroteCollection(owner, name, before, hasAny ? members : List.of());
    }

    /** Hibernate announces a vetoed insert like any other. */
    private static boolean wasVetoed(PostInsertEvent event) {
        return event.getPersister().isIdentifierAssignedByInsert()
                ? event.getId() == null
                : !event.getSession()
                        .getPersistenceContextInternal()
                        .getEntry(event.getEntity())
                        .isExistsInDatabase();
    }

    /** An {@code @SQLDelete} may just mark the row, which then stays in sight unless a restriction hides it. */
    private static boolean mayFindDeletedRows(EntityPersister persister) {
        return !persister.hasWhereRestrictions()
                && Arrays.stream(persister.getTableMappings())
                        .anyMatch(table -> table.getDeleteDetails().getCustomSql() != null);
    }

    private void begin(AbstractDatabaseOperationEvent event, @Nullable Object[] state) {
        observer.aboutToWrite(event.getEntity());
        if (batches != null && !(event instanceof PreDeleteEvent)) {
            batches.writing(event);
        }
        underWay.put(event.getEntity(), state);
    }

    private @Nullable Object[] end(AbstractDatabaseOperationEvent event, @Nullable Object[] otherwise) {
        return Objects.requireNonNullElse(underWay.remove(event.getEntity()), otherwise);
    }

    private void wrote(
            AbstractDatabaseOperationEvent event,
            @Nullable Object @Nullable [] before,
            @Nullable Object @Nullable [] after) {
        EntityPersister persister = event.getPersister();
        observer.wroteRow(
                event.getEntity(),
                before == null ? Optional.empty() : Optional.of(RowStates.byName(persister, before)),
                after == null ? Optional.empty() : Optional.of(RowStates.byName(persister, after)));
    }

    /**
     * Gives the entity what was stored, where a listener changed only one of the two. The host's own save flushes once and
     * ends there, while Inlay's next flush would take the difference for an edit.
     */
    private static void align(
            AbstractDatabaseOperationEvent event, @Nullable Object[] stored, int @Nullable [] positions) {
        EntityPersister persister = event.getPersister();
        IntStream.of(Objects.requireNonNullElse(positions, new int[0]))
                .forEach(i -> persister.setValue(
                        event.getEntity(), i, persister.getPropertyTypes()[i].deepCopy(stored[i], event.getFactory())));
    }
}
