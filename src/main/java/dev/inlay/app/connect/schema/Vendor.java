package dev.inlay.app.connect.schema;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;

/** The databases that the runnable site has drivers for. */
public enum Vendor {
    MYSQL,
    MARIADB,
    POSTGRESQL,
    H2;

    public static Vendor of(DatabaseMetaData database) throws SQLException {
        return switch (database.getDatabaseProductName()) {
            case "H2" -> H2;
            case "PostgreSQL" -> POSTGRESQL;
            case "MariaDB" -> MARIADB;
            case "MySQL" -> database.getDatabaseProductVersion().contains("MariaDB") ? MARIADB : MYSQL;
            default -> throw new SQLException("Inlay cannot read the schema of " + database.getDatabaseProductName());
        };
    }

    public String urlPrefix() {
        return "jdbc:" + name().toLowerCase(Locale.ROOT) + ":";
    }

    public String exampleUrl() {
        return urlPrefix() + (this == H2 ? "file:./FILE" : "//HOST:PORT/DATABASE");
    }

    public boolean isMySqlFamily() {
        return this == MYSQL || this == MARIADB;
    }

    /** A name as SQL takes it, whatever it is made of. */
    public String quote(String name) {
        String mark = isMySqlFamily() ? "`" : "\"";
        return mark + name.replace(mark, mark + mark) + mark;
    }
}
