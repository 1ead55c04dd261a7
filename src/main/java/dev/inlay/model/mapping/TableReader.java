package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedColumn;
import dev.inlay.hibernate.mapping.MappedUnit;
import dev.inlay.model.Column;
import dev.inlay.model.TableAutomation;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.StringUtils;

/**
 * Asks the database about its tables. Annotations often say nothing, or something else, about lengths, nulls and unique
 * indexes, and it is the database that refuses a row.
 */
public final class TableReader {

    private static final Set<Integer> TEXT = Set.of(
            Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB);
    private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);
    private static final Set<Integer> EXACT = Set.of(Types.DECIMAL, Types.NUMERIC);

    /** Stands in an index for an expression or a condition, which makes it one where equal values need not clash. */
    private static final String NO_COLUMN = "";

    /** In its strict mode MySQL refuses a zero date, even as a default. */
    private static final String NO_DEFAULT = "(?i)null(::.*)?|'?0000-00-00.*";

    private record Table(
            Map<String, Column> columns, Map<String, List<String>> uniqueIndexes, TableAutomation automation) {}

    private final MappedUnit unit;
    private final boolean insertsOmitNulls;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, Map<String, TableAutomation>> automationBySchema;

    /** The readers of one model share the map, so that each schema's triggers and sequences are read once. */
    public TableReader(
            MappedUnit unit, boolean insertsOmitNulls, Map<String, Map<String, TableAutomation>> automationBySchema) {
        this.automationBySchema = automationBySchema;
        this.unit = unit;
        this.insertsOmitNulls = insertsOmitNulls;
    }

    Column column(MappedColumn mapped) {
        String name = normalise(mapped.name());
        Column stored = table(mapped.table()).columns().get(name);
        boolean nullable = mapped.nullable() && (stored == null || stored.nullable());
        // A null that the mapping rules out, as in a key, never gets as far as a trigger.
        boolean filled =
                mapped.nullable() && !nullable && automation(mapped.table()).fills(name);
        return new Column(
                name,
                nullable,
                stored != null && mapped.storedAsGiven() ? stored.limits() : Column.Limits.NONE,
                stored != null && stored.enumerated(),
                stored != null ? stored.choices() : List.of(),
                stored != null ? stored.members() : List.of(),
                filled || (stored != null && stored.defaulted() && insertsOmitNulls),
                stored != null ? stored.onDelete() : Column.OnDelete.REFUSE);
    }

    /** The columns of each unique index, by the name of the index. */
    Map<String, List<String>> uniqueIndexes(String table) {
        return table(table).uniqueIndexes();
    }

    TableAutomation automation(String table) {
        return table(table).automation();
    }

    boolean isMissing(String table) {
        return !isQuery(table) && table(table).columns().isEmpty();
    }

    static String normalise(String identifier) {
        return TableName.unquote(identifier).toLowerCase(Locale.ROOT);
    }

    /** As that of a {@code @Subselect} is. */
    private static boolean isQuery(String expression) {
        return expression.startsWith("(");
    }

    private Table table(String expression) {
        if (isQuery(expression)) {
            return new Table(Map.of(), Map.of(), TableAutomation.NONE);
        }

        return tables.computeIfAbsent(expression, name -> unit.withConnection(connection -> read(connection, name)));
    }

    private Table read(Connection connection, String expression) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        TableName stored = TableName.of(connection, expression);

        Map<String, Column.OnDelete> foreignKeys = stored.exists(database) ? foreignKeys(database, stored) : Map.of();
        Map<String, Column> columns = new HashMap<>();
        try (ResultSet rows = database.getColumns(stored.catalog(), stored.schema(), stored.name(), "%")) {
            while (rows.next()) {
                // The name is taken as a pattern, in which an underscore matches any character.
                if (rows.getString("TABLE_NAME").equalsIgnoreCase(stored.name())) {
                    Column column =
                            column(rows, foreignKeys, EnumColumnReader.of(Dbms.of(unit.factory()), connection, rows));
                    columns.put(column.name(), column);
                }
            }
        }
        Map<String, List<String>> indexes = new LinkedHashMap<>();
        if (!columns.isEmpty()) {
            try (ResultSet rows = database.getIndexInfo(stored.catalog(), stored.schema(), stored.name(), true, true)) {
                while (rows.next()) {
                    String index = rows.getString("INDEX_NAME");
                    if (index != null) {
                        String column = Objects.requireNonNullElse(rows.getString("COLUMN_NAME"), "");
                        List<String> parts = indexes.computeIfAbsent(index, name -> new ArrayList<>());
                        parts.addAll(indexed(normalise(column), columns.keySet()));
                        if (StringUtils.hasText(rows.getString("FILTER_CONDITION"))) {
                            parts.add(NO_COLUMN);
                        }
                    }
                }
            }
        }
        return new Table(columns, indexes, automation(connection, stored));
    }

    private TableAutomation automation(Connection connection, TableName table) {
        Dbms dbms = Dbms.of(unit.factory());
        JdbcClient jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        String schema = Objects.toString(table.schema(), Objects.toString(table.catalog(), ""));
        return automationBySchema
                .computeIfAbsent(schema, new AutomationReader(jdbc, dbms)::read)
                .getOrDefault(table.name(), TableAutomation.NONE);
    }

    /** A part of an index is a column, or on PostgreSQL an expression such as {@code lower(email)}. */
    private static List<String> indexed(String part, Set<String> columns) {
        return columns.contains(part)
                ? List.of(part)
                : Stream.concat(
                                Stream.of(part.split("[^\\p{L}\\p{N}_$]+")).filter(columns::contains),
                                Stream.of(NO_COLUMN))
                        .toList();
    }

    private static Map<String, Column.OnDelete> foreignKeys(DatabaseMetaData database, TableName table)
            throws SQLException {
        Map<String, Column.OnDelete> rules = new HashMap<>();
        try (ResultSet rows = database.getImportedKeys(table.catalog(), table.schema(), table.name())) {
            while (rows.next()) {
                rules.put(
                        normalise(rows.getString("FKCOLUMN_NAME")),
                        switch (rows.getInt("DELETE_RULE")) {
                            case DatabaseMetaData.importedKeyCascade -> Column.OnDelete.CASCADE;
                            case DatabaseMetaData.importedKeySetNull, DatabaseMetaData.importedKeySetDefault ->
                                Column.OnDelete.DETACH;
                            default -> Column.OnDelete.REFUSE;
                        });
            }
        }
        return rules;
    }

    private static Column column(ResultSet row, Map<String, Column.OnDelete> foreignKeys, List<String> choices)
            throws SQLException {
        int type = row.getInt("DATA_TYPE");
        int size = row.getInt("COLUMN_SIZE");
        boolean exact = EXACT.contains(type) && !row.getString("TYPE_NAME").equals("DECFLOAT");
        String name = normalise(row.getString("COLUMN_NAME"));
        boolean set = row.getString("TYPE_NAME").equalsIgnoreCase("SET");
        int length = TEXT.contains(type) || BYTES.contains(type) ? size : 0;
        return new Column(
                name,
                row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                exact ? new Column.Limits(0, size, row.getInt("DECIMAL_DIGITS")) : new Column.Limits(length, 0, 0),
                row.getString("TYPE_NAME").matches("(?is)(ENUM|SET)\\b.*"),
                set ? List.of() : choices,
                set ? choices : List.of(),
                !Objects.requireNonNullElse(row.getString("COLUMN_DEF"), "null").matches(NO_DEFAULT),
                foreignKeys.getOrDefault(name, Column.OnDelete.DETACH));
    }
}
