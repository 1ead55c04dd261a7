package dev.inlay.app.demo.setup;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** The demo's tables. They go only where nobody's own data can be. */
final class DemoSchema {

    private static final String HISTORY = "demo_schema_history";

    private DemoSchema() {}

    static void require(DataSource dataSource) throws SQLException {
        if (tables(dataSource).stream().noneMatch(HISTORY::equalsIgnoreCase)) {
            throw new FailureAnalyzedException(
                    "This database does not hold the demo, and a read-only site cannot install it.",
                    "Start once without inlay.read-only.");
        }
    }

    static void install(DataSource dataSource) throws SQLException {
        List<String> tables = tables(dataSource);
        if (!tables.isEmpty() && tables.stream().noneMatch(HISTORY::equalsIgnoreCase)) {
            throw new FailureAnalyzedException(
                    "The demo goes only into an empty database, but this one has other tables, such as '%s'."
                            .formatted(tables.getFirst()),
                    "Point spring.datasource.url at an empty database, or start without inlay.demo.");
        }
        String product = product(dataSource);
        Flyway.configure(DemoSchema.class.getClassLoader())
                .dataSource(dataSource)
                .locations(
                        "classpath:dev/inlay/app/demo/" + (product.equals("PostgreSQL") ? "postgresql" : "migration"))
                .table(HISTORY)
                .placeholders(timeTypes(product))
                .load()
                .migrate();
    }

    /** H2 has no DATETIME, and MySQL's TIMESTAMP shifts with the connection's time zone. */
    private static Map<String, String> timeTypes(String product) {
        return product.equals("H2")
                ? Map.of("local_date_time", "timestamp(6)", "instant", "timestamp(6) with time zone")
                : Map.of("local_date_time", "datetime(6)", "instant", "datetime(6)");
    }

    private static String product(DataSource dataSource) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            return connection.getMetaData().getDatabaseProductName();
        }
    }

    private static List<String> tables(DataSource dataSource) throws SQLException {
        try (Connection connection = dataSource.getConnection();
                ResultSet rows = connection
                        .getMetaData()
                        .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {
                            "TABLE", "BASE TABLE", "PARTITIONED TABLE", "VIEW"
                        })) {
            List<String> names = new ArrayList<>();
            while (rows.next()) {
                names.add(rows.getString("TABLE_NAME"));
            }
            return names;
        }
    }
}
