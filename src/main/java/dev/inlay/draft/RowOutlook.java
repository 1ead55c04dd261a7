package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.registry.FieldState;
import dev.inlay.write.Evaluation;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What the last evaluation of a draft foresaw for one of its rows. */
public final class RowOutlook {

    private final Set<String> revealed = new HashSet<>(0);
    private Evaluation.Row foreseen = Evaluation.Row.UNCHANGED;

    /** What was closed when the user first saw the row. What a colleague closes later is for the save to refuse aloud. */
    private Optional<Set<String>> closedAtFirst = Optional.empty();

    private boolean exact = true;
    private boolean current;
    private boolean locked;

    /** False for a row that was out of sight, or not yet there, at the last evaluation. */
    public boolean isCurrent() {
        return current;
    }

    public FieldState state(String name) {
        FieldState state = foreseen.states().getOrDefault(name, FieldState.OPEN);
        return state == FieldState.HIDDEN && revealed.contains(name) ? FieldState.OPEN : state;
    }

    /** The value that the save would work out for a field, if it works out any. */
    public Optional<Value> value(String field) {
        return Optional.ofNullable(foreseen.values().get(field));
    }

    public boolean isUnknown(String field) {
        return foreseen.unknown().contains(field);
    }

    /** Whether nothing was worked out because a lock stands against the edits. */
    public boolean isStoppedByLock() {
        return locked;
    }

    void stopByLock() {
        locked = true;
    }

    /** Whether a hook of the save, or a row that is not finished, may still lead to other values. */
    public boolean isEstimate() {
        return !exact;
    }

    /** Whether what was typed into a field or an inline stays in the draft, and out of the save. */
    boolean setsAside(String name) {
        return foreseen.closedBefore().contains(name)
                && closedAtFirst.filter(closed -> closed.contains(name)).isPresent()
                && !state(name).takesInput();
    }

    /** A hidden field that has a problem is shown from then on, so that it can be put right. */
    void reveal(String name) {
        if (state(name) == FieldState.HIDDEN) {
            revealed.add(name);
        }
    }

    /** A stored row that comes with edits, as a restored one does, had those fields open when they were made. */
    void noteClosed(Set<String> closed, Predicate<String> wasOpen) {
        if (closedAtFirst.isEmpty()) {
            closedAtFirst = Optional.of(closed.stream().filter(wasOpen.negate()).collect(Collectors.toSet()));
        }
    }

    Evaluation.Row foreseen() {
        return foreseen;
    }

    void set(Evaluation.Row row, boolean exact, boolean current) {
        this.foreseen = row;
        this.exact = exact;
        this.current = current;
        this.locked = false;
    }
}
