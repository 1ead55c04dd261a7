package dev.inlay.app.demo.setup;

import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.support.SqlBinaryValue;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;

/** Writes the seed in plain SQL, which spares the entities constructors and setters that only it would use. */
final class SeedInserts {

    /** One row, column by column. It never changes, and as a value of another row it stands for its key. */
    final class SeedRow {

        final String table;
        final Map<String, @Nullable Object> values = new LinkedHashMap<>();

        private SeedRow(String table) {
            this.table = table;
        }

        SeedRow set(String column, @Nullable Object value) {
            SeedRow changed = new SeedRow(table);
            changed.values.putAll(values);
            changed.values.put(column, value);
            return changed;
        }

        <T> T get(String column, Class<T> type) {
            return Objects.requireNonNull(type.cast(values.get(column)));
        }

        long id() {
            return get("id", Long.class);
        }

        /** The stored rows of a table that refer to this one. */
        List<SeedRow> children(String childTable) {
            return rows(childTable)
                    .filter(row -> row.values.containsValue(this))
                    .toList();
        }

        void insert() {
            statement().update();
        }

        SeedRow insertForKey() {
            KeyHolder key = new GeneratedKeyHolder();
            statement().update(key, "id");
            stored.add(set("id", Objects.requireNonNull(key.getKey()).longValue()));
            return stored.getLast();
        }

        private JdbcClient.StatementSpec statement() {
            String marks = String.join(", ", Collections.nCopies(values.size(), "?"));
            return jdbc.sql("insert into %s (%s) values (%s)"
                            .formatted(table, String.join(", ", values.keySet()), marks))
                    .params(values.values().stream().map(SeedInserts::plain).toList());
        }
    }

    private final JdbcClient jdbc;
    private final List<SeedRow> stored = new ArrayList<>();

    SeedInserts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    SeedRow into(String table) {
        return new SeedRow(table);
    }

    /** Those that were inserted for their keys, in that order. */
    Stream<SeedRow> rows(String table) {
        return stored.stream().filter(row -> row.table.equals(table));
    }

    static @Nullable Object plain(@Nullable Object value) {
        return switch (value) {
            case SeedRow row -> row.id();
            case Enum<?> constant -> constant.name();
            case byte[] bytes -> new SqlParameterValue(Types.BLOB, new SqlBinaryValue(bytes));
            case null, default -> value;
        };
    }
}
