package dev.inlay.support;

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

    /** The folder of its migrations. */
    public String folder() {
        return (this == MARIADB ? MYSQL : this).name().toLowerCase(Locale.ROOT);
    }
}
