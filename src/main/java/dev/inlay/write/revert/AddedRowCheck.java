package dev.inlay.write.revert;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Access;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks whether a row is still as a save added it. A revert must not delete what anyone has put into it since. */
record AddedRowCheck(Access access, PresentRows present) {

    /** For a {@link Change.Delete}, which checks it under the row's lock. */
    Seen seen(RowChange row) {
        return Seen.of(values(row)).withRowsBelow(present.rowsBelow(row));
    }

    /** Whether it still has the values and the rows that it came with, as far as is known. */
    boolean isUnchanged(RowChange row) {
        return (row.source().entity().isElement()
                        || present.row(row).map(now -> hasValues(row, now)).orElse(true))
                && rowsAreUnchanged(row);
    }

    private boolean hasValues(RowChange row, Row now) {
        return values(row).entrySet().stream()
                .allMatch(value -> value.getValue().equals(now.value(value.getKey())));
    }

    private boolean rowsAreUnchanged(RowChange row) {
        return row.source().form().inlines().stream()
                .filter(inline -> !inline.isLinked() && access.may(Operation.VIEW, inline))
                .allMatch(inline -> present.rows(inline, row.key())
                        .map(now -> areUnchanged(inline, added(row, inline), now))
                        .orElse(true));
    }

    /** Whether a row still has the values that a save left in it. */
    static boolean isAsLeft(RowChange row, Row now) {
        return row.fields().stream()
                .allMatch(change -> isComparable(change)
                        ? change.after().equals(now.value(change.field().name()))
                        : now.value(change.field().name()) instanceof Value.Withheld);
    }

    private boolean areUnchanged(Inline inline, List<RowChange> added, List<Row> now) {
        if (added.size() != now.size()) {
            return false;
        }
        if (inline.entity().isElement()) {
            return added.stream().allMatch(row -> now.stream().anyMatch(it -> isAsLeft(row, it)));
        }
        Set<Key> keys = now.stream().map(Row::key).collect(Collectors.toSet());
        return added.stream().allMatch(row -> keys.contains(row.key()) && isUnchanged(row));
    }

    /** Only what users can change counts: the database and the stamps have their own reasons. */
    private Map<String, Value> values(RowChange row) {
        RowRules rules = row.source().rules();
        Map<String, FieldChange> logged =
                row.fields().stream().collect(Collectors.toMap(it -> it.field().name(), it -> it));
        Set<String> kept = new HashSet<>(rules.fieldsOf(Behaviour.Stamp.class));
        rules.deletedFlag().ifPresent(flag -> kept.add(flag.name()));
        Map<String, Value> values = new HashMap<>();
        for (Field field : access.readable(rules, row.source().form().fields())) {
            FieldChange change = logged.get(field.name());
            boolean stored = field.links().isPresent()
                    || field.attribute()
                            .filter(it -> it.editable() == SingularAttribute.Editable.ALWAYS)
                            .isPresent();
            if (stored && !kept.contains(field.name()) && (change == null || isComparable(change))) {
                values.put(
                        field.name(),
                        change != null
                                ? OldValues.stored(change.after())
                                : field.isMany() ? new Value.Many(List.of()) : Value.empty());
            }
        }
        return values;
    }

    private static boolean isComparable(FieldChange change) {
        return !change.secret() && !(change.after() instanceof Value.Withheld);
    }

    private static List<RowChange> added(RowChange row, Inline inline) {
        return row.inlines().stream()
                .filter(it -> it.inline().equals(inline))
                .flatMap(it -> it.rows().stream())
                .filter(child -> child.presence() == RowChange.Presence.LIVE)
                .toList();
    }
}
