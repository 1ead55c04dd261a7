package dev.inlay.read.sql.kept;

import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.QueryTree;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Selection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.hibernate.Session;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** A finished query with what reads its rows. Nothing changes it, and it holds no session and no user. */
final class Statement<R> {

    /** All that a query is built from, but for the answers of {@link Rights}. */
    record Shape<R>(Template<R> template, Condition where, Predicates.Plan plan) {}

    private static final AtomicLong BUILT = new AtomicLong();

    private final Shape<R> shape;
    private final CriteriaQuery<Object> query;
    private final R reader;
    private final List<Rights.Answer> answers;
    private final Map<String, Integer> slots = new HashMap<>();

    /** The values in the user's rights are added to the arguments. */
    Statement(HibernateCriteriaBuilder builder, Shape<R> shape, Access access, Arguments arguments) {
        this.shape = shape;
        this.query = builder.createQuery();
        Rights rights = new Rights(access, arguments);
        QueryTree tree = new QueryTree(builder, query, rights, shape.template().entity());
        this.reader = shape.template().build(tree);
        tree.narrow(shape.where(), shape.plan());
        this.answers = rights.end();
        // A list, as Hibernate never finds the plan of a tuple again. With an alias that no other query has, its
        // comparison of queries can find this one's plan only, and so has no say in who sees what.
        query.select(builder.construct(List.class, tree.projection().columns().toArray(Selection<?>[]::new))
                .alias("inlay" + BUILT.incrementAndGet()));
        query.getParameters().stream()
                .filter(parameter -> parameter.getName() != null)
                .forEach(parameter -> slots.put(parameter.getName(), Slot.indexOf(parameter.getName())));
    }

    Shape<R> shape() {
        return shape;
    }

    R reader() {
        return reader;
    }

    List<Rights.Answer> answers() {
        return answers;
    }

    SelectionQuery<Object> in(Session session, Arguments arguments) {
        SelectionQuery<Object> bound = session.createSelectionQuery(query);
        slots.forEach((name, slot) -> bound.setParameter(name, arguments.get(slot)));
        return bound;
    }
}
