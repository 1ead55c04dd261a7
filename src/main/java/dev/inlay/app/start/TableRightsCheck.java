package dev.inlay.app.start;

import dev.inlay.app.connect.schema.Vendor;
import dev.inlay.database.InlayTables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;

/**
 * Finds out beforehand whether Inlay can make and use its tables, since MySQL cannot take half a migration back. Roles and
 * wildcards make grants hard to read, so the server is asked with statements that can change nothing: it checks the right
 * first, and then finds the statement void.
 */
final class TableRightsCheck {

    private static final String OR_READ_ONLY = "start with --inlay.read-only=true";
    private static final Pattern CREATED = Pattern.compile("(?i)create table (\\w+)");
    private static final Pattern VERSION = Pattern.compile("V(\\d+)__.*");

    private static final List<String> DEFINING = List.of(
            "create table inlay_user (twice int, twice int)",
            "alter table inlay_user drop column no_such_column",
            "create index inlay_none on inlay_user (no_such_column)",
            "create table inlay_user_role (twice int, twice int, foreign key (twice) references inlay_user (id))");
    private static final List<String> USING = List.of(
            "insert into inlay_user (username) select username from inlay_user where 1 = 0",
            "update inlay_user set username = username where 1 = 0",
            "delete from inlay_user where 1 = 0");

    private final Login login;
    private final Connection connection;
    private final Set<String> names = new TreeSet<>();
    private final Set<String> present = new TreeSet<>();
    private int newest;

    TableRightsCheck(FirstConnection first, ResourcePatternResolver resources) throws SQLException {
        this.login = first.login();
        this.connection = first.connection();
        readMigrations(resources);
        if (hasNoSchema()) {
            // Asked for no schema, the driver would list the tables of all.
            return;
        }
        DatabaseMetaData schema = connection.getMetaData();
        try (ResultSet tables = schema.getTables(connection.getCatalog(), connection.getSchema(), "%", null)) {
            while (tables.next()) {
                present.add(tables.getString("TABLE_NAME").toLowerCase(Locale.ROOT));
            }
        }
    }

    boolean exist() {
        return present.contains(InlayTables.HISTORY);
    }

    void check() throws SQLException {
        if (serverIsReadOnly()) {
            throw new CannotStartException("The database at %s is read-only; %s, or name one that takes writes."
                    .formatted(login.url().place(), OR_READ_ONLY));
        }
        List<String> own = names.stream().filter(present::contains).toList();
        if (!exist() && !own.isEmpty()) {
            throw new CannotStartException(
                    "Inlay needs the name of the table %s, and sees no %s to show that it is its own; rename that table, grant SELECT on %s if that exists, or %s."
                            .formatted(own.getFirst(), InlayTables.HISTORY, InlayTables.HISTORY, OR_READ_ONLY));
        }
        if (exist() && (isUnreadable(history()) || own.stream().anyMatch(this::isUnreadable) || isAnyDenied(USING))) {
            throw lacking("use", "SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA");
        }
        if (version() < newest && (hasNoSchema() || isAnyDenied(DEFINING) || isAnyDenied(USING))) {
            throw lacking(exist() ? "upgrade" : "create", "USAGE, CREATE ON SCHEMA");
        }
    }

    private CannotStartException lacking(String verb, String onPostgreSql) throws SQLException {
        String grant = switch (login.url().vendor()) {
            case MYSQL, MARIADB ->
                "SELECT, INSERT, UPDATE, DELETE%s ON `%s`.*"
                        .formatted(
                                verb.equals("use") ? "" : ", CREATE, ALTER, INDEX, REFERENCES",
                                login.url().database());
            case POSTGRESQL -> onPostgreSql + " " + Objects.requireNonNullElse(connection.getSchema(), "public");
            case H2 -> "ALTER ANY SCHEMA";
        };
        return new CannotStartException(
                "The user '%s' may not %s Inlay's own inlay_ tables; %s, or run GRANT %s TO that user."
                        .formatted(login.userName().orElse(""), verb, OR_READ_ONLY, grant));
    }

    /** Asked outright, because MySQL lets its administrators write even to a replica. */
    private boolean serverIsReadOnly() throws SQLException {
        return switch (login.url().vendor()) {
            case MYSQL, MARIADB ->
                !column("show variables where variable_name in ('read_only', 'innodb_read_only',"
                                + " 'transaction_read_only', 'tx_read_only') and value <> 'OFF'")
                        .isEmpty();
            case POSTGRESQL -> column("show transaction_read_only").contains("on");
            case H2 -> connection.isReadOnly();
        };
    }

    /** PostgreSQL passes over the schemas that a user may not use. */
    private boolean hasNoSchema() throws SQLException {
        return login.url().vendor() == Vendor.POSTGRESQL && connection.getSchema() == null;
    }

    private int version() throws SQLException {
        return !exist()
                ? 0
                : column("select %s from %s".formatted(quoted("version"), history())).stream()
                        .filter(version -> version.matches("\\d+"))
                        .mapToInt(Integer::parseInt)
                        .max()
                        .orElse(0);
    }

    private String history() throws SQLException {
        return quoted(InlayTables.HISTORY);
    }

    /** Flyway quotes its names, which keeps them in lower case on H2. */
    private String quoted(String name) throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString();
        return quote + name + quote;
    }

    private boolean isUnreadable(String table) {
        return isDenied("select 1 from %s where 1 = 0".formatted(table));
    }

    private boolean isAnyDenied(List<String> statements) {
        return statements.stream().anyMatch(this::isDenied);
    }

    private boolean isDenied(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
            return false;
        } catch (SQLException e) {
            return switch (login.url().vendor()) {
                case MYSQL, MARIADB -> Set.of(1044, 1142, 1143).contains(e.getErrorCode());
                case POSTGRESQL -> "42501".equals(e.getSQLState());
                case H2 -> Set.of(90040, 90096).contains(e.getErrorCode());
            };
        }
    }

    private List<String> column(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            return new RowMapperResultSetExtractor<>((row, number) -> String.valueOf(row.getString(1)))
                    .extractData(rows);
        }
    }

    /** Every database gets the same tables and versions, so those of one tell. */
    private void readMigrations(ResourcePatternResolver resources) {
        try {
            for (Resource script : resources.getResources("classpath*:dev/inlay/migration/mysql/V*.sql")) {
                CREATED.matcher(script.getContentAsString(StandardCharsets.UTF_8))
                        .results()
                        .forEach(table -> names.add(table.group(1)));
                newest = Math.max(
                        newest,
                        Integer.parseInt(VERSION.matcher(String.valueOf(script.getFilename()))
                                .replaceFirst("$1")));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
