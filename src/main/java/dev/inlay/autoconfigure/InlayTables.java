package dev.inlay.autoconfigure;

import dev.inlay.model.Dbms;
import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** A database that has Inlay's own tables. They come from a Flyway that is no bean and shares nothing with the host's. */
record InlayTables(DataSource dataSource) {

    static InlayTables migrate(EntityManagerFactory factory, DataSource dataSource) {
        Flyway.configure(InlayTables.class.getClassLoader())
                .dataSource(dataSource)
                .locations("classpath:dev/inlay/migration/" + Dbms.of(factory).folder())
                .table("inlay_schema_history")
                // The host's tables are there first, and must not be taken for version 1 of Inlay's.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load()
                .migrate();
        return new InlayTables(dataSource);
    }
}
