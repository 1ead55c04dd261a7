package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.Key;
import dev.inlay.model.Names;
import dev.inlay.read.Queries;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;

/** Removes rows together with the rows of their inlines and cascades, provided that the user may delete them all. */
final class Deletion {

    private final Session session;
    private final Access access;
    private final Queries queries;
    private final Problems problems;
    private final Set<Object> removed = Collections.newSetFromMap(new IdentityHashMap<>());

    Deletion(Session session, Access access, Queries queries, Problems problems) {
        this.session = session;
        this.access = access;
        this.queries = queries;
        this.problems = problems;
    }

    /** Removes the rows that these nodes of one source and one parent name. */
    void remove(List<Node> nodes) {
        if (nodes.isEmpty()) {
            return;
        }
        Node first = nodes.getFirst();
        Map<Key, Object> rows = new LinkedHashMap<>();
        nodes.forEach(node -> rows.put(node.key(), node.entity()));
        if (first.source() instanceof Inline inline) {
            Relations.detach(inline.ownership(), first.parent().orElseThrow().entity(), rows.values());
        }
        remove(first, first.source(), rows);
        checkCascades(first);
    }

    private void remove(Node blamed, RowSource source, Map<Key, Object> rows) {
        removed.addAll(rows.values());
        for (Inline inline : inlinesOf(source)) {
            Condition theirs = inline.childrenOf(rows.keySet());
            Map<Key, Object> children = new LinkedHashMap<>(queries.lock(inline.entity(), theirs));
            int all = children.size();
            children.values().removeIf(removed::contains);
            if (children.isEmpty()) {
                continue;
            }
            if (mayDeleteAll(inline, theirs, all)) {
                remove(blamed, inline, children);
            } else {
                forbid(blamed);
            }
        }
        problems.refuseUnlessOnlyInvalid();
        for (Object entity : rows.values()) {
            Relations.release(source.entity(), Hibernate.unproxy(entity));
            session.remove(entity);
        }
    }

    /** The mapping may have taken more rows along. They are still stored, so their scopes can still be asked. */
    private void checkCascades(Node blamed) {
        Map<Resource, List<Key>> cascaded = new LinkedHashMap<>();
        var managed = session.unwrap(SessionImplementor.class)
                .getPersistenceContextInternal()
                .reentrantSafeEntityEntries();
        for (Map.Entry<Object, EntityEntry> row : managed) {
            if (row.getValue().getStatus() == Status.DELETED && removed.add(row.getKey())) {
                access.registry().resources().stream()
                        .filter(resource -> resource.entity().javaType().isInstance(row.getKey()))
                        .forEach(resource -> cascaded.computeIfAbsent(resource, absent -> new ArrayList<>())
                                .add(resource.entity()
                                        .key()
                                        .ofEntity(row.getKey())
                                        .orElseThrow()));
            }
        }
        cascaded.forEach((resource, keys) -> {
            if (!mayDeleteAll(resource, Condition.keyIn(keys), keys.size())) {
                forbid(blamed);
            }
        });
        problems.refuseUnlessOnlyInvalid();
    }

    private void forbid(Node blamed) {
        problems.add(
                Problem.Kind.FORBIDDEN,
                blamed,
                "",
                "This %s cannot be deleted: rows that you may not delete belong to it."
                        .formatted(Names.inSentence(blamed.source().label())));
    }

    /** The inlines that the rows have here, and those that they have in their own form. */
    private List<Inline> inlinesOf(RowSource source) {
        Map<String, Inline> inlines = new LinkedHashMap<>();
        Stream.concat(Stream.of(source), access.registry().resource(source.entity()).stream())
                .flatMap(place -> place.form().inlines().stream())
                .forEach(inline -> inlines.putIfAbsent(inline.name(), inline));
        return List.copyOf(inlines.values());
    }

    private boolean mayDeleteAll(RowSource source, Condition theirs, int all) {
        Condition visible = access.rows(source.entity());
        return access.may(Operation.DELETE, source)
                && (visible == Condition.Constant.ALWAYS || queries.count(source.entity(), theirs.and(visible)) == all);
    }
}
