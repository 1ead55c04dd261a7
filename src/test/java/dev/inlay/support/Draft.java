package dev.inlay.support;

import dev.inlay.Operation;
import dev.inlay.model.Key;
import dev.inlay.model.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Builds a {@link Change}: {@code update(1).set("reference", "A").with("lines", add().set("quantity", 2), delete(7))}.
 * One that starts from a {@link Row} carries the values that the user saw in it.
 */
public final class Draft {

    private final Operation operation;
    private final Object key;
    private final Map<String, Value> seen;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, List<Draft>> children = new LinkedHashMap<>();

    private Draft(Operation operation, Object rowOrKey) {
        this.operation = operation;
        this.key = rowOrKey instanceof Row row ? row.key() : rowOrKey;
        this.seen = rowOrKey instanceof Row row ? row.values() : Map.of();
    }

    public static Draft add() {
        return new Draft(Operation.ADD, "");
    }

    public static Draft update(Object rowOrKey) {
        return new Draft(Operation.CHANGE, rowOrKey);
    }

    public static Draft delete(Object rowOrKey) {
        return new Draft(Operation.DELETE, rowOrKey);
    }

    /** An update that sends back every value of a row as it was read. */
    public static Draft resubmit(Row row) {
        Draft draft = update(row);
        draft.values.putAll(row.values());
        return draft;
    }

    /** Sets a field to a {@link Value}, to null, or to the text of anything else. */
    public Draft set(String field, Object value) {
        values.put(
                field,
                switch (value) {
                    case null -> Value.empty();
                    case Value given -> given;
                    default -> new Value.Text(value.toString());
                });
        return this;
    }

    public Draft with(String inline, Draft... rows) {
        children.computeIfAbsent(inline, name -> new ArrayList<>()).addAll(List.of(rows));
        return this;
    }

    /** Adds the changes that a function makes of the numbers from 1. */
    public Draft with(String inline, int count, IntFunction<Draft> row) {
        return with(inline, IntStream.rangeClosed(1, count).mapToObj(row).toArray(Draft[]::new));
    }

    public Change toChange(RowSource source) {
        Map<String, List<Change>> below = new LinkedHashMap<>();
        children.forEach((name, rows) -> {
            Inline inline = source.form().inline(name).orElseThrow();
            below.put(name, rows.stream().map(row -> row.toChange(inline)).toList());
        });
        Map<String, Change.Edit> edits = new LinkedHashMap<>();
        values.forEach((name, value) -> edits.put(name, new Change.Edit(Optional.ofNullable(seen.get(name)), value)));
        return switch (operation) {
            case ADD -> new Change.Create(new LinkedHashMap<>(values), below);
            case DELETE -> new Change.Delete(key(source, key), seen);
            default -> new Change.Update(key(source, key), edits, below);
        };
    }

    static Key key(RowSource source, Object key) {
        return source.entity().key().parse(key.toString()).orElseThrow();
    }
}
