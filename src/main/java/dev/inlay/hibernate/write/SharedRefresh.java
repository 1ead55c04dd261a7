package dev.inlay.hibernate.write;

import dev.inlay.hibernate.Expressions;
import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.Sessions;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.List;
import org.hibernate.CacheMode;
import org.hibernate.Session;
import org.hibernate.graph.GraphSemantic;
import org.hibernate.query.SelectionQuery;

/** Reads many entities of a session again, in one statement. Only for a {@linkplain HibernateRelease#isTested tested} release. */
public record SharedRefresh(Class<?> type, List<Object> identifiers) {

    /**
     * Tries the query in an empty session. A filter may hide a row from it now, and a mapping may force other rows to be loaded
     * along, whose unsaved changes a refresh would overwrite.
     */
    public boolean readsJustThese(Session empty) {
        return query(empty, type).getResultList().size() == identifiers.size()
                && Sessions.loadedEntities(empty) == identifiers.size();
    }

    public void run(Session session) {
        query(session, type).setCacheMode(CacheMode.REFRESH_SESSION).getResultList();
    }

    private <T> SelectionQuery<T> query(Session session, Class<T> entity) {
        CriteriaQuery<T> query = session.getCriteriaBuilder().createQuery(entity);
        query.where(Expressions.identifier(query.from(entity)).in(identifiers));
        return session.createSelectionQuery(query)
                .setEntityGraph(session.createEntityGraph(entity), GraphSemantic.FETCH);
    }
}
