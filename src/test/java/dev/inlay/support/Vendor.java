package dev.inlay.support;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The databases that the tests run on. */
public enum Vendor {
    H2,
    MYSQL,
    MARIADB,
    POSTGRESQL;

    /** By the driver that the URL names. */
    static Vendor of(String url) {
        return Stream.of(values())
                .filter(vendor -> url.startsWith("jdbc:" + vendor.name().toLowerCase(Locale.ROOT) + ":"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Expected a URL that starts with jdbc:mysql:, jdbc:mariadb: or jdbc:postgresql:, but got "
                                + url));
    }

    /** Whether it speaks MySQL's SQL, as MariaDB does. */
    public boolean isMySqlFamily() {
        return this == MYSQL || this == MARIADB;
    }

    /** Some values in ascending order, with those that stand for nulls where this database puts them. */
    public <T> List<T> ascending(List<T> nulls, List<T> others) {
        return (this == POSTGRESQL ? Stream.of(others, nulls) : Stream.of(nulls, others))
                .flatMap(List::stream)
                .toList();
    }

    /** SQL for bytes that go into the column of a {@code @Lob}. */
    public String lob(String hex) {
        return (this == POSTGRESQL ? "lo_from_bytea(0, '\\x%s')" : "X'%s'").formatted(hex);
    }

    /** SQL for the bytes in the column of a {@code @Lob}. */
    public String content(String column) {
        return this == POSTGRESQL ? "lo_get(%s)".formatted(column) : column;
    }

    /** A query that has the names of the tables in its first column. */
    public String showTables() {
        return this == POSTGRESQL ? "select tablename from pg_tables where schemaname = current_schema" : "show tables";
    }

    /** The folder of its migrations. */
    public String folder() {
        return (this == MARIADB ? MYSQL : this).name().toLowerCase(Locale.ROOT);
    }
}
