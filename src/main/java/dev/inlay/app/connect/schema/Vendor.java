package dev.inlay.app.connect.schema;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;

/** The databases whose schemas can be read. */
public enum Vendor {
    MYSQL,
    MARIADB,
    POSTGRESQL,
    H2;

    static Vendor of(DatabaseMetaData database) throws SQLException {
        return switch (database.getDatabaseProductName()) {
            case "H2" -> H2;
            case "PostgreSQL" -> POSTGRESQL;
            case "MySQL", "MariaDB" -> database.getDatabaseProductVersion().contains("MariaDB") ? MARIADB : MYSQL;
            default -> throw new SQLException("Inlay cannot read the schema of " + database.getDatabaseProductName());
        };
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
