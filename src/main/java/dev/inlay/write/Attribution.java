package dev.inlay.write;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds out for which top row each entry of a journal was written. */
final class Attribution {

    private record Stored(EntityModel entity, Key key) {}

    private final Roots roots;
    private final Map<Key, Map<EntityModel, Node>> known = new HashMap<>();

    Attribution(Roots roots, List<Journal.Entry> entries) {
        this.roots = roots;
        if (roots.nodes().size() == 1) {
            return;
        }
        for (Node root : roots.nodes()) {
            root.tree()
                    .filter(node -> !node.isElement())
                    .forEach(node -> note(node.source().entity(), node.key(), root));
        }
        // What a cascade or a hook wrote belongs to the row that it refers to, which may be such a row itself.
        boolean learnt;
        do {
            learnt = false;
            for (Journal.Entry entry : entries) {
                if (of(entry).isEmpty()) {
                    Optional<Node> root = referredTo(entry)
                            .flatMap(row -> rootOf(row).stream())
                            .findFirst();
                    root.ifPresent(found -> note(entry.entity(), entry.key(), found));
                    learnt |= root.isPresent();
                }
            }
        } while (learnt);
    }

    /** Empty for a row that any of several top rows may have touched. */
    Optional<Node> of(Journal.Entry entry) {
        return roots.nodes().size() == 1
                ? Optional.of(roots.nodes().getFirst())
                : rootOf(new Stored(entry.entity(), entry.key()));
    }

    private void note(EntityModel entity, Key key, Node root) {
        known.computeIfAbsent(key, absent -> new LinkedHashMap<>()).putIfAbsent(entity, root);
    }

    private Optional<Node> rootOf(Stored row) {
        return known.getOrDefault(row.key(), Map.of()).entrySet().stream()
                .filter(candidate -> candidate.getKey().isA(row.entity()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Stream<Stored> referredTo(Journal.Entry entry) {
        Map<String, Value> values = entry.after().or(entry::before).orElse(Map.of());
        return entry.entity().attributes(ReferenceAttribute.class).stream()
                .flatMap(reference -> values.get(reference.name()) instanceof Value.Link link
                        ? Stream.of(new Stored(reference.target(), link.key()))
                        : Stream.empty());
    }
}
