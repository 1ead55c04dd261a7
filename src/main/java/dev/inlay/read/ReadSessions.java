package dev.inlay.read;

import dev.inlay.User;
import dev.inlay.database.HostDatabase;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.read.limit.WatchedReads;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.Access;
import java.util.function.BiFunction;
import org.hibernate.FlushMode;
import org.hibernate.Session;

/** Runs each reading in a session of its own, so that none depends on open-in-view or on the caller's transaction. */
public record ReadSessions(HostDatabase database, Registry registry, DatabaseGate gate) {

    public <R> R run(User user, BiFunction<Access, Queries, R> reading) {
        return withSession(user, (access, session) -> reading.apply(access, new Queries(session, access)));
    }

    /** The session is never flushed, and is closed afterwards. */
    public <R> R withSession(User user, BiFunction<Access, Session, R> reading) {
        long start = System.nanoTime();
        try {
            // Before the session takes its connection, as stored roles are looked up on another.
            Access access = registry.access(user);
            R result = gate.pass(database.tenants().current(), user, () -> inSession(access, reading));
            gate.note(DatabaseGate.Tally.Path.READ, DatabaseGate.Tally.Ending.DONE, start);
            return result;
        } catch (RuntimeException e) {
            RuntimeException failure = InvalidQueryException.orElse(DatabaseUnavailableException.orElse(e));
            gate.note(DatabaseGate.Tally.Path.READ, DatabaseGate.Tally.Ending.of(failure), start);
            throw failure;
        }
    }

    private <R> R inSession(Access access, BiFunction<Access, Session, R> reading) {
        return database.read(session -> {
            session.setDefaultReadOnly(true);
            session.setHibernateFlushMode(FlushMode.MANUAL);
            gate.limit(session);
            return WatchedReads.reading(session, () -> reading.apply(access, session));
        });
    }
}
