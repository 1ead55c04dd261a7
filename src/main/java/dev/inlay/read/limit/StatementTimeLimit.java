package dev.inlay.read.limit;

import dev.inlay.hibernate.Sessions;
import dev.inlay.model.mapping.Dbms;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.jdbc.ReturningWork;
import org.springframework.aop.support.AopUtils;

/**
 * Has the database stop each statement of a session that takes too long, whether it works or waits for a lock. The limit
 * is for one statement, so work of any length that consists of short ones gets done. The driver does the stopping.
 */
public final class StatementTimeLimit {

    private static final String SECONDS = StatementTimeLimit.class.getName();

    private StatementTimeLimit() {}

    /** Covers all that Hibernate sends, lazy loads and flushes included. A later call replaces the limit. */
    public static void set(Session session, int seconds) {
        if (!session.getProperties().containsKey(SECONDS)) {
            Sessions.limitEachStatement(session, () -> seconds(session));
        }
        session.setProperty(SECONDS, seconds);
    }

    /** Multiplies the limit, for the rest of the session. */
    public static void extend(Session session, int times) {
        set(session, Math.multiplyExact(seconds(session), times));
    }

    /** In place of {@link Session#doWork}, whose statements Hibernate does not see. */
    public static void doWork(Session session, org.hibernate.jdbc.Work work) {
        doReturningWork(session, connection -> {
            work.execute(connection);
            return true;
        });
    }

    /** In place of {@link Session#doReturningWork}. */
    public static <R> R doReturningWork(Session session, ReturningWork<R> work) {
        return session.doReturningWork(connection -> {
            try {
                return work.execute(limited(connection, seconds(session)));
            } finally {
                // H2 keeps a statement's limit for the connection, which goes back to the host's pool.
                if (isH2(session) && !connection.isClosed()) {
                    try (Statement statement = connection.createStatement()) {
                        statement.setQueryTimeout(0);
                    }
                }
            }
        });
    }

    /** Runs work that takes locks. H2 cannot stop a statement that waits for one, and has a setting for that wait. */
    public static <R> R locking(Session session, Supplier<R> work) {
        if (!isH2(session)) {
            return work.get();
        }
        long before = session.doReturningWork(connection -> swapLockTimeout(connection, 1000L * seconds(session)));
        try {
            return work.get();
        } finally {
            session.doWork(connection -> {
                if (!connection.isClosed()) {
                    swapLockTimeout(connection, before);
                }
            });
        }
    }

    private static long swapLockTimeout(Connection connection, long millis) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("call lock_timeout()")) {
            row.next();
            long before = row.getLong(1);
            statement.execute("set lock_timeout " + millis);
            return before;
        }
    }

    private static boolean isH2(Session session) {
        return Dbms.of(session.getEntityManagerFactory()) == Dbms.H2;
    }

    public static int seconds(Session session) {
        return (Integer) Objects.requireNonNull(session.getProperties().get(SECONDS));
    }

    private static Connection limited(Connection connection, int seconds) {
        return (Connection) Proxy.newProxyInstance(
                StatementTimeLimit.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (proxy, method, arguments) -> {
                    Object result = AopUtils.invokeJoinpointUsingReflection(connection, method, arguments);
                    if (result instanceof Statement statement) {
                        statement.setQueryTimeout(seconds);
                    }
                    return result;
                });
    }
}
