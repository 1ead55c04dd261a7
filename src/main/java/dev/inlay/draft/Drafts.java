package dev.inlay.draft;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.DuplicatePlanner;
import dev.inlay.write.Problem;
import dev.inlay.write.json.ChangeJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Opens drafts for one user, says what that user may do with them, and lays the problems of a refused save on them. */
public record Drafts(Reader reader, Access access) {

    /**
     * A draft that was made again from its JSON form.
     *
     * @param dropped the fields, inlines and rows that it could not take up, such as {@code Order.note} or {@code Line 7}
     * @param amends the key of the request for approval that a kept draft is to replace
     */
    public record Restored(RowDraft draft, List<String> dropped, Optional<String> amends) {}

    /**
     * Opens a record afresh and does to it what a {@link ChangeJson} of its draft holds. What others have changed since
     * is a conflict at the save. It is empty if the record is gone for this user.
     */
    public Optional<Restored> restore(Resource resource, String json) {
        return restore(resource, json, UnaryOperator.identity());
    }

    /** The same for the change of a request for approval, whichever door that came through. */
    public Optional<Restored> takeUp(Resource resource, String json) {
        return restore(resource, json, change -> new FormValues(this).of(resource, change));
    }

    private Optional<Restored> restore(Resource resource, String json, UnaryOperator<Change> prepare) {
        ChangeJson.Read read = ChangeJson.read(resource, json);
        List<String> dropped = new ArrayList<>(read.dropped());
        return read.change()
                .map(prepare)
                .flatMap(change -> new DraftRestorer(this, dropped).record(resource, change))
                .map(draft -> new Restored(draft, List.copyOf(dropped), Optional.empty()));
    }

    /** A stored record, if the user may view it. */
    public Optional<RowDraft> open(Resource resource, Key key) {
        return stored().record(resource, key);
    }

    /** A record that is marked as deleted, if the user could restore it. */
    public Optional<RowDraft> openDeleted(Resource resource, Key key) {
        return stored().trashed(resource, key);
    }

    public RowDraft blank(RowSource source) {
        return blanks(source, 1).getFirst();
    }

    /** The values are shown like defaults, so they are no unsaved work and give way to a restored draft. */
    public RowDraft blankWith(RowSource source, Map<String, Value> start) {
        Map<String, Value> values =
                new HashMap<>(reader.defaults(access.user(), source, 1).getFirst());
        values.putAll(start);
        return blank(source, values);
    }

    List<RowDraft> blanks(RowSource source, int count) {
        return reader.defaults(access.user(), source, count).stream()
                .map(defaults -> blank(source, defaults))
                .toList();
    }

    private RowDraft blank(RowSource source, Map<String, Value> stored) {
        Map<String, Value> defaults = new LinkedHashMap<>();
        for (Field field : writable(source)) {
            Value value = stored.getOrDefault(field.name(), Value.empty());
            boolean checkbox = field.isRequired()
                    && field.type()
                            .filter(type -> type.kind() == ValueType.Kind.BOOLEAN)
                            .isPresent();
            if (!(value instanceof Value.Empty)) {
                defaults.put(field.name(), value);
            } else if (checkbox) {
                defaults.put(field.name(), new Value.Flag(false));
            }
        }
        return RowDraft.blank(source, defaults);
    }

    /** A new record that starts as a copy of another, if the user may view and duplicate that one. */
    public Optional<RowDraft> duplicate(Resource resource, Key key) {
        return new DuplicatePlanner(reader, access).of(resource, key).map(copy -> draft(resource, copy));
    }

    /** The types of row that the user may add to a place. */
    public List<RowSource> addable(RowSource place) {
        return place.creatable().stream()
                .filter(type -> access.may(Operation.ADD, type))
                .toList();
    }

    /** Those of some fields that exist for this user. */
    public List<Field> shown(RowSource source, List<Field> fields) {
        return fields.stream()
                .filter(field -> access.shows(source.rules(), field))
                .toList();
    }

    /** A row can be edited only within one that can. */
    public boolean isEditable(RowDraft row) {
        return !row.isRemoved()
                && !row.isTrashed()
                && DraftRights.isOpen(row)
                && access.may(row.isNew() ? Operation.ADD : Operation.CHANGE, row.source())
                && row.parent()
                        .map(parent -> isEditable(parent)
                                && parent.outlook().state(row.source().name()).takesInput())
                        .orElse(true);
    }

    public boolean isEditable(RowDraft row, Field field) {
        return mayEdit(row, field) && row.outlook().state(field.name()).takesInput();
    }

    /** Whether a field is editable for as long as no condition of its own closes it. */
    public boolean mayEdit(RowDraft row, Field field) {
        return isEditable(row)
                && DraftRights.isOpen(row, field)
                && access.writes(row.source().rules(), field, row.isNew());
    }

    /** Whether rows can be added to an inline, or moved within it, as far as its parent goes. */
    public boolean isEditable(InlineDraft inline) {
        return isEditable(inline.parent())
                && inline.parent().outlook().state(inline.inline().name()).takesInput()
                && DraftRights.of(inline.parent())
                        .against(inline.inline().name())
                        .isEmpty();
    }

    /** Whether a stored row can be deleted or restored, or taken out of its inline. */
    public boolean mayDelete(RowDraft row) {
        return access.may(Operation.DELETE, row.source()) && DraftRights.mayRemove(row);
    }

    /** Reads a row again once the user has been told that it changed, so that only later changes are conflicts. */
    public void lookAgain(RowDraft row) {
        stored().lookAgain(row);
    }

    /** A digest of all rows below a record that is about to be deleted. */
    public Optional<String> rowsBelow(RowDraft record) {
        return stored().allRowsBelow(record);
    }

    StoredRows stored() {
        return new StoredRows(reader, access);
    }

    /** Opens the inlines that were open in an earlier draft of a row, at the same pages. */
    public void openLike(RowDraft earlier, RowDraft fresh) {
        fresh.unfolded().copy(earlier.unfolded());
        for (InlineDraft before : earlier.inlines()) {
            if (before.isOpened()) {
                InlineDraft inline = fresh.inline(before.inline());
                inline.open(this);
                inline.turnTo(before.page(), this);
                for (RowDraft row : inline.visibleRows()) {
                    Optional<Key> key = row.stored().map(Row::key);
                    before.rows()
                            .filter(old -> old.stored().map(Row::key).equals(key))
                            .forEach(old -> openLike(old, row));
                }
            }
        }
    }

    /**
     * Replaces the problems on a draft by those of its refused change.
     *
     * @param quote how a message shows someone else's value to this user
     */
    public void report(DraftChange refused, List<Problem> problems, BiFunction<Field, Value, String> quote) {
        RowDraft record = refused.record();
        record.clearErrors();
        ClosedFields closed = new ClosedFields(this, record, quote);
        for (Problem problem : problems) {
            RowDraft row = refused.rowOf(problem);
            if (!closed.takeBack(row, problem.field())) {
                report(row, problem, quote);
            }
        }
        record.tree().forEach(RowDraft::revealProblems);
        if (problems.stream().anyMatch(Problem::isActionRun)) {
            stored().find(record).ifPresent(record::refresh);
        }
    }

    /** A conflict brings along what the user needs to settle it. */
    private void report(RowDraft row, Problem problem, BiFunction<Field, Value, String> quote) {
        Optional<Field> field = row.source().form().field(problem.field());
        if (field.isPresent() && problem.current().isPresent()) {
            Value theirs = problem.current().get();
            row.values().conflict(problem.field(), theirs);
            row.messages().add(problem.field(), Messages.text("conflict.changedTo", quote.apply(field.get(), theirs)));
        } else if (problem.current().orElse(null) instanceof Value.Many(List<Value> order)) {
            row.inline(row.source().form().inline(problem.field()).orElseThrow())
                    .conflict(order.stream()
                            .map(link -> ((Value.Link) link).key())
                            .toList());
            row.messages().add(problem.field(), problem.message());
        } else if (problem.kind() == Problem.Kind.NOT_FOUND && row.source() instanceof Inline) {
            boolean wanted = !row.isRemoved();
            row.orphan(source -> writable(source).stream().map(Field::name).collect(Collectors.toSet()));
            row.messages()
                    .add(
                            "",
                            problem.message() + " "
                                    + (wanted ? Messages.text("form.saveWithout") : Messages.text("form.saveAgain")));
        } else {
            if (problem.kind() == Problem.Kind.CONFLICT && row.isRemoved()) {
                // A removed row shows nothing of its own rows, and the next save would delete those unseen.
                row.setRemoved(false);
                stored().lookAgain(row);
            }
            boolean placed = access.shows(row.source(), problem.field());
            row.messages().add(placed ? problem.field() : "", problem.message());
        }
    }

    private RowDraft draft(RowSource place, Change.Create copy) {
        RowSource source = place.as(copy.type().orElse(place.entity()));
        RowDraft draft = RowDraft.blank(source, copy.values());
        draft.copyOf(copy.template());
        copy.children().forEach((name, rows) -> {
            Inline inline = source.form().inline(name).orElseThrow();
            draft.inline(inline)
                    .openWith(
                            inline.isLinked()
                                    ? reader
                                            .children(
                                                    access.user(),
                                                    inline,
                                                    copy.template().orElseThrow(),
                                                    Slice.first(Integer.MAX_VALUE))
                                            .stream()
                                            .map(row -> RowDraft.toLink(inline, row))
                                            .toList()
                                    : rows.stream()
                                            .map(row -> draft(inline, (Change.Create) row))
                                            .toList());
        });
        return draft;
    }

    private List<Field> writable(RowSource source) {
        return source.form().fields().stream()
                .filter(field -> access.writes(source.rules(), field, true))
                .toList();
    }
}
