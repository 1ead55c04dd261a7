package dev.inlay.hibernate;

import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hibernate.CacheMode;
import org.hibernate.Session;
import org.hibernate.SessionEventListener;
import org.hibernate.UnresolvableObjectException;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventSource;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.springframework.aop.support.AopUtils;

/**
 * A session of its own inside the transaction of another. It can be cleared, and can fail, without harm to the other
 * session. Its transaction is only a name: whoever owns the connection commits or rolls back.
 */
public final class NestedSession {
    private static final Set<String> OWNERS_CALLS = Set.of("setAutoCommit", "commit", "close");

    private final EventSource outer;
    private final Session session;
    private final Set<EntityKey> touched = new HashSet<>();

    /**
     * It has the outer session's connection, tenant and filters.
     *
     * @param rewrite is given each statement after the application's own inspector
     */
    public NestedSession(Session outer, Connection connection, UnaryOperator<String> rewrite) {
        this.outer = outer.unwrap(EventSource.class);
        StatementInspector hosts = this.outer.getJdbcSessionContext().getStatementInspector();
        UnaryOperator<String> inspector =
                sql -> rewrite.apply(hosts == null ? sql : Objects.requireNonNullElse(hosts.inspect(sql), sql));
        this.session = outer.getSessionFactory()
                .withOptions()
                .connection(borrowed(connection))
                .tenantIdentifier(outer.getTenantIdentifierValue())
                .statementInspector(inspector)
                .openSession();
        // Uncommitted rows must not reach the second-level cache.
        session.setCacheMode(CacheMode.IGNORE);
        new HostFilters(outer).copyTo(session);
        session.addEventListeners(new Flushes(session.unwrap(SessionImplementor.class), touched));
        session.beginTransaction();
    }

    /**
     * Tries statements whose failure would doom the outer session's transaction. They are taken back unless the work answers true.
     *
     * @param isRefusal whether a failure counts as the answer false
     */
    public static boolean attempt(
            Session outer,
            Connection connection,
            UnaryOperator<String> rewrite,
            Predicate<Session> work,
            Predicate<RuntimeException> isRefusal)
            throws SQLException {
        Savepoint before = connection.setSavepoint();
        NestedSession nested = new NestedSession(outer, connection, rewrite);
        boolean done = false;
        try {
            done = work.test(nested.session);
        } catch (RuntimeException failure) {
            if (!isRefusal.test(failure)) {
                throw failure;
            }
        } finally {
            nested.close(false);
        }
        if (done) {
            connection.releaseSavepoint(before);
        } else {
            connection.rollback(before);
        }
        return done;
    }

    public Session session() {
        return session;
    }

    /** Sends all that a commit would, such as the rows of Envers, and lets go of the entities. */
    public void finish() {
        session.flush();
        session.unwrap(EventSource.class).getActionQueue().beforeTransactionCompletion();
        session.clear();
    }

    /**
     * Reads those entities of the outer session again that this one may have written, so that they show the change and do
     * not write it back. One whose row is gone is detached.
     */
    public void refreshOuter() {
        for (EntityKey key : touched) {
            Object entity = outer.getPersistenceContextInternal().getEntity(key);
            if (entity != null && outer.getPersistenceContextInternal().getEntry(entity) != null) {
                refresh(key, entity);
            }
        }
        touched.clear();
    }

    /** Tells caches and listeners how the transaction has ended. It sends nothing. */
    public void close(boolean committed) {
        try (session) {
            if (committed) {
                session.getTransaction().commit();
            } else {
                session.getTransaction().rollback();
            }
        }
    }

    /** With no cascade, which would fail at a deleted row and cost a statement for each of the others. */
    @SuppressWarnings("ReferenceEquality") // An entity may define equality as it likes.
    private void refresh(EntityKey key, Object entity) {
        try {
            outer.refresh(key.getEntityName(), entity, reached -> reached == entity);
        } catch (UnresolvableObjectException gone) {
            // Hibernate has detached it before it looked for the row.
        }
    }

    private static Connection borrowed(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                NestedSession.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    boolean owners = OWNERS_CALLS.contains(method.getName())
                            || (method.getName().equals("rollback") && arguments == null);
                    return owners ? null : AopUtils.invokeJoinpointUsingReflection(connection, method, arguments);
                });
    }

    /** Notes the rows that a session holds or refers to whenever it writes, as their collections may change too. */
    private record Flushes(SessionImplementor session, Set<EntityKey> touched) implements SessionEventListener {
        @Override
        public void flushStart() {
            var holders = session.getPersistenceContextInternal().getEntityHoldersByKey();
            if (holders != null) {
                touched.addAll(holders.keySet());
            }
        }
    }
}
