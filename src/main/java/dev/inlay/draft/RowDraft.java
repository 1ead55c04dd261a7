package dev.inlay.draft;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldState;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.Seen;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** One row as it is being edited: what the user saw, what they changed, and what the last save said about it. */
public final class RowDraft {

    private final UUID id;
    private final RowSource source;
    private final FieldValues values;
    private final RowInlines inlines = new RowInlines(this);
    private final RowMessages messages = new RowMessages();
    private final RowOutlook outlook = new RowOutlook();
    private final UnfoldedParts unfolded = new UnfoldedParts();
    private final FieldWatchers watchers = new FieldWatchers();
    private Optional<RowDraft> parent = Optional.empty();
    private Optional<Key> template = Optional.empty();
    private Seen known = Seen.NOTHING;
    private boolean linking;
    private boolean trashed;
    private boolean restored;
    private Optional<Row> stored;
    private boolean removed;

    private RowDraft(UUID id, RowSource source, Optional<Row> stored, Map<String, Value> seen) {
        this.id = id;
        this.source = source;
        this.stored = stored;
        this.values = new FieldValues(seen);
    }

    static RowDraft of(RowSource source, Row row, Seen known) {
        RowDraft draft = new RowDraft(UUID.randomUUID(), source.as(row.type()), Optional.of(row), row.values());
        draft.known = known;
        return draft;
    }

    /** A stored row that the next save links to the parent. */
    static RowDraft toLink(Inline inline, Row row) {
        RowDraft draft = of(inline, row, Seen.NOTHING);
        draft.linking = true;
        return draft;
    }

    /** A row that is marked as deleted, and can only be looked at or restored. */
    static RowDraft trashed(Resource resource, Row row) {
        RowDraft draft = of(resource, row, Seen.NOTHING);
        draft.trashed = true;
        return draft;
    }

    /** A new row. Its defaults are saved as they are shown. */
    static RowDraft blank(RowSource source, Map<String, Value> defaults) {
        return new RowDraft(UUID.randomUUID(), source, Optional.empty(), defaults);
    }

    /** A new row as an earlier draft had it. */
    static RowDraft restored(RowSource source, UUID id, Map<String, Value> values) {
        RowDraft draft = new RowDraft(id, source, Optional.empty(), values);
        draft.restored = true;
        return draft;
    }

    /** Takes up what an earlier draft had done to this stored row, and what its user had seen. */
    void restore(Map<String, Change.Edit> edits, Seen seen) {
        values.restore(edits, seen.values());
        known = seen.equals(Seen.NOTHING) ? known : seen;
    }

    public RowSource source() {
        return source;
    }

    public Optional<Row> stored() {
        return stored;
    }

    /** The key of a stored row. */
    public Key key() {
        return stored.orElseThrow().key();
    }

    /** Names a row that has no key yet, however it is edited or moved. */
    public UUID id() {
        return id;
    }

    public boolean isNew() {
        return stored.isEmpty();
    }

    /** Whether the row is not yet in its place: new, or still to be linked. */
    public boolean isAdded() {
        return isNew() || linking;
    }

    public boolean isCopy() {
        return template.isPresent();
    }

    public boolean isTrashed() {
        return trashed;
    }

    public String title() {
        return stored.map(Row::label).orElse(Messages.text("form.new", Messages.inSentence(source.label())));
    }

    public Optional<RowDraft> parent() {
        return parent;
    }

    void placeUnder(RowDraft row) {
        parent = Optional.of(row);
    }

    void copyOf(Optional<Key> original) {
        template = original;
    }

    public Value value(Field field) {
        return value(field.name());
    }

    public Value value(String field) {
        if (outlook.setsAside(field)) {
            return isNew() ? outlook.value(field).orElse(Value.empty()) : values.seen(field);
        }
        // The old price must not stand there while the save would store another.
        return values.isAwaited(field) && outlook.isUnknown(field) ? Value.empty() : values.get(field);
    }

    /** Whether the user must give a value. A stored secret that is left empty stays, and a flag always has one. */
    public boolean isRequired(Field field) {
        return (field.isRequired() || outlook.state(field.name()) == FieldState.REQUIRED)
                && !keepsSecret(field)
                && !(value(field) instanceof Value.Flag);
    }

    public boolean keepsSecret(Field field) {
        return field.rule().isSecret() && !isNew();
    }

    public FieldWatchers watchers() {
        return watchers;
    }

    public void edit(Field field, Value value) {
        if (source.rules().isFilledIn(field.name())) {
            values.give(field.name());
        }
        if (!value.equals(value(field)) && !(value instanceof Value.Empty)) {
            values.awaitFills(source.rules(), field.name(), isNew());
        }
        take(field, value, true);
    }

    /** Takes what an {@code onChange} gave as if the user had typed it. */
    void fillIn(Field field, Value value) {
        values.give(field.name());
        take(field, value, false);
    }

    private void take(Field field, Value value, boolean typed) {
        Value before = value(field);
        if (values.theirs(field.name()).isEmpty()) {
            messages.remove(field.name());
        }
        messages.left(field.name());
        values.set(field.name(), value);
        if (!before.equals(value(field))) {
            watchers.tell(field.name(), typed);
        }
    }

    public InlineDraft inline(Inline inline) {
        return inlines.of(inline);
    }

    public Collection<InlineDraft> inlines() {
        return inlines.all();
    }

    public boolean isRemoved() {
        return removed;
    }

    public void setRemoved(boolean removed) {
        this.removed = removed;
        clearErrors();
    }

    /** Whether leaving would lose something that the user did. */
    public boolean isDirty() {
        return (removed && !isAdded())
                || values.isEdited()
                || restored
                || inlines().stream().anyMatch(InlineDraft::isDirty);
    }

    /** Whether a save has anything to do for this row. */
    boolean needsChange() {
        return removed ? !isAdded() : isAdded() || isDirty();
    }

    /** The change that saves this row, given those for the rows of its inlines. */
    Change change(Map<String, List<Change>> children) {
        if (isNew()) {
            return new Change.Create(
                    values.all(outlook::setsAside), children, Optional.of(source.entity()), template, Optional.of(id));
        }
        Change.Update update = new Change.Update(
                key(), values.edits(outlook::setsAside), children, known.withValues(values.fingerprints()));
        return linking ? new Change.Link(update) : update;
    }

    public Change.Delete deletion() {
        return new Change.Delete(key(), shown());
    }

    public Change action(String name, Map<String, Value> arguments) {
        return new Change.Act(key(), name, shown(), arguments);
    }

    /** The stored values that the user has before them, and how many rows each open inline has. */
    private Seen shown() {
        Map<String, Integer> counts = new HashMap<>(known.rowCounts());
        inlines()
                .forEach(draft -> draft.countSeen()
                        .ifPresent(rows -> counts.putIfAbsent(draft.inline().name(), rows)));
        return known.withValues(values.fingerprints(stored.orElseThrow().values()))
                .withRowCounts(counts);
    }

    /** What was read along with the row, by which a write finds later changes around it. */
    Seen known() {
        return known;
    }

    /** For a user who has been told of the actions that some problems name, and goes on all the same. */
    public void accept(List<Problem> actionsRun) {
        known = known.knowingOf(actionsRun);
    }

    void know(Seen now) {
        known = now;
    }

    FieldValues values() {
        return values;
    }

    public void settle(Field field, boolean keepMine) {
        Value mine = value(field);
        Value theirs = values.acknowledge(field.name());
        take(field, keepMine ? mine : theirs, false);
    }

    /** Shows the row as it is now, except for the fields and inlines that the user has edited or has to settle. */
    void refresh(Row current) {
        stored = Optional.of(current);
        inlines.refresh();
        values.refresh(current.values());
    }

    /** Turns a row that is gone from its place into one to add, marked as removed, so that the user can put it back. */
    void orphan(Function<RowSource, Set<String>> writable) {
        renew(writable);
        removed = true;
    }

    /** Makes this row and those below it new ones with the same values. A shared row is linked again, never copied. */
    void renew(Function<RowSource, Set<String>> writable) {
        if (source instanceof Inline inline && inline.isLinked() && !isNew()) {
            linking = true;
            return;
        }
        stored = Optional.empty();
        values.keepForNewRow(writable.apply(source));
        inlines.all().forEach(inline -> inline.renew(writable));
    }

    public UnfoldedParts unfolded() {
        return unfolded;
    }

    public RowOutlook outlook() {
        return outlook;
    }

    /** Whether a field has a message, or an inline has one itself or in its rows. */
    public boolean hasProblem(String name) {
        return !messages.on(name).isEmpty() || inlines.any(name, InlineDraft::hasErrors);
    }

    void foresee(Evaluation.Row foreseen, boolean exact) {
        outlook.set(foreseen, exact, true);
        if (!foreseen.states().isEmpty()) {
            outlook.noteClosed(
                    foreseen.closedBefore(),
                    name -> !isNew() && (values.isEdited(name) || inlines.any(name, InlineDraft::isDirty)));
        }
        inlines.followOutlook();
    }

    void revealProblems() {
        source.form().conditions().keySet().stream().filter(this::hasProblem).forEach(outlook::reveal);
    }

    /** This row and all that are loaded below it. */
    Stream<RowDraft> tree() {
        return Stream.concat(
                Stream.of(this), inlines().stream().flatMap(InlineDraft::rows).flatMap(RowDraft::tree));
    }

    public RowMessages messages() {
        return messages;
    }

    boolean hasErrors() {
        return !messages.isEmpty() || inlines().stream().anyMatch(InlineDraft::hasErrors);
    }

    void clearErrors() {
        values.forgetConflicts();
        messages.clear();
        inlines().forEach(inline -> inline.rows().forEach(RowDraft::clearErrors));
    }
}
