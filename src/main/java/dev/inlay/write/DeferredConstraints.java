package dev.inlay.write;

import dev.inlay.model.Dbms;
import dev.inlay.read.TimeLimit;
import java.sql.Statement;
import org.hibernate.Session;

/** Has the constraints checked that PostgreSQL would leave to the commit, when a refusal could no longer be explained. */
final class DeferredConstraints {

    private DeferredConstraints() {}

    static void check(Session session) {
        if (Dbms.of(session.getEntityManagerFactory()) == Dbms.POSTGRESQL) {
            TimeLimit.doWork(session, connection -> {
                try (Statement statement = connection.createStatement()) {
                    // Deferred again, for whatever else the transaction writes.
                    statement.execute("set constraints all immediate; set constraints all deferred");
                }
            });
        }
    }
}
