package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedUnit;
import jakarta.persistence.EntityManagerFactory;
import java.util.Locale;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;

/** The families of database that Inlay runs on. Code that depends on the family switches over this, and nothing else. */
public enum Dbms {
    H2,
    /** MariaDB too. */
    MYSQL,
    POSTGRESQL;

    public static Dbms of(EntityManagerFactory factory) {
        return of(MappedUnit.dialect(factory));
    }

    public static Dbms of(Dialect dialect) {
        return switch (dialect) {
            case H2Dialect h2 -> H2;
            case MySQLDialect mysql -> MYSQL;
            case PostgreSQLDialect postgresql -> POSTGRESQL;
            default ->
                throw new IllegalStateException(
                        "Inlay runs on PostgreSQL, MySQL, MariaDB and H2, but this database has the %s. Set inlay.enabled=false to start without it."
                                .formatted(dialect.getClass().getSimpleName()));
        };
    }

    /** PostgreSQL takes no NUL character in a text, not even to look for it. */
    public boolean canHold(String text) {
        return this != POSTGRESQL || text.indexOf(0) < 0;
    }

    /** The folder of this family's migrations. */
    public String folder() {
        return name().toLowerCase(Locale.ROOT);
    }
}
