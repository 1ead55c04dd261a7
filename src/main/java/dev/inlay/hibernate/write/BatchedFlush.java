package dev.inlay.hibernate.write;

import dev.inlay.hibernate.Expressions;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerGroups;
import org.hibernate.event.spi.AbstractDatabaseOperationEvent;
import org.hibernate.event.spi.PreDeleteEvent;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * One flush of many rows. Its deletions are {@linkplain SharedDeletions shared} where they can be, and Hibernate sends the others
 * and the rows of collections in JDBC batches. A refused batch does not tell which entity is at fault, so its deletions are then
 * taken back and sent again one by one.
 */
final class BatchedFlush {

    private static final int BATCH = 500;

    private record Deletion(Object entity, EntityKey key) {}

    private final SessionImplementor session;
    private final WriteObserver observer;
    private final FlushRules rules;
    private final boolean plainSession;
    private final List<Deletion> batched = new ArrayList<>();
    private @Nullable Savepoint before;
    private @Nullable Object alone;
    private @Nullable SharedDeletions shared;
    private boolean open = true;
    private boolean hasUpdated;

    BatchedFlush(SessionImplementor session, WriteObserver observer, FlushRules rules) {
        EventListenerGroups listeners = session.getFactory().getEventListenerGroups();
        this.session = session;
        this.observer = observer;
        this.rules = rules;
        // The application's code may count on a row being gone when it hears of that.
        this.plainSession = PlainRows.allowsSavepoints(session)
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_PRE_DELETE)
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_POST_DELETE);
    }

    void flush() {
        try {
            session.flush();
        } catch (RuntimeException failure) {
            Savepoint start = before;
            if (start != null && rules.isRefusal(failure)) {
                session.setJdbcBatchSize(1);
                session.doWork(connection -> connection.rollback(start));
                batched.forEach(row -> deleteAlone(row, row.key().getPersister().getMappedClass()));
                if (alone != null) {
                    observer.aboutToWrite(alone);
                }
            }
            throw failure;
        } finally {
            session.setJdbcBatchSize(1);
        }
    }

    /** Returns whether the row is deleted already, so that its statement has to be vetoed. */
    boolean deleting(PreDeleteEvent event) {
        EntityKey key = session.generateEntityKey(event.getId(), event.getPersister());
        if (plainSession && shared == null) {
            shared = new SharedDeletions(
                    session, rules, row -> isPlain(row.entity(), row.entry().getPersister()));
        }
        if (shared == null || !isPlain(event.getEntity(), event.getPersister())) {
            deletingAlone(event.getEntity(), key);
            return false;
        }
        for (RemovedRows.Row row : shared.reach(key, hasUpdated)) {
            // Taking back the batches would bring this row back too.
            if (before != null && open) {
                batched.add(new Deletion(row.entity(), row.key()));
            }
        }
        if (shared.hasDeleted(key)) {
            return true;
        }
        if (!open || (before == null && shared.removed().count(event.getPersister()) < SharedDeletions.FEWEST)) {
            deletingAlone(event.getEntity(), key);
            return false;
        }
        if (before == null) {
            before = session.doReturningWork(Connection::setSavepoint);
        }
        session.setJdbcBatchSize(BATCH);
        batched.add(new Deletion(event.getEntity(), key));
        shared.removed().leave(key);
        return false;
    }

    /** No statement for a collection is laid at a row of its own, so a batch hides nothing. */
    void writingCollection() {
        session.setJdbcBatchSize(BATCH);
    }

    /** An insert or an update. */
    void writing(AbstractDatabaseOperationEvent event) {
        hasUpdated |= event instanceof PreUpdateEvent;
        writingAlone(event.getEntity());
    }

    /** Ends the batches of deletions, if they have begun: what follows may depend on this row, which could not be sent again. */
    private void writingAlone(Object entity) {
        if (before != null) {
            open = false;
            alone = entity;
        }
        session.setJdbcBatchSize(1);
    }

    private void deletingAlone(Object entity, EntityKey key) {
        writingAlone(entity);
        if (shared != null) {
            shared.removed().gone(key);
        }
    }

    private boolean isPlain(Object entity, EntityPersister persister) {
        return rules.mayShare(entity)
                && !persister.hasMultipleTables()
                && persister.getSqmMultiTableMutationStrategy() == null
                && persister.getAuxiliaryMapping() == null
                && persister.getIdentifierTableMapping().getDeleteDetails().getCustomSql() == null
                && !PlainRows.hasCallback(session, persister, CallbackType.POST_REMOVE);
    }

    private <T> void deleteAlone(Deletion row, Class<T> type) {
        observer.aboutToWrite(row.entity());
        CriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaDelete<T> delete = builder.createCriteriaDelete(type);
        delete.where(builder.equal(
                Expressions.identifier(delete.from(type)), row.key().getIdentifier()));
        session.createMutationQuery(delete).executeUpdate();
    }
}
