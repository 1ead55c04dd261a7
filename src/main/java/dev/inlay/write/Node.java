package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.Key;
import dev.inlay.model.SingularAttribute;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One change of the tree, with what the write has found out about it so far. */
final class Node {

    private final Change change;
    private final RowSource source;
    private final @Nullable Node parent;
    private final String path;
    private final Map<Inline, List<Node>> children = new LinkedHashMap<>();
    private final Map<SingularAttribute, Optional<Object>> assignments = new LinkedHashMap<>();
    private @Nullable Object entity;

    Node(Change change, RowSource source, @Nullable Node parent, String path) {
        this.change = change;
        this.source = source;
        this.parent = parent;
        this.path = path;
    }

    Change change() {
        return change;
    }

    RowSource source() {
        return source;
    }

    Optional<Node> parent() {
        return Optional.ofNullable(parent);
    }

    String path() {
        return path;
    }

    Operation operation() {
        return switch (change) {
            case Change.Create create -> Operation.ADD;
            case Change.Update update -> Operation.CHANGE;
            case Change.Delete delete -> Operation.DELETE;
        };
    }

    boolean creates() {
        return change instanceof Change.Create;
    }

    boolean deletes() {
        return change instanceof Change.Delete;
    }

    /** The key that the change names, which a new row does not have. */
    Optional<Key> namedKey() {
        return switch (change) {
            case Change.Create create -> Optional.empty();
            case Change.Update update -> Optional.of(update.key());
            case Change.Delete delete -> Optional.of(delete.key());
        };
    }

    /** The row's key, which a new row has once it is stored. */
    Key key() {
        return namedKey().or(() -> source.entity().key().ofEntity(entity())).orElseThrow();
    }

    Object entity() {
        return Objects.requireNonNull(entity);
    }

    void bind(Object entity) {
        this.entity = entity;
    }

    Map<Inline, List<Node>> children() {
        return children;
    }

    /** The checked values to set, with null as empty. Those that equal what is stored are left out. */
    Map<SingularAttribute, Optional<Object>> assignments() {
        return assignments;
    }

    /** Whether this row or one below it is to be written. */
    boolean changes() {
        return !(change instanceof Change.Update)
                || !assignments.isEmpty()
                || children.values().stream().flatMap(List::stream).anyMatch(Node::changes);
    }

    /** This node and all below it, parents first. */
    Stream<Node> tree() {
        return Stream.concat(
                Stream.of(this),
                children.values().stream().flatMap(List::stream).flatMap(Node::tree));
    }
}
