package dev.inlay.autoconfigure;

import dev.inlay.model.Dbms;
import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A database that has Inlay's own tables. They come from a Flyway that is no bean and shares nothing with the host's. */
public record InlayTables(DataSource dataSource) {

    public static final String HISTORY = "inlay_schema_history";

    /** What is said before the tables are first made. */
    public static final String NOTICE =
            "Inlay is about to add its own tables, all named inlay_*, for accounts, history and preferences. It alters no other table. With inlay.read-only=true it adds none and writes nothing.";

    private static final Logger log = LoggerFactory.getLogger(InlayTables.class);

    static InlayTables migrate(EntityManagerFactory factory, DataSource dataSource) {
        Flyway flyway = Flyway.configure(InlayTables.class.getClassLoader())
                .dataSource(dataSource)
                .locations("classpath:dev/inlay/migration/" + Dbms.of(factory).folder())
                .table(HISTORY)
                // The host's tables are there first, and must not be taken for version 1 of Inlay's.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load();
        if (log.isInfoEnabled() && flyway.info().applied().length == 0) {
            log.info(NOTICE);
        }
        flyway.migrate();
        return new InlayTables(dataSource);
    }
}
