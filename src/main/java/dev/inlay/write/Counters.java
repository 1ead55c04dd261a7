package dev.inlay.write;

import dev.inlay.model.Dbms;
import dev.inlay.read.TimeLimit;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.hibernate.Session;
import org.springframework.util.DigestUtils;

/** Named counters in {@code inlay_counter}. Taking one locks it until the save ends, and a refused save gives it back. */
record Counters(Session session) {

    private static final int LONGEST_KEY = 190;
    private static final String DUPLICATE_STATE = "23505";

    /** Locks a counter, which starts at zero, and returns the last number that it gave. */
    long take(String name, String group) {
        String key = fitted(group);
        String unlessThere = switch (Dbms.of(session.getEntityManagerFactory())) {
            case H2 -> "";
            // After a plain insert fails, MySQL holds a shared lock, on which three writers would deadlock.
            case MYSQL -> " on duplicate key update issued = issued";
            case POSTGRESQL -> " on conflict do nothing";
        };
        return TimeLimit.doReturningWork(session, connection -> {
            String insert = "insert into inlay_counter (name, group_key, issued) values (?, ?, 0)" + unlessThere;
            try (PreparedStatement statement = prepare(connection, insert, name, key)) {
                statement.executeUpdate();
            } catch (SQLException e) {
                if (!DUPLICATE_STATE.equals(e.getSQLState())) {
                    throw e;
                }
            }
            String select = "select issued from inlay_counter where name = ? and group_key = ? for update";
            try (PreparedStatement statement = prepare(connection, select, name, key);
                    ResultSet row = statement.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        });
    }

    void set(String name, String group, long issued) {
        TimeLimit.doWork(session, connection -> {
            String update = "update inlay_counter set issued = ? where name = ? and group_key = ?";
            try (PreparedStatement statement = prepare(connection, update, issued, name, fitted(group))) {
                statement.executeUpdate();
            }
        });
    }

    private static String fitted(String group) {
        return group.length() <= LONGEST_KEY
                ? group
                : DigestUtils.md5DigestAsHex(group.getBytes(StandardCharsets.UTF_8));
    }

    private static PreparedStatement prepare(Connection connection, String sql, Object... parameters)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }
}
