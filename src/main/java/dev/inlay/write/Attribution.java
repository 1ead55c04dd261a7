package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.model.Model;
import dev.inlay.model.Relation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out for which top row each entry of a journal was written. */
final class Attribution {

    private record Stored(EntityModel entity, Key key) {}

    private final Roots roots;
    private final Map<Key, Map<EntityModel, Node>> known = new HashMap<>();

    Attribution(Model model, Roots roots, List<Journal.Entry> entries) {
        this.roots = roots;
        if (roots.nodes().size() == 1) {
            return;
        }
        // These first: a top row that another took along is recorded with that one, as if it had not been named.
        for (Node root : roots.nodes()) {
            root.tree().flatMap(node -> node.erased().stream()).forEach(row -> {
                EntityModel entity = model.entityOf(row);
                note(new Stored(entity, entity.key().ofEntity(row).orElseThrow()), root);
            });
        }
        for (Node root : roots.nodes()) {
            root.tree()
                    .filter(node -> !node.isElement())
                    .forEach(node -> note(new Stored(node.source().entity(), node.key()), root));
        }
        if (entries.stream().allMatch(entry -> of(entry).isPresent())) {
            return;
        }
        Map<Key, List<Journal.Entry>> cameOrWent = entries.stream()
                .filter(entry -> entry.operation() != Operation.CHANGE)
                .collect(Collectors.groupingBy(Journal.Entry::key));
        boolean learnt;
        do {
            learnt = false;
            for (Journal.Entry entry : entries) {
                learnt |= learnFrom(entry, cameOrWent);
            }
        } while (learnt);
    }

    /** Empty for a row that any of several top rows may have touched. */
    Optional<Node> of(Journal.Entry entry) {
        return roots.nodes().size() == 1
                ? Optional.of(roots.nodes().getFirst())
                : rootOf(new Stored(entry.entity(), entry.key()));
    }

    /** What an action or a hook wrote belongs to the row that it refers to, or to the one that took it in or let it go. */
    private boolean learnFrom(Journal.Entry entry, Map<Key, List<Journal.Entry>> cameOrWent) {
        Optional<Node> root = of(entry)
                .or(() -> related(entry).flatMap(row -> rootOf(row).stream()).findFirst());
        if (root.isEmpty()) {
            return false;
        }
        Stream<Journal.Entry> held = related(entry)
                .flatMap(row -> cameOrWent.getOrDefault(row.key(), List.of()).stream()
                        .filter(other -> other.entity().isA(row.entity())));
        List<Journal.Entry> news = Stream.concat(Stream.of(entry), held)
                .filter(it -> of(it).isEmpty())
                .toList();
        news.forEach(it -> note(new Stored(it.entity(), it.key()), root.get()));
        return !news.isEmpty();
    }

    private void note(Stored row, Node root) {
        known.computeIfAbsent(row.key(), absent -> new LinkedHashMap<>()).putIfAbsent(row.entity(), root);
    }

    private Optional<Node> rootOf(Stored row) {
        return known.getOrDefault(row.key(), Map.of()).entrySet().stream()
                .filter(candidate -> candidate.getKey().isA(row.entity()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The rows that an entry's references lead to or led to, and those that entered or left its collections. */
    private static Stream<Stored> related(Journal.Entry entry) {
        return entry.entity().attributes(Relation.class).stream()
                .flatMap(relation -> entry.targets(relation).map(key -> new Stored(relation.target(), key)));
    }
}
