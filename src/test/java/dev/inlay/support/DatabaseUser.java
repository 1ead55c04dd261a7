package dev.inlay.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.UUID;

/** A user of one test database, who can connect to it and has no other right until given one. */
public final class DatabaseUser implements AutoCloseable {

    public static final String PASSWORD = "s3cret-Pa55";

    private final String name =
            "u" + UUID.randomUUID().toString().replace("-", "").substring(0, 20);
    private final TestDatabase database;

    public DatabaseUser(TestDatabase database) {
        this.database = database;
        String sql = switch (TestDatabase.vendor()) {
            case MYSQL, MARIADB -> "create user %s identified by '%s'";
            case H2, POSTGRESQL -> "create user %s password '%s'";
        };
        execute(sql.formatted(name, PASSWORD));
    }

    public String name() {
        return name;
    }

    /** Gives rights such as {@code select, insert} to all tables that the database has now. */
    public DatabaseUser grant(String rights) {
        String sql = switch (TestDatabase.vendor()) {
            case MYSQL, MARIADB -> "grant %s on * to %s";
            case POSTGRESQL -> "grant %s on all tables in schema public to %s";
            case H2 -> "grant %s on schema public to %s";
        };
        execute(sql.formatted(rights, name));
        return this;
    }

    public void grant(String rights, String table) {
        execute("grant %s on %s to %s"
                .formatted(
                        rights,
                        TestDatabase.vendor() == Vendor.H2 && table.equals("inlay_schema_history")
                                ? '"' + table + '"'
                                : table,
                        name));
    }

    /** What makes a Spring Boot application connect as this user. */
    public Map<String, Object> properties() {
        // H2 takes the URL's settings from administrators only.
        return Map.of(
                "spring.datasource.url", database.url().replaceFirst(";.*", ""),
                "spring.datasource.username", name,
                "spring.datasource.password", PASSWORD);
    }

    @Override
    public void close() {
        if (TestDatabase.vendor() == Vendor.POSTGRESQL) {
            execute("drop owned by " + name);
        }
        execute("drop user " + name);
    }

    private void execute(String sql) {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
