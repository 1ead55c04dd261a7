package dev.inlay.read;

import dev.inlay.User;
import dev.inlay.registry.Access;
import dev.inlay.registry.Registry;
import java.util.function.BiFunction;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;

/** Runs each reading in a session of its own, so that none depends on open-in-view or on the caller's transaction. */
public record Readings(SessionFactory sessions, Registry registry) {

    public <R> R run(User user, BiFunction<Access, Queries, R> reading) {
        try (Session session = sessions.openSession()) {
            session.setDefaultReadOnly(true);
            session.setHibernateFlushMode(FlushMode.MANUAL);
            Access access = registry.access(user);
            return reading.apply(access, new Queries(session, access));
        } catch (RuntimeException e) {
            throw InvalidQueryException.orElse(DatabaseUnavailableException.orElse(e));
        }
    }
}
