package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The change that saves a draft as it is now, and the row of the draft that each problem of that change is about. */
public final class DraftChange {

    private final RowDraft record;
    private final Map<RowPath, RowDraft> byPath = new HashMap<>();

    /** For an evaluation, the rows that it does without. */
    private final Optional<Set<RowDraft>> evaluatingWithout;

    private final Change change;

    public DraftChange(RowDraft record) {
        this(record, Optional.empty());
    }

    private DraftChange(RowDraft record, Optional<Set<RowDraft>> evaluatingWithout) {
        this.record = record;
        this.evaluatingWithout = evaluatingWithout;
        this.change = record.needsChange() || evaluatingWithout.isPresent()
                ? of(record, RowPath.ROOT)
                : new Change.Update(record.key(), Map.of(), Map.of());
    }

    /** It also names the unedited rows that are in sight, and leaves it to the save to find what others have changed. */
    static DraftChange toEvaluate(RowDraft record, Set<RowDraft> without) {
        return new DraftChange(record, Optional.of(without));
    }

    public Change change() {
        return change;
    }

    public RowDraft rowOf(Problem problem) {
        return byPath.getOrDefault(problem.row(), record);
    }

    Map<RowPath, RowDraft> rows() {
        return byPath;
    }

    RowDraft record() {
        return record;
    }

    private Change of(RowDraft row, RowPath path) {
        byPath.put(path, row);
        Map<String, List<Change>> children = new LinkedHashMap<>();
        if (!row.isRemoved()) {
            row.inlines().forEach(inline -> children.put(inline.inline().name(), of(inline, path)));
        }
        children.values().removeIf(List::isEmpty);
        Change own = row.isRemoved() ? row.deletion() : row.change(children);
        return evaluatingWithout.isEmpty() ? own : unseen(own);
    }

    private List<Change> of(InlineDraft inline, RowPath parentPath) {
        List<Change> changes = new ArrayList<>();
        List<Change.Place> order = new ArrayList<>();
        List<RowDraft> inSight = evaluatingWithout.isPresent() ? inline.visibleRows() : List.of();
        Set<RowDraft> without = evaluatingWithout.orElse(Set.of());
        for (RowDraft row : inline.rows().filter(it -> !without.contains(it)).toList()) {
            if (!row.isRemoved()) {
                order.add(row.isNew() ? new Change.Created(changes.size()) : new Change.Stored(row.key()));
            }
            if (row.needsChange() || (inSight.contains(row) && !row.isRemoved())) {
                changes.add(of(row, parentPath.then(inline.inline().name()).at(changes.size())));
            }
        }
        inline.orderSeen().ifPresent(seen -> changes.add(new Change.Reorder(order, seen)));
        return changes;
    }

    private static Change unseen(Change change) {
        return switch (change) {
            case Change.Update update -> unseen(update);
            case Change.Link link -> new Change.Link(unseen(link.update()));
            case Change.Delete delete -> new Change.Delete(delete.key());
            default -> change;
        };
    }

    /** Links keep what was seen, as it is the difference from it that is written. */
    private static Change.Update unseen(Change.Update update) {
        Map<String, Change.Edit> edits = new LinkedHashMap<>(update.edits());
        edits.replaceAll(
                (name, edit) -> new Change.Edit(edit.seen().filter(Value.Many.class::isInstance), edit.value()));
        return new Change.Update(update.key(), edits, update.children());
    }
}
