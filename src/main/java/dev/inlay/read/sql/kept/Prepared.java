package dev.inlay.read.sql.kept;

import dev.inlay.read.Slice;
import jakarta.persistence.Tuple;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Session;
import org.hibernate.query.SelectionQuery;

/** A query with the session and the values of one request. */
public final class Prepared<R> {

    private final Session session;
    private final Statement<R> statement;
    private final Arguments arguments;
    private final boolean planned;

    Prepared(Session session, Statement<R> statement, Arguments arguments, boolean planned) {
        this.session = session;
        this.statement = statement;
        this.arguments = arguments;
        this.planned = planned;
    }

    public R reader() {
        return statement.reader();
    }

    public List<Tuple> run() {
        return tuples(query());
    }

    public List<Tuple> run(Slice slice) {
        return tuples(query().setFirstResult(slice.offset()).setMaxResults(slice.limit()));
    }

    List<Tuple> run(int limit) {
        return limit == Integer.MAX_VALUE ? run() : tuples(query().setMaxResults(limit));
    }

    private SelectionQuery<Object> query() {
        return statement.in(session, arguments).setQueryPlanCacheable(planned);
    }

    private static List<Tuple> tuples(SelectionQuery<Object> query) {
        List<Object> rows = query.getResultList();
        List<Tuple> tuples = new ArrayList<>(rows.size());
        for (Object row : rows) {
            tuples.add(new ListTuple((List<?>) row));
        }
        return tuples;
    }
}
