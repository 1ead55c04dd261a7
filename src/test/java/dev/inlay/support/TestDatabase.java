package dev.inlay.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.UUID;

/**
 * A new, empty database that is dropped when it is closed: H2 in memory, or one on the MySQL server that the system
 * property {@code inlay.test.mysql} names, such as {@code jdbc:mysql://127.0.0.1:3306/}, for root with no password.
 */
public final class TestDatabase implements AutoCloseable {

    private static final String MYSQL = System.getProperty("inlay.test.mysql", "");

    private final String name = "inlay_test_" + UUID.randomUUID().toString().replace("-", "");

    private TestDatabase() {}

    public static TestDatabase create() {
        TestDatabase database = new TestDatabase();
        if (database.isMySql()) {
            database.execute(MYSQL, "create database " + database.name + " character set utf8mb4");
        }
        return database;
    }

    public boolean isMySql() {
        return !MYSQL.isEmpty();
    }

    public String url() {
        return isMySql()
                ? MYSQL.replaceFirst("/?(\\?|$)", "/" + name + "$1")
                : "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=30000";
    }

    /** What points a Spring Boot application at this database. */
    public Map<String, Object> properties() {
        return Map.of(
                "spring.datasource.url", url(), "spring.datasource.username", "root", "spring.datasource.password", "");
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), "root", "");
    }

    @Override
    public void close() {
        execute(url(), isMySql() ? "drop database " + name : "shutdown");
    }

    private void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url, "root", "");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }
}
