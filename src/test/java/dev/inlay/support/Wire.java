package dev.inlay.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** What lies between the connection pool and the database. It records statements, and can make one fail. */
public final class Wire extends AbstractDataSource {

    private record Trap(String sqlStart, SQLException failure, boolean cuts) {}

    private final TestDatabase database;
    private final AtomicReference<Trap> trap = new AtomicReference<>();
    private final AtomicBoolean losesAnswer = new AtomicBoolean();
    private volatile Trap block;
    private volatile List<String> recording;
    private final Map<Object, CompletableFuture<Boolean>> held = new ConcurrentHashMap<>();
    private volatile String holding;
    private volatile int loginTimeout;

    Wire(TestDatabase database) {
        this.database = database;
    }

    /** The statements that some work sends, in lower case. A batch counts as one. */
    public List<String> record(Runnable work) {
        List<String> sent = Collections.synchronizedList(new ArrayList<>());
        recording = sent;
        try {
            work.run();
        } finally {
            recording = null;
        }
        return List.copyOf(sent);
    }

    /** Loses the connection that next sends a statement which starts like this, or that calls {@code commit}. */
    public void cutAt(String sqlStart) {
        trap.set(new Trap(sqlStart, linkFailure(), true));
    }

    /** Answers the next statement that starts like this with a failure. */
    public void failAt(String sqlStart, SQLException failure) {
        trap.set(new Trap(sqlStart, failure, false));
    }

    /** Lets the next commit take place, and loses the connection before its answer. */
    public void cutAfterCommit() {
        losesAnswer.set(true);
    }

    /** Answers every statement that starts like this with a failure, until the wire is mended. */
    public void keepFailingAt(String sqlStart, SQLException failure) {
        block = new Trap(sqlStart, failure, false);
    }

    /** Makes the statements that start like this wait until they are cancelled or released. */
    public void holdAt(String sqlStart) {
        holding = sqlStart;
    }

    /** How many wait now. */
    public int held() {
        return held.size();
    }

    public void release() {
        holding = null;
        held.values().forEach(wait -> wait.complete(true));
    }

    public void mend() {
        release();
        trap.set(null);
        losesAnswer.set(false);
        block = null;
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection real = database.connect();
        return proxy(Connection.class, (self, method, arguments) -> {
            if (method.getName().equals("commit")) {
                spring("commit", real);
                if (losesAnswer.getAndSet(false)) {
                    real.commit();
                    real.close();
                    throw linkFailure();
                }
            }
            Object result = call(real, method, arguments);
            return method.getName().equals("prepareStatement") ? watched(result, (String) arguments[0], real) : result;
        });
    }

    @Override
    public Connection getConnection(String username, String password) throws SQLException {
        return getConnection();
    }

    @Override
    public int getLoginTimeout() {
        return loginTimeout;
    }

    @Override
    public void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    private PreparedStatement watched(Object statement, String sql, Connection connection) {
        // What only steers one database is left out, so that a statement reads alike on all.
        String text = sql.strip()
                .replaceAll("^set statement .*? for |/\\*\\+.*?\\*/", "")
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
        return proxy(PreparedStatement.class, (self, method, arguments) -> {
            if (method.getName().startsWith("execute")) {
                Optional.ofNullable(recording).ifPresent(sent -> sent.add(text));
                spring(text, connection);
                hold(text, statement);
            } else if (method.getName().equals("cancel")) {
                Optional.ofNullable(held.get(statement)).ifPresent(wait -> wait.complete(false));
            }
            return call(statement, method, arguments);
        });
    }

    private void hold(String sql, Object statement) throws SQLException {
        String start = holding;
        if (start == null || !sql.startsWith(start)) {
            return;
        }
        CompletableFuture<Boolean> wait = new CompletableFuture<>();
        held.put(statement, wait);
        boolean released = holding == null || wait.join();
        held.remove(statement);
        if (!released) {
            throw new SQLException("Statement was canceled", "57014");
        }
    }

    private void spring(String sql, Connection connection) throws SQLException {
        Trap lasting = block;
        if (lasting != null && sql.startsWith(lasting.sqlStart())) {
            throw lasting.failure();
        }
        Trap set = trap.get();
        if (set != null && sql.startsWith(set.sqlStart()) && trap.compareAndSet(set, null)) {
            if (set.cuts()) {
                connection.close();
            }
            throw set.failure();
        }
    }

    private static SQLException linkFailure() {
        return new SQLRecoverableException("Communications link failure", "08S01");
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(
                Wire.class.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> method.getName().equals("equals")
                        ? isSame(self, arguments[0])
                        : handler.invoke(self, method, arguments)));
    }

    @SuppressWarnings("ReferenceEquality") // Passed on, the question would compare a proxy with its target.
    private static boolean isSame(Object proxy, Object other) {
        return proxy == other;
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
