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
import dev.inlay.write.Problem.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hibernate.Hibernate;

/** The first step of a write: builds the tree of nodes, and locks each stored row through its parent and the scope. */
record Loading(Access access, Queries queries, Problems problems) {

    Node load(Resource resource, Change change) {
        Node root = new Node(change, resource, null, "");
        bind(List.of(root), resource, access.rows(resource));
        problems.refuseIfAny();
        descend(root);
        problems.refuseIfAny();
        return root;
    }

    private void descend(Node parent) {
        parent.change().children().forEach((name, changes) -> {
            Optional<Inline> found = parent.source().form().inline(name).filter(it -> access.may(Operation.VIEW, it));
            if (found.isEmpty()) {
                problems.invalid(parent, name, "There are no such rows here.");
                return;
            }
            Inline inline = found.get();
            List<Node> nodes = new ArrayList<>();
            for (Change change : changes) {
                nodes.add(new Node(change, inline, parent, Problem.childRow(parent.path(), name, nodes.size())));
            }
            parent.children().put(inline, nodes);
            Condition ofParent = inline.childrenOf(parent.namedKey().stream().toList());
            bind(nodes, inline, ofParent.and(access.rows(inline.entity()))).forEach(this::descend);
        });
    }

    /** Gives each node its entity, in one statement, and returns those that have one. */
    private List<Node> bind(List<Node> nodes, RowSource source, Condition reachable) {
        List<Key> keys =
                nodes.stream().flatMap(node -> node.namedKey().stream()).toList();
        Map<Key, Object> stored =
                queries.lock(source.entity(), Condition.keyIn(keys).and(reachable));
        Set<Key> named = new HashSet<>();
        List<Node> bound = new ArrayList<>();
        for (Node node : nodes) {
            Key key = node.namedKey().orElse(null);
            if (key != null && !stored.containsKey(key)) {
                problems.add(Kind.NOT_FOUND, node, "", gone(source));
            } else if (key != null && !named.add(key)) {
                problems.invalid(node, "", "This row is named twice.");
            } else if (node.operation() != Operation.CHANGE && !access.may(node.operation(), source)) {
                problems.add(Kind.FORBIDDEN, node, "", forbidden(node));
            } else {
                node.bind(key == null ? source.entity().instantiate() : Hibernate.unproxy(stored.get(key)));
                bound.add(node);
            }
        }
        return bound;
    }

    static String forbidden(Node node) {
        String rows = Names.inSentence(node.source().pluralLabel());
        return "You may not %s %s.".formatted(node.operation().name().toLowerCase(Locale.ROOT), rows);
    }

    private static String gone(RowSource source) {
        return "This %s is no longer there. Someone else may have deleted or moved it."
                .formatted(Names.inSentence(source.label()));
    }
}
