package dev.inlay.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A MySQL 8 server that tests may stop, with one database. */
final class MySql implements Database {

    final Child server;

    private final int port;

    MySql(int port, Child server) {
        this.port = port;
        this.server = server;
    }

    /** One that a script in {@code .ci} runs. */
    static MySql alone(String script, Path folder, String... options) throws IOException {
        int port = Child.freePort();
        // What a killed process has written is kept by the kernel, so it need not reach the disk.
        List<String> command = new ArrayList<>(List.of(
                ".ci/" + script,
                Integer.toString(port),
                folder.resolve(script).toString(),
                "--innodb-flush-method=nosync",
                "--skip-innodb-doublewrite",
                "--loose-innodb-log-writer-threads=OFF",
                "--skip-performance-schema"));
        command.addAll(List.of(options));
        return new MySql(port, new Child(script, command, folder));
    }

    @Override
    public void start() throws IOException {
        server.start();
        server.awaitReady(() -> {
            try (Connection connection = DriverManager.getConnection(url(""), "root", "");
                    Statement statement = connection.createStatement()) {
                statement.execute("create database if not exists site character set utf8mb4");
                return true;
            }
        });
    }

    @Override
    public void kill() {
        server.kill();
    }

    @Override
    public MySql primary() {
        return this;
    }

    @Override
    public String url() {
        return url("site");
    }

    /** For what concerns the server, and can be asked before it has the database. */
    JdbcTemplate administrator() {
        return new JdbcTemplate(new DriverManagerDataSource(url(""), "root", ""));
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), "root", "");
    }

    /** Returns the number of rows that it changed. */
    int sql(String sql, Object... parameters) {
        return jdbc().update(sql, parameters);
    }

    long number(String sql, Object... parameters) {
        return jdbc().queryForObject(sql, Long.class, parameters);
    }

    List<String> texts(String sql, Object... parameters) {
        return jdbc().queryForList(sql, String.class, parameters);
    }

    /** Counts what open transactions have written too. */
    long uncommitted(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
            ResultSet row = statement.executeQuery(sql);
            row.next();
            return row.getLong(1);
        }
    }

    /** The locks of a statement, until the result is closed. */
    Connection hold(String sql) throws SQLException {
        Connection connection = connect();
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute(sql);
        }
        return connection;
    }

    /** Keeps a secondary from applying changes to a table. It opens no transaction, whose end a new primary would hold back. */
    AutoCloseable stall(String table) throws SQLException {
        Connection connection = connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute("lock tables %s read".formatted(table));
        }
        return connection;
    }

    private JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(url(), "root", ""));
    }

    private String url(String database) {
        return "jdbc:mysql://127.0.0.1:%d/%s".formatted(port, database);
    }
}
