package dev.inlay.draft;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.value.Value;
import dev.inlay.registry.RowRules;
import dev.inlay.write.Change;
import dev.inlay.write.Fingerprints;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The fields of one row: the values that the user saw, those that they gave, and those that someone else has stored since. */
final class FieldValues {

    private final Map<String, Value> seen;
    private final Map<String, Value> edits = new LinkedHashMap<>();
    private final Map<String, Value> conflicts = new HashMap<>();

    /** In a restored draft, the digests of what the user saw when they made it. */
    private final Map<String, Long> seenEarlier = new HashMap<>();

    /** The fields that an {@code onChange} would fill in, and that the save is given even if they are as they were seen. */
    private final Set<String> given = new HashSet<>(0);

    /** Those of them that the user gave since the last evaluation, as in one paste. */
    private final Set<String> justGiven = new HashSet<>(0);

    /** Those that were released, and not given since. */
    private final Set<String> awaited = new HashSet<>(0);

    /** The restored edits that were made before the value in {@code seen} was stored, and know only a digest of the old one. */
    private final Set<String> overtaken = new HashSet<>(0);

    FieldValues(Map<String, Value> seen) {
        this.seen = new LinkedHashMap<>(seen);
    }

    Value get(String field) {
        return edits.getOrDefault(field, seen(field));
    }

    Value seen(String field) {
        return seen.getOrDefault(field, Value.empty());
    }

    void set(String field, Value value) {
        // An input cannot tell an empty text from null, so emptying it again restores whichever was there.
        boolean stillBlank = value instanceof Value.Empty && seen(field).equals(new Value.Text(""));
        if (value.equals(seen(field)) || stillBlank) {
            edits.remove(field);
        } else {
            edits.put(field, value);
        }
    }

    boolean isEdited() {
        return !edits.isEmpty();
    }

    boolean isEdited(String field) {
        return edits.containsKey(field);
    }

    boolean isGiven(String field) {
        return given.contains(field) || isEdited(field);
    }

    /** A new row is also sent what it started with. */
    boolean isSent(String field, boolean newRow) {
        return isGiven(field) || (newRow && seen.containsKey(field));
    }

    /** Keeps the present value of a field from being filled in. */
    void give(String field) {
        given.add(field);
        awaited.remove(field);
        justGiven.add(field);
    }

    /** What was filled in or typed for the old value of a field makes way for what the next evaluation fills in. */
    void awaitFills(RowRules rules, String changed, boolean newRow) {
        Set<String> moved = new HashSet<>(Set.of(changed));
        for (Behaviour.OnChange fill : rules.all(Behaviour.OnChange.class)) {
            if (moved.contains(fill.changed().path()) && release(fill.field().path(), newRow)) {
                moved.add(fill.field().path());
            }
        }
    }

    /** Leaves a field to be filled in, unless it was given along with its cause. Returns whether it did. */
    private boolean release(String field, boolean newRow) {
        if (justGiven.contains(field)) {
            return false;
        }
        takeBack(field, newRow);
        awaited.add(field);
        return true;
    }

    /** The save is then given nothing for that field. */
    void takeBack(String field, boolean newRow) {
        given.remove(field);
        edits.remove(field);
        if (newRow) {
            seen.remove(field);
        }
    }

    boolean isAwaited(String field) {
        return awaited.contains(field);
    }

    /** A value that was given ahead of its cause, or beside a cause that could not be read, waits for that. */
    void evaluated(RowRules rules) {
        justGiven.removeIf(field -> rules.all(Behaviour.OnChange.class).stream()
                .filter(fill -> fill.field().path().equals(field))
                .map(fill -> get(fill.changed().path()))
                .anyMatch(cause -> !(cause instanceof Value.Empty || cause instanceof Value.Malformed)));
    }

    /** For a new row. An unticked checkbox is sent even if it is set aside, as its column may take no null. */
    Map<String, Value> all(Predicate<String> setAside) {
        Map<String, Value> values = new LinkedHashMap<>(seen);
        values.entrySet()
                .removeIf(it -> setAside.test(it.getKey()) && !it.getValue().equals(new Value.Flag(false)));
        edits(setAside).forEach((name, edit) -> values.put(name, edit.value()));
        return values;
    }

    Map<String, Change.Edit> edits(Predicate<String> setAside) {
        Map<String, Change.Edit> changed = new LinkedHashMap<>();
        Stream.concat(edits.keySet().stream(), given.stream())
                .filter(setAside.negate())
                .forEach(name -> changed.put(
                        name,
                        new Change.Edit(
                                Optional.ofNullable(overtaken.contains(name) ? null : seen.get(name)), get(name))));
        return changed;
    }

    /** What brings back the values as they are now. What others have stored meanwhile is then a conflict at the save. */
    Runnable restorer() {
        FieldValues then = new FieldValues(Map.of());
        then.become(this);
        return () -> become(then);
    }

    private void become(FieldValues other) {
        List.of(seen, edits, conflicts, seenEarlier).forEach(Map::clear);
        seen.putAll(other.seen);
        edits.putAll(other.edits);
        seenEarlier.putAll(other.seenEarlier);
        given.clear();
        given.addAll(other.given);
        awaited.retainAll(other.awaited);
    }

    Fingerprints fingerprints() {
        return fingerprints(seen);
    }

    Fingerprints fingerprints(Map<String, Value> shown) {
        Map<String, Long> digests = Fingerprints.of(shown).digests();
        digests.putAll(seenEarlier);
        return Fingerprints.ofDigests(digests);
    }

    void restore(Map<String, Change.Edit> earlier, Fingerprints seenThen) {
        earlier.forEach((name, edit) -> {
            edit.seen().ifPresentOrElse(value -> seen.put(name, value), () -> {
                if (seenThen.differs(name, seen.get(name))) {
                    overtaken.add(name);
                }
            });
            edits.put(name, edit.value());
        });
        seenEarlier.putAll(seenThen.digests());
    }

    /** Notes someone else's value. Until the user has chosen between the two, each save meets the same conflict. */
    void conflict(String field, Value theirs) {
        conflicts.put(field, theirs);
    }

    Optional<Value> theirs(String field) {
        return Optional.ofNullable(conflicts.get(field));
    }

    boolean isOvertaken(String field) {
        return overtaken.contains(field);
    }

    /** Counts someone else's value as seen, and returns it. */
    Value acknowledge(String field) {
        Value theirs = Objects.requireNonNull(conflicts.remove(field));
        seen.put(field, theirs);
        seenEarlier.remove(field);
        overtaken.remove(field);
        return theirs;
    }

    void forgetConflicts() {
        conflicts.clear();
    }

    /** Takes the current values, except for the fields that the user has edited or has to settle. */
    void refresh(Map<String, Value> current) {
        current.forEach((name, value) -> {
            if (!edits.containsKey(name) && !conflicts.containsKey(name)) {
                seen.put(name, value);
                seenEarlier.remove(name);
            }
        });
    }

    /** Keeps what a new row could be given. */
    void keepForNewRow(Set<String> writable) {
        seen.keySet().retainAll(writable);
        seen.values().removeIf(value -> value instanceof Value.Withheld || value instanceof Value.Binary);
    }
}
