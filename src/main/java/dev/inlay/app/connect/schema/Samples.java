package dev.inlay.app.connect.schema;

import java.util.List;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Looks at a table's first rows, for what its definition does not tell. No table is ever read whole. */
public record Samples(JdbcClient jdbc, Vendor vendor) {

    private static final int ROWS = 1000;

    /**
     * The table, with a flag that holds other numbers than 0 and 1 as a number, and a time beyond a day as a text.
     *
     * @throws DataAccessException if it cannot be read, as when a right is missing or a view is broken
     */
    public Table refine(Table table) {

        jdbc.sql("select %s from %s where 1 = 0".formatted(list(table.columnNames()), vendor.quote(table.name())))
                .query(row -> {});
        Table refined = vendor.isMySqlFamily()
                ? table.with(table.columns().stream()
                        .map(column -> refine(table, column))
                        .toList())
                : table;
        return table.key().stream().map(table::column).anyMatch(part -> isInexact(table, part))
                ? refined.withoutKey(Table.Kind.INEXACT_KEY)
                : refined;
    }

    /** The most rows that share one value of some columns. */
    public long largestGroup(Table table, List<String> columns) {
        return jdbc.sql("select coalesce(max(n), 0) from (select count(*) n from %s group by %s) g"
                        .formatted(first(table, columns), list(columns)))
                .query(Long.class)
                .single();
    }

    private Column refine(Table table, Column column) {
        if (column.declaration().startsWith("tinyint(1)")) {
            return any(table, column, "not in (0, 1)") ? column : column.as("boolean");
        }
        boolean beyondADay =
                column.type().equals("time") && any(table, column, "not between '00:00:00' and '23:59:59.999999'");
        return beyondADay ? column.as("duration") : column;
    }

    private boolean isInexact(Table table, Column column) {
        return switch (column.type()) {
            case "float", "real" -> true;
            case "date", "datetime", "timestamp" -> vendor.isMySqlFamily() && any(table, column, "like '%-00%'");
            default -> false;
        };
    }

    /** A view may have to work out all of its rows to give a few, so it is not asked. */
    private boolean any(Table table, Column column, String condition) {
        return table.kind() != Table.Kind.VIEW
                && jdbc.sql("select count(*) from %s where %s %s"
                                        .formatted(
                                                first(table, List.of(column.name())),
                                                vendor.quote(column.name()),
                                                condition))
                                .query(Long.class)
                                .single()
                        > 0;
    }

    private String first(Table table, List<String> columns) {
        return "(select %s from %s limit %s) s".formatted(list(columns), vendor.quote(table.name()), ROWS);
    }

    private String list(List<String> columns) {
        return columns.stream().map(vendor::quote).collect(Collectors.joining(", "));
    }
}
