package dev.inlay.read.sql.kept;

import dev.inlay.read.sql.Predicates.Plan;
import dev.inlay.read.sql.kept.Statement.Shape;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.IdentityHashMap;
import org.hibernate.Session;

/** Finds the kept query for a request, or builds it. */
public final class Statements {

    private final Session session;
    private final Access access;
    private final StatementCache cache;

    public Statements(Session session, Access access) {
        this.session = session;
        this.access = access;
        this.cache =
                access.registry().shared(StatementCache.class, () -> new StatementCache(session.getSessionFactory()));
    }

    /** For a template that has conditions or values of its own. */
    public Arguments arguments() {
        return new Arguments(cache);
    }

    public <R, T extends Record & Template<R>> Prepared<R> prepare(T template, Condition where, Plan plan) {
        return prepare(template, arguments(), where, plan);
    }

    /** The arguments are those that the template's conditions and values have passed through. */
    public <R, T extends Record & Template<R>> Prepared<R> prepare(
            T template, Arguments ofTemplate, Condition where, Plan plan) {
        Arguments arguments = ofTemplate.copy();
        Shape<R> shape = new Shape<>(template, arguments.shape(where, template.entity()), plan);
        if (arguments.isComplete()) {
            IdentityHashMap<Object, Object> answered = new IdentityHashMap<>();
            for (Statement<R> kept : cache.of(shape)) {
                Arguments all = arguments.copy();
                if (Rights.agree(kept.answers(), access, answered, all) && all.isComplete()) {
                    return new Prepared<>(session, kept, all, cache.usedAgain(kept));
                }
            }
        }
        Statement<R> built = new Statement<>(session.getCriteriaBuilder(), shape, access, arguments);
        if (arguments.isComplete()) {
            cache.add(built);
        }
        return new Prepared<>(session, built, arguments, false);
    }

    /** Whether what is fetched is the result of a reading. A write lets go of it. */
    boolean areForReading() {
        return session.isDefaultReadOnly();
    }
}
