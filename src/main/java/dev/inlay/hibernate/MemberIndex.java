package dev.inlay.hibernate;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;

/**
 * Adds entities to collections that do not hold them yet, without a search for each. Entities are compared by identity and
 * through their proxies. A collection is gone through again only once other code has changed its size.
 */
public final class MemberIndex {

    private static final class Members {
        final Set<Object> entities = Collections.newSetFromMap(new IdentityHashMap<>(4));
        int size;
    }

    private final IdentityHashMap<Collection<Object>, Members> known = new IdentityHashMap<>(4);

    /** A list that is not loaded queues the addition instead. */
    public void add(Collection<Object> rows, Object entity) {
        if (!Hibernate.isInitialized(rows) || rows.isEmpty()) {
            rows.add(entity);
        } else if (!showsAtOnce(rows, entity)) {
            Members members = of(rows);
            if (members.entities.add(entity)) {
                rows.add(entity);
                members.size = rows.size();
            }
        }
    }

    /** That is where the entity's own setter has put it, if it keeps both sides in step. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean showsAtOnce(Collection<Object> rows, Object entity) {
        return rows instanceof List<Object> list
                ? list.getLast() == entity
                : rows instanceof Set && rows.contains(entity);
    }

    private Members of(Collection<Object> rows) {
        Members members = known.computeIfAbsent(rows, absent -> new Members());
        if (members.size != rows.size()) {
            members.entities.clear();
            for (Object row : rows) {
                members.entities.add(Hibernate.isInitialized(row) ? Hibernate.unproxy(row) : row);
            }
            members.size = rows.size();
        }
        return members;
    }
}
