package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.Slice;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.read.sql.kept.Rights;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Selection;
import java.util.List;
import java.util.function.Function;
import org.hibernate.ScrollMode;
import org.hibernate.ScrollableResults;
import org.hibernate.Session;
import org.hibernate.query.SelectionQuery;

/** A query that is built for one use, and sent in the session that it was begun in. */
public final class Select extends QueryTree {

    /** How much longer than others a statement may take that sorts and sends a whole table. */
    private static final int TIMES_FOR_ALL_ROWS = 10;

    private final Session session;
    private final CriteriaQuery<Tuple> tuples;

    Select(Session session, Access access, EntityModel entity) {
        this(session, session.getCriteriaBuilder().createTupleQuery(), access, entity);
    }

    private Select(Session session, CriteriaQuery<Tuple> tuples, Access access, EntityModel entity) {
        super(session.getCriteriaBuilder(), tuples, new Rights(access), entity);
        this.session = session;
        this.tuples = tuples;
    }

    public List<Key> keys(Condition where, Predicates.Plan plan, Slice slice) {
        Function<Tuple, Key> keyOf = key();
        return run(where, plan, slice).stream().map(keyOf).toList();
    }

    public List<Tuple> run(Condition where, Predicates.Plan plan) {
        return prepare(where, plan).getResultList();
    }

    public List<Tuple> run(Condition where, Predicates.Plan plan, Slice slice) {
        return prepare(where, plan)
                .setFirstResult(slice.offset())
                .setMaxResults(slice.limit())
                .getResultList();
    }

    /** Without holding the result. */
    public ScrollableResults<Tuple> scroll(Condition where) {
        StatementTimeLimit.extend(session, TIMES_FOR_ALL_ROWS);

        return prepare(where, Predicates.Plan.AS_SET)
                .setFetchSize(session.doReturningWork(VendorSql::streamingFetchSize))
                .scroll(ScrollMode.FORWARD_ONLY);
    }

    List<Key> lock(Condition where) {
        Function<Tuple, Key> keyOf = key();
        return prepare(where, Predicates.Plan.LOCKING)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultList()
                .stream()
                .map(keyOf)
                .toList();
    }

    private SelectionQuery<Tuple> prepare(Condition where, Predicates.Plan plan) {
        narrow(where, plan);
        tuples.select(builder().tuple(List.<Selection<?>>copyOf(projection().columns())));
        return session.createSelectionQuery(tuples).setQueryPlanCacheable(false);
    }
}
