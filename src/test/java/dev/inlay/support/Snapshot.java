package dev.inlay.support;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** All tables of a database, each with its columns and then its rows. */
public final class Snapshot {

    private Snapshot() {}

    public static SortedMap<String, List<String>> of(TestDatabase database) {
        SortedMap<String, List<String>> all = new TreeMap<>();
        try (Connection connection = database.connect();
                ResultSet tables = connection
                        .getMetaData()
                        .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {
                            "TABLE", "BASE TABLE", "GLOBAL TEMPORARY"
                        })) {
            while (tables.next()) {
                String table = tables.getString("TABLE_NAME");
                all.put(table.toLowerCase(Locale.ROOT), content(connection, table));
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return all;
    }

    private static List<String> content(Connection connection, String table) throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select * from " + quote + table + quote + " order by 1")) {
            List<String> content = new ArrayList<>();
            int columns = rows.getMetaData().getColumnCount();
            for (int i = 1; i <= columns; i++) {
                content.add(rows.getMetaData().getColumnName(i) + " "
                        + rows.getMetaData().getColumnTypeName(i));
            }
            while (rows.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= columns; i++) {
                    row.add(rows.getString(i));
                }
                content.add(row.toString());
            }
            return content;
        }
    }
}
