package dev.inlay.hibernate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionEventListener;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** What Inlay needs of a session beyond its public interface. */
public final class Sessions {

    private Sessions() {}

    public static int entityCount(Session session) {
        return session.getStatistics().getEntityCount();
    }

    public static boolean isEmpty(Session session) {
        return session.getStatistics().getEntityCount() == 0;
    }

    public static boolean hasProxyOfSupertype(Session session, Class<?> entity, Object identifier) {
        SessionImplementor own = session.unwrap(SessionImplementor.class);
        Object proxy = own.getPersistenceContextInternal()
                .getProxy(own.generateEntityKey(
                        identifier, own.getFactory().getMappingMetamodel().getEntityDescriptor(entity)));
        return proxy != null && !entity.isInstance(proxy);
    }

    /** Not counting the empty instances that stand for the rows of enhanced entities. */
    public static long loadedEntities(Session session) {
        return Arrays.stream(session.unwrap(SessionImplementor.class)
                        .getPersistenceContextInternal()
                        .reentrantSafeEntityEntries())
                .filter(row -> Hibernate.isInitialized(row.getKey()))
                .count();
    }

    /** The entities that the next flush deletes, those that a cascade reached included. */
    public static List<Object> removedEntities(Session session) {
        return Arrays.stream(session.unwrap(SessionImplementor.class)
                        .getPersistenceContextInternal()
                        .reentrantSafeEntityEntries())
                .filter(row -> row.getValue().getStatus() == Status.DELETED)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** What an entity held when the session last read or wrote it, by attribute. None if it has no row yet. */
    public static Optional<Map<String, @Nullable Object>> loadedState(Session session, Object entity) {
        return Optional.ofNullable(session.unwrap(SessionImplementor.class)
                        .getPersistenceContextInternal()
                        .getEntry(entity))
                .filter(EntityEntry::isExistsInDatabase)
                // Hibernate keeps no state for an entity that cannot change.
                .map(entry -> entry.getLoadedState() == null
                        ? Map.of()
                        : RowStates.byName(entry.getPersister(), entry.getLoadedState()));
    }

    /** Gives back a connection that the session holds outside a transaction. It takes another when it next needs one. */
    public static void releaseIdleConnection(Session session) {
        if (!HibernateRelease.isTested(session.getEntityManagerFactory())) {
            return;
        }
        var jdbc = session.unwrap(SessionImplementor.class).getJdbcCoordinator().getLogicalConnection();
        if (!session.getTransaction().isActive() && !jdbc.getResourceRegistry().hasRegisteredResources()) {
            jdbc.manualDisconnect();
        }
    }

    /** The plain and embedded attributes of an enhanced entity that Hibernate leaves out when it loads a row. */
    public static List<String> lazyAttributes(Session session, Class<?> entity) {
        EntityPersister persister = session.unwrap(SessionImplementor.class)
                .getFactory()
                .getMappingMetamodel()
                .getEntityDescriptor(entity);
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .filter(i -> persister.getPropertyLaziness()[i] && !persister.getPropertyTypes()[i].isAssociationType())
                .mapToObj(i -> persister.getPropertyNames()[i])
                .toList();
    }

    /** Gives each statement that the session sends some seconds of its own. */
    public static void limitEachStatement(Session session, IntSupplier seconds) {
        session.addEventListeners(new Renewal(session.unwrap(SessionImplementor.class), seconds));
    }

    /** Hibernate gives each statement what is left of its transaction's time, so that time starts anew for each. */
    private record Renewal(SessionImplementor session, IntSupplier seconds) implements SessionEventListener {

        @Override
        public void jdbcPrepareStatementStart() {
            // A second more, as Hibernate rounds down what is left.
            session.getJdbcCoordinator().setTransactionTimeOut(seconds.getAsInt() + 1);
        }

        @Override
        public void jdbcConnectionAcquisitionEnd() {
            jdbcPrepareStatementStart();
        }
    }
}
