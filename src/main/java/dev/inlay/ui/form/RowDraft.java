package dev.inlay.ui.form;

import dev.inlay.model.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One row as it is being edited: what the user saw, what they changed, and what the last save said about it. */
final class RowDraft {

    private final RowSource source;
    private final Map<String, Value> seen = new LinkedHashMap<>();
    private final Map<String, Value> edits = new LinkedHashMap<>();
    private final Map<Inline, InlineDraft> inlines = new LinkedHashMap<>();
    private final Map<String, String> errors = new LinkedHashMap<>();
    private final List<String> rowErrors = new ArrayList<>();
    private Optional<Row> stored;
    private boolean removed;

    private RowDraft(RowSource source, Optional<Row> stored, Map<String, Value> seen) {
        this.source = source;
        this.stored = stored;
        this.seen.putAll(seen);
    }

    static RowDraft of(RowSource source, Row row) {
        return new RowDraft(source, Optional.of(row), row.values());
    }

    /** A new row. Its defaults are saved as they are shown. */
    static RowDraft blank(RowSource source, Map<String, Value> defaults) {
        return new RowDraft(source, Optional.empty(), defaults);
    }

    RowSource source() {
        return source;
    }

    Optional<Row> stored() {
        return stored;
    }

    boolean isNew() {
        return stored.isEmpty();
    }

    Value value(Field field) {
        return edits.getOrDefault(field.name(), seen(field));
    }

    void edit(Field field, Value value) {
        errors.remove(field.name());
        // An input cannot tell an empty text from null, so emptying it again restores whichever was there.
        boolean stillBlank = value instanceof Value.Empty && seen(field).equals(new Value.Text(""));
        if (value.equals(seen(field)) || stillBlank) {
            edits.remove(field.name());
        } else {
            edits.put(field.name(), value);
        }
    }

    InlineDraft inline(Inline inline) {
        return inlines.computeIfAbsent(inline, absent -> new InlineDraft(inline, this));
    }

    Collection<InlineDraft> inlines() {
        return inlines.values();
    }

    boolean isRemoved() {
        return removed;
    }

    void setRemoved(boolean removed) {
        this.removed = removed;
        clearErrors();
    }

    /** Whether leaving would lose something that the user did. */
    boolean isDirty() {
        return (removed && !isNew()) || !edits.isEmpty() || inlines().stream().anyMatch(InlineDraft::isDirty);
    }

    /** The change that saves this row, if it needs one, noting under which path each row's problems will come back. */
    Optional<Change> change(String path, Map<String, RowDraft> byPath) {
        if (removed ? isNew() : !isNew() && !isDirty()) {
            return Optional.empty();
        }
        byPath.put(path, this);
        if (removed) {
            return Optional.of(deletion());
        }
        Map<String, List<Change>> children = new LinkedHashMap<>();
        inlines.forEach((inline, draft) -> {
            List<Change> changes = draft.changes(path, byPath);
            if (!changes.isEmpty()) {
                children.put(inline.name(), changes);
            }
        });
        if (isNew()) {
            Map<String, Value> values = new LinkedHashMap<>(seen);
            values.putAll(edits);
            return Optional.of(new Change.Create(values, children));
        }
        Map<String, Change.Edit> changed = new LinkedHashMap<>();
        edits.forEach((name, value) -> changed.put(name, new Change.Edit(Optional.ofNullable(seen.get(name)), value)));
        return Optional.of(new Change.Update(stored.orElseThrow().key(), changed, children));
    }

    Change deletion() {
        return new Change.Delete(stored.orElseThrow().key(), Map.copyOf(seen));
    }

    /** Takes note of someone else's value, now that the user is told of it: the next save knowingly replaces it. */
    void acknowledge(String field, Value theirs) {
        seen.put(field, theirs);
    }

    /** Shows the row as it is now, except for the fields that the user has edited. */
    void refresh(Row current) {
        stored = Optional.of(current);
        current.values().forEach((name, value) -> {
            if (!edits.containsKey(name)) {
                seen.put(name, value);
            }
        });
    }

    /** Turns a row that is gone from the database into a new one that is marked as removed, so that it can be put back. */
    void orphan(Set<String> writable) {
        stored = Optional.empty();
        seen.entrySet()
                .removeIf(field -> !writable.contains(field.getKey()) || field.getValue() instanceof Value.Withheld);
        inlines.clear();
        removed = true;
    }

    /** The message on a field or an inline, or an empty one. */
    String error(String name) {
        return errors.getOrDefault(name, "");
    }

    List<String> rowErrors() {
        return rowErrors;
    }

    void addError(String name, String message) {
        if (name.isEmpty()) {
            rowErrors.add(message);
        } else {
            errors.put(name, message);
        }
    }

    boolean hasErrors() {
        return !errors.isEmpty() || !rowErrors.isEmpty() || inlines().stream().anyMatch(InlineDraft::hasErrors);
    }

    void clearErrors() {
        errors.clear();
        rowErrors.clear();
        inlines().forEach(inline -> inline.rows().forEach(RowDraft::clearErrors));
    }

    private Value seen(Field field) {
        return seen.getOrDefault(field.name(), Value.empty());
    }
}
