package dev.inlay.support;

import java.sql.Statement;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** Deletes all rows of a test's database, whatever refers to them. */
final class Emptying {

    private Emptying() {}

    static void run(JdbcTemplate jdbc) {
        jdbc.execute((ConnectionCallback<Boolean>) connection -> {
            String quote = connection.getMetaData().getIdentifierQuoteString();
            try (Statement statement = connection.createStatement()) {
                statement.addBatch(foreignKeys(false));
                for (String table : TestDatabase.tables(connection)) {
                    if (!table.matches("(?i)inlay_schema_history|.*_seq")) {
                        statement.addBatch("delete from " + quote + table + quote);
                    }
                }
                statement.addBatch(foreignKeys(true));
                statement.executeBatch();
                return true;
            }
        });
    }

    private static String foreignKeys(boolean checked) {
        return switch (TestDatabase.vendor()) {
            case H2 -> "set referential_integrity " + checked;
            case MYSQL, MARIADB -> "set foreign_key_checks = " + checked;
            case POSTGRESQL -> "set session_replication_role = " + (checked ? "origin" : "replica");
        };
    }
}
