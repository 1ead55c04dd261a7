package dev.inlay.read;

import dev.inlay.User;
import dev.inlay.registry.Access;
import dev.inlay.registry.Registry;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;

/** Runs each reading in a session of its own, so that none depends on open-in-view or on the caller's transaction. */
public record Readings(SessionFactory sessions, Registry registry, Gate gate) {

    public <R> R run(User user, BiFunction<Access, Queries, R> reading) {
        long start = System.nanoTime();
        try {
            R result = gate.pass(user, () -> inSession(user, reading));
            gate.note(Gate.Tally.Path.READ, Gate.Tally.Ending.DONE, start);
            return result;
        } catch (RuntimeException e) {
            RuntimeException failure = InvalidQueryException.orElse(DatabaseUnavailableException.orElse(e));
            gate.note(Gate.Tally.Path.READ, Gate.Tally.Ending.of(failure), start);
            throw failure;
        }
    }

    private <R> R inSession(User user, BiFunction<Access, Queries, R> reading) {
        try (Session session = sessions.openSession()) {
            session.setDefaultReadOnly(true);
            session.setHibernateFlushMode(FlushMode.MANUAL);
            gate.limit(session);
            Access access = registry.access(user);
            Supplier<R> work = () -> reading.apply(access, new Queries(session, access));
            return new VendorSql(session.getCriteriaBuilder()).readsNeedTransaction()
                    ? inTransaction(session, work)
                    : work.get();
        }
    }

    /** It is rolled back, so that nothing which application code did on the way is stored. */
    private static <R> R inTransaction(Session session, Supplier<R> work) {
        session.beginTransaction();
        R result;
        try {
            result = work.get();
        } catch (RuntimeException failure) {
            try {
                session.getTransaction().rollback();
            } catch (RuntimeException lostConnection) {
                failure.addSuppressed(lostConnection);
            }
            throw failure;
        }
        session.getTransaction().rollback();
        return result;
    }
}
