package dev.inlay.hibernate.write;

import dev.inlay.hibernate.HibernateRelease;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.hibernate.LockMode;
import org.hibernate.Session;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.engine.internal.Nullability;
import org.hibernate.engine.internal.Versioning;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.internal.WrapVisitor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.stat.spi.StatisticsImplementor;
import org.hibernate.type.TypeHelper;
import org.jspecify.annotations.Nullable;

/**
 * Stores many new entities. Where the database makes the keys, Hibernate sends a statement for each row and waits for
 * its key. This takes the steps of {@code persist} for a run of {@link PlainRows} of one type, with one batch in the
 * middle. They end up as managed entities, of which the listeners and caches have heard as always.
 */
public final class BatchedInserts {

    /** A batch takes up to three statements besides its own. */
    private static final int SHORTEST_BATCH = 5;

    private final EventSource session;
    private final WriteObserver observer;
    private final Predicate<SQLException> isRefusal;
    private final PlainRows plain;
    private final List<Object> waiting = new ArrayList<>();
    private @Nullable InsertSql statement;

    /**
     * Only for a {@linkplain HibernateRelease#isTested tested} release, as this class may not even load with another.
     *
     * @param isRefusal whether a failure is the database's objection to a row, after which the transaction can go on
     */
    public BatchedInserts(Session session, WriteObserver observer, Predicate<SQLException> isRefusal) {
        this.session = session.unwrap(SessionImplementor.class).asEventSource();
        this.observer = observer;
        this.isRefusal = isRefusal;
        this.plain = new PlainRows(this.session);
    }

    /** Rows are written in the order in which they are added. One that is not plain is persisted at once. */
    public void add(Object entity) {
        InsertSql sql = plain.statementFor(entity).orElse(null);
        if (sql == null || (!waiting.isEmpty() && waiting.getFirst().getClass() != entity.getClass())) {
            send();
        }
        if (sql == null) {
            observer.aboutToWrite(entity);
            session.persist(entity);
        } else {
            statement = sql;
            waiting.add(entity);
        }
    }

    /** Writes the rows that wait, which then have their keys and are managed. */
    public void send() {
        InsertSql sql = statement;
        if (sql == null) {
            return;
        }
        EntityPersister persister = sql.persister();
        // Rows with keys from elsewhere wait in Hibernate's queue, and these may refer to them.
        session.getActionQueue().executeInserts();
        List<@Nullable Object[]> states = new ArrayList<>();
        waiting.forEach(entity -> states.add(prepare(entity, persister)));
        Optional<List<Object>> keys =
                states.size() < SHORTEST_BATCH ? Optional.empty() : sql.tryBatch(states, isRefusal);
        for (int i = 0; i < waiting.size(); i++) {
            Object entity = waiting.get(i);
            // A refused batch does not tell which row is at fault, as these statements do.
            Object key = keys.isPresent() ? keys.get().get(i) : insertAlone(entity, states.get(i), persister);
            persister.setIdentifier(entity, key, session);
            session.getPersistenceContextInternal().checkUniqueness(session.generateEntityKey(key, persister), entity);
            session.getActionQueue().addAction(new Written(key, states.get(i), entity, persister));
        }
        session.getActionQueue().executeInserts();
        waiting.clear();
        statement = null;
    }

    /** What Hibernate does for a plain row between {@code persist} and the statement, in its order. */
    private @Nullable Object[] prepare(Object entity, EntityPersister persister) {
        observer.aboutToWrite(entity);
        if (entity instanceof ManagedEntity enhanced) {
            track(enhanced, persister);
        }
        @Nullable Object[] state = persister.getValues(entity);
        boolean replaced = persister.isVersioned() && Versioning.seedVersion(entity, state, persister, session);
        if (persister.hasCollections()) {
            // Each collection is put into the wrapper by which Hibernate follows its changes.
            WrapVisitor collections = new WrapVisitor(entity, null, session);
            collections.processEntityPropertyValues(state, persister.getPropertyTypes());
            replaced |= collections.isSubstitutionRequired();
        }
        if (replaced) {
            persister.setValues(entity, state);
        }
        TypeHelper.deepCopy(state, persister.getPropertyTypes(), persister.getPropertyUpdateability(), state, session);
        new Nullability(session, Nullability.NullabilityCheckType.CREATE).checkNullability(state, persister);
        session.getFactory()
                .getEventListenerGroups()
                .eventListenerGroup_PRE_INSERT
                .fireEventOnEachListener(
                        new PreInsertEvent(entity, null, state, persister, session),
                        PreInsertEventListener::onPreInsert);
        return state;
    }

    /** Starts the tracker anew, and makes the placeholder that is asked for when the collections are wrapped. */
    @SuppressWarnings("NullAway") // The nulls are those that persist passes.
    private void track(ManagedEntity entity, EntityPersister persister) {
        if (entity instanceof SelfDirtinessTracker tracker) {
            tracker.$$_hibernate_clearDirtyAttributes();
        }
        entity.$$_hibernate_setUseTracker(true);
        session.getPersistenceContextInternal()
                .addEntry(entity, Status.SAVING, null, null, null, null, LockMode.WRITE, false, persister, false);
    }

    private Object insertAlone(Object entity, @Nullable Object[] state, EntityPersister persister) {
        observer.aboutToWrite(entity);
        return Objects.requireNonNull(persister.getInsertCoordinator().insert(entity, state, session))
                .getGeneratedValue(persister.getIdentifierMapping());
    }

    /** Hibernate's own action, for all that follows the statement: the session, the caches and the listeners. */
    private final class Written extends EntityInsertAction {

        Written(Object key, @Nullable Object[] state, Object entity, EntityPersister persister) {
            super(key, state, entity, Versioning.getVersion(state, persister), persister, false, session);
        }

        /** Vetoes the statement, and does the book-keeping that Hibernate skips with it. */
        @Override
        protected boolean preInsert() {
            observer.aboutToWrite(getInstance());
            PersistenceContext context = session.getPersistenceContextInternal();
            context.getEntry(getInstance()).postInsert(getState());
            context.registerInsertedKey(getPersister(), getId());
            addCollectionsByKeyToPersistenceContext(context, getState());
            StatisticsImplementor statistics = session.getFactory().getStatistics();
            if (statistics.isStatisticsEnabled()) {
                statistics.insertEntity(getPersister().getEntityName());
            }
            return true;
        }
    }
}
