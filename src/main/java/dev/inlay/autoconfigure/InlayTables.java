package dev.inlay.autoconfigure;

import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;

/** A database that has Inlay's own tables. They come from a Flyway that is no bean and shares nothing with the host's. */
record InlayTables(DataSource dataSource) {

    static InlayTables migrate(EntityManagerFactory factory, DataSource dataSource) {
        Dialect dialect = factory.unwrap(SessionFactoryImplementor.class)
                .getJdbcServices()
                .getDialect();
        Flyway.configure(InlayTables.class.getClassLoader())
                .dataSource(dataSource)
                .locations("classpath:dev/inlay/migration/" + vendor(dialect))
                .table("inlay_schema_history")
                // The host's tables are there first, and must not be taken for version 1 of Inlay's.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load()
                .migrate();
        return new InlayTables(dataSource);
    }

    private static String vendor(Dialect dialect) {
        return switch (dialect) {
            case MySQLDialect mysql -> "mysql";
            case H2Dialect h2 -> "h2";
            default ->
                throw new IllegalStateException(
                        "Inlay runs on MySQL and H2, but this database has the %s. Set inlay.enabled=false to start without it."
                                .formatted(dialect.getClass().getSimpleName()));
        };
    }
}
