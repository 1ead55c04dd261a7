package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.Key;
import dev.inlay.model.Names;
import dev.inlay.read.Queries;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;

/** Removes rows together with the rows of their inlines, provided that the user may delete every one of them. */
record Deletion(Session session, Access access, Queries queries, Problems problems) {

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
        remove(first, first.source(), rows, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private void remove(Node blamed, RowSource source, Map<Key, Object> rows, Set<Object> removed) {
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
                remove(blamed, inline, children, removed);
            } else {
                problems.add(
                        Problem.Kind.FORBIDDEN,
                        blamed,
                        "",
                        "This %s cannot be deleted: rows that you may not delete belong to it."
                                .formatted(Names.inSentence(blamed.source().label())));
            }
        }
        problems.refuseUnlessOnlyInvalid();
        for (Object entity : rows.values()) {
            Relations.release(source.entity(), Hibernate.unproxy(entity));
            session.remove(entity);
        }
    }

    /** The inlines that the rows have here, and those that they have in their own form. */
    private List<Inline> inlinesOf(RowSource source) {
        Map<String, Inline> inlines = new LinkedHashMap<>();
        Stream.concat(Stream.of(source), access.registry().resource(source.entity()).stream())
                .flatMap(place -> place.form().inlines().stream())
                .forEach(inline -> inlines.putIfAbsent(inline.name(), inline));
        return List.copyOf(inlines.values());
    }

    private boolean mayDeleteAll(Inline inline, Condition theirs, int all) {
        Condition visible = access.rows(inline.entity());
        return access.may(Operation.DELETE, inline)
                && (visible == Condition.Constant.ALWAYS || queries.count(inline.entity(), theirs.and(visible)) == all);
    }
}
