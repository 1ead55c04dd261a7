package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.write.Change;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The change that saves a draft as it is now, and the row of the draft that each problem of that change is about. */
public final class DraftChange {

    private final RowDraft record;
    private final Map<RowPath, RowDraft> byPath = new HashMap<>();
    private final Map<RowDraft, RowPath> paths = new HashMap<>();
    private final Change change;

    public DraftChange(RowDraft record) {
        this.record = record;
        this.change =
                record.needsChange() ? of(record, RowPath.ROOT) : new Change.Update(record.key(), Map.of(), Map.of());
    }

    public Change change() {
        return change;
    }

    public RowDraft rowOf(Problem problem) {
        return byPath.getOrDefault(problem.row(), record);
    }

    /** The values that an evaluation of this change foresees for a row. It has none for a row that stays as it is. */
    public Map<String, Value> valuesOf(RowDraft row, Evaluation evaluation) {
        return row.isNew() || row.source().entity().isElement()
                ? evaluation.byPath().getOrDefault(paths.get(row), Map.of())
                : evaluation.byKey().getOrDefault(new RowId(row.source().entity(), row.key()), Map.of());
    }

    RowDraft record() {
        return record;
    }

    private Change of(RowDraft row, RowPath path) {
        byPath.put(path, row);
        paths.put(row, path);
        if (row.isRemoved()) {
            return row.deletion();
        }
        Map<String, List<Change>> children = new LinkedHashMap<>();
        row.inlines().forEach(inline -> children.put(inline.inline().name(), of(inline, path)));
        children.values().removeIf(List::isEmpty);
        return row.change(children);
    }

    private List<Change> of(InlineDraft inline, RowPath parentPath) {
        List<Change> changes = new ArrayList<>();
        List<Change.Place> order = new ArrayList<>();
        for (RowDraft row : inline.rows().toList()) {
            if (!row.isRemoved()) {
                order.add(row.isNew() ? new Change.Created(changes.size()) : new Change.Stored(row.key()));
            }
            if (row.needsChange()) {
                changes.add(of(row, parentPath.then(inline.inline().name()).at(changes.size())));
            }
        }
        inline.orderSeen().ifPresent(seen -> changes.add(new Change.Reorder(order, seen)));
        return changes;
    }
}
