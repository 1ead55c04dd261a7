package dev.inlay.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;

/**
 * A new, empty database that is dropped when it is closed: H2 in memory, or one on the server that the system property
 * {@code inlay.test.database} names, such as {@code jdbc:postgresql://127.0.0.1:5432/}, for root with no password.
 */
public final class TestDatabase implements AutoCloseable {

    private static final String SERVER = System.getProperty("inlay.test.database", "");

    private final String name = "inlay_test_" + UUID.randomUUID().toString().replace("-", "");

    private TestDatabase() {}

    public static Vendor vendor() {
        return SERVER.isEmpty() ? Vendor.H2 : Vendor.of(SERVER);
    }

    public static TestDatabase create() {
        TestDatabase database = new TestDatabase();
        String create = "create database " + database.name;
        switch (vendor()) {
            case H2 -> {}
            case MYSQL, MARIADB -> execute(urlOf(""), create + " character set utf8mb4");
            case POSTGRESQL -> execute(urlOf("postgres"), create);
        }
        return database;
    }

    public String url() {
        return vendor() == Vendor.H2 ? "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=30000" : urlOf(name);
    }

    /** What points a Spring Boot application at this database. */
    public Map<String, Object> properties() {
        return Map.of(
                "spring.datasource.url", url(), "spring.datasource.username", "root", "spring.datasource.password", "");
    }

    public Connection connect() throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("user", "root");
        properties.setProperty("password", "");
        if (vendor() == Vendor.MYSQL) {
            // As the docs advise. What connects by the URL alone runs without it.
            properties.setProperty("rewriteBatchedStatements", "true");
        }
        return DriverManager.getConnection(url(), properties);
    }

    static List<String> tables(Connection connection) throws SQLException {

        List<String> tables = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(vendor().showTables())) {
            while (rows.next()) {
                tables.add(rows.getString(1));
            }
        }
        return tables;
    }

    @Override
    public void close() {
        switch (vendor()) {
            case H2 -> execute(url(), "shutdown");
            case MYSQL, MARIADB -> execute(urlOf(""), "drop database " + name);
            case POSTGRESQL -> execute(urlOf("postgres"), "drop database " + name + " with (force)");
        }
    }

    private static String urlOf(String database) {
        return SERVER.replaceFirst("(//[^/?]*)[^?]*", "$1/" + database);
    }

    private static void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url, "root", "");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }
}
