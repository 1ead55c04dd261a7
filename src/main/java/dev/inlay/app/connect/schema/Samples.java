package dev.inlay.app.connect.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Looks at a table's first rows, for what its definition does not tell. No table is ever read whole. */
public record Samples(JdbcClient jdbc, Vendor vendor) {

    private static final Pattern LENGTH_OF_TIME = Pattern.compile(
            "(?i)(.*_)?(duration|elapsed|worked|spent|length|runtime|overtime)|(total|lead|run|running|work)_time");

    private static final int ROWS = 1000;
    private static final int ROWS_OF_TEXT = 200;
    private static final int ROWS_COUNTED = 20;
    private static final int SHORTEST_HASH = 20;
    private static final int LONGEST_HASH = 300;

    /**
     * The table, with a flag that holds other numbers than 0 and 1 as a number, a time beyond a day as a text, and
     * with what its texts look like.
     *
     * @throws DataAccessException if it cannot be read, as when a right is missing or a view is broken
     */
    public Table refine(Table table) {

        jdbc.sql("select %s from %s where 1 = 0".formatted(list(table.columnNames()), table.inSql(vendor)))
                .query(row -> {});
        Map<String, ColumnContent> contents = contents(table);
        Table refined = table.with(table.columns().stream()
                .map(column ->
                        column.as(type(table, column), contents.getOrDefault(column.name(), ColumnContent.ORDINARY)))
                .toList());
        return table.key().stream().map(table::column).anyMatch(part -> isInexact(table, part))
                ? refined.withoutKey(Table.Kind.INEXACT_KEY)
                : refined;
    }

    /** Throws the database's reason if it has one against reading a table at all. */
    public void tryReading(Table table) {
        jdbc.sql("select 1 from %s where 1 = 0".formatted(table.inSql(vendor))).query(row -> {});
    }

    /** A view is not read, so its columns are taken to hold what the tables' columns of their names do. */
    public static List<Table> withViewsAlike(List<Table> tables) {
        Map<String, ColumnContent> found = tables.stream()
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.content() != ColumnContent.ORDINARY)
                .collect(Collectors.toMap(TableColumn::name, TableColumn::content, (first, later) -> first));
        return tables.stream()
                .map(table -> table.kind() != Table.Kind.VIEW
                        ? table
                        : table.with(table.columns().stream()
                                .map(column -> column.as(
                                        column.type(), found.getOrDefault(column.name(), ColumnContent.ORDINARY)))
                                .toList()))
                .toList();
    }

    /** The most rows that share one value of some columns. */
    public long largestGroup(Table table, List<String> columns) {
        return jdbc.sql("select coalesce(max(n), 0) from (select count(*) n from %s group by %s) g"
                        .formatted(first(table, columns), list(columns)))
                .query(Long.class)
                .single();
    }

    /**
     * Whether a column has the number of a row's children in four of five rows, leaving aside those with none of either.
     *
     * @param orFewer whether some of the children may not count
     */
    public boolean mostlyCounts(Table table, TableColumn column, Table child, ForeignKey key, boolean orFewer) {
        String joined = IntStream.range(0, key.columns().size())
                .mapToObj(i -> "c.%s = p.%s"
                        .formatted(
                                vendor.quote(key.columns().get(i)),
                                vendor.quote(key.targetColumns().get(i))))
                .collect(Collectors.joining(" and "));
        String query = "select p.%s, (select count(*) from %s c where %s) from %s p limit %s"
                .formatted(vendor.quote(column.name()), child.inSql(vendor), joined, table.inSql(vendor), ROWS_COUNTED);
        List<Boolean> agreeing = new ArrayList<>();
        jdbc.sql(query).query(row -> {
            if (row.getLong(1) != 0 || row.getLong(2) != 0) {
                agreeing.add(orFewer ? row.getLong(1) <= row.getLong(2) : row.getLong(1) == row.getLong(2));
            }
        });
        return 5 * Collections.frequency(agreeing, false) <= agreeing.size();
    }

    private String type(Table table, TableColumn column) {
        if (vendor.isMySqlFamily() && column.declaration().startsWith("tinyint(1)")) {
            return any(table, column, "not in (0, 1)") ? column.type() : "boolean";
        }
        boolean time = vendor.isMySqlFamily() && column.type().equals("time");
        return time
                        && (LENGTH_OF_TIME.matcher(column.name()).matches()
                                || any(table, column, "not between '00:00:00' and '23:59:59.999999'"))
                ? "duration"
                : column.type();
    }

    /** In one query, which reads only the beginning of each text. */
    private Map<String, ColumnContent> contents(Table table) {
        List<TableColumn> texts =
                table.columns().stream().filter(Samples::mayHoldHashes).toList();
        if (texts.isEmpty() || table.kind() == Table.Kind.VIEW) {
            return Map.of();
        }
        String beginnings = texts.stream()
                .map(column -> "substring(%s from 1 for %s)".formatted(vendor.quote(column.name()), LONGEST_HASH))
                .collect(Collectors.joining(", "));
        MultiValueMap<String, String> values = new LinkedMultiValueMap<>();
        jdbc.sql("select %s from %s limit %s".formatted(beginnings, table.inSql(vendor), ROWS_OF_TEXT))
                .query(row -> {
                    for (int i = 0; i < texts.size(); i++) {
                        Object value = texts.get(i).isText() ? row.getString(i + 1) : row.getBytes(i + 1);
                        if (value != null) {
                            String text =
                                    value instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : value.toString();
                            values.add(texts.get(i).name(), text);
                        }
                    }
                });
        return values.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, it -> ColumnContent.of(it.getValue())));
    }

    private static boolean mayHoldHashes(TableColumn column) {
        boolean bytes = column.type().matches("(var)?binary|binary varying")
                && column.length() > 0
                && column.length() <= LONGEST_HASH;
        return (column.isText() || bytes) && (column.length() == 0 || column.length() >= SHORTEST_HASH);
    }

    private boolean isInexact(Table table, TableColumn column) {
        return switch (column.type()) {
            case "float", "real" -> true;
            case "date", "datetime", "timestamp" -> vendor.isMySqlFamily() && any(table, column, "like '%-00%'");
            default -> false;
        };
    }

    /** A view may have to work out all of its rows to give a few, so it is not asked. */
    private boolean any(Table table, TableColumn column, String condition) {
        String count = "select count(*) from %s where %s %s"
                .formatted(first(table, List.of(column.name())), vendor.quote(column.name()), condition);
        return table.kind() != Table.Kind.VIEW
                && jdbc.sql(count).query(Long.class).single() > 0;
    }

    String first(Table table, List<String> columns) {
        return "(select %s from %s limit %s) s".formatted(list(columns), table.inSql(vendor), ROWS);
    }

    private String list(List<String> columns) {
        return columns.stream().map(vendor::quote).collect(Collectors.joining(", "));
    }
}
