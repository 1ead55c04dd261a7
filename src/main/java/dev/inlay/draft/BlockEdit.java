package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One edit of many cells and rows of an inline, such as a paste, which can be taken back as a whole. */
public final class BlockEdit {

    private record Cell(Field field, Value value, boolean wasClosed) {}

    private final InlineDraft inline;
    private final int page;
    private final List<RowDraft> added = new ArrayList<>();
    private final Map<RowDraft, Runnable> restorers = new HashMap<>();
    private final Map<RowDraft, List<Cell>> cells = new HashMap<>();
    private final List<String> report = new ArrayList<>();
    private Optional<RowDraft> top = Optional.empty();

    public BlockEdit(InlineDraft inline) {
        this.inline = inline;
        this.page = inline.page();
    }

    /** Up to some rows from one on, on whichever page, less those that are marked for removal. */
    public List<RowDraft> rowsFrom(RowDraft first, int count, Drafts drafts) {
        top = Optional.of(first);
        List<RowDraft> rows = new ArrayList<>();
        for (int from = inline.positionOf(first); from < inline.size() && rows.size() < count; from += count) {
            inline.between(from, from + count, drafts).stream()
                    .filter(row -> !row.isRemoved())
                    .limit(count - rows.size())
                    .forEach(rows::add);
        }
        return rows;
    }

    public List<RowDraft> add(RowSource type, int count, Drafts drafts) {
        List<RowDraft> rows = count == 0 ? List.of() : drafts.blanks(type, count);
        rows.forEach(row -> inline.add(row, drafts));
        added.addAll(rows);
        top = top.or(() -> rows.stream().findFirst());
        return rows;
    }

    /** It takes no notice of the field's conditions, which the other cells of the row may yet change. */
    public void set(RowDraft row, Field field, Value value) {
        restorers.computeIfAbsent(row, first -> row.values().restorer());
        cells.computeIfAbsent(row, first -> new ArrayList<>()).add(new Cell(field, value, isClosed(row, field)));
        row.edit(field, value);
    }

    /**
     * Takes back the cells that a condition closes both before and after this edit, and returns how many had a value.
     * Only an evaluation can tell, as new rows and those on other pages have had none. If it fails, all is undone.
     */
    public int leaveOutClosed(Drafts drafts, Writer writer) {
        if (cells.keySet().stream().noneMatch(row -> row.source().form().followsValues())) {
            return 0;
        }
        RowDraft record = inline.parent();
        while (record.parent().isPresent()) {
            record = record.parent().get();
        }
        Resource resource =
                drafts.access().registry().resource(record.source().entity()).orElseThrow();
        try {
            new DraftEvaluator(drafts, writer, resource).evaluate(record);
        } catch (RuntimeException failure) {
            undo(drafts);
            throw failure;
        }
        return cells.keySet().stream().mapToInt(this::leaveOutClosed).sum();
    }

    /** The open cells are set afresh, so that nothing stays that an {@code onChange} has made of a closed one. */
    private int leaveOutClosed(RowDraft row) {
        Set<String> closedBefore = row.outlook().foreseen().closedBefore();
        List<Cell> own = cells.getOrDefault(row, List.of());
        List<Cell> closed = own.stream()
                .filter(cell ->
                        cell.wasClosed() || closedBefore.contains(cell.field().name()))
                .filter(cell -> isClosed(row, cell.field()))
                .toList();
        if (own.removeAll(closed)) {
            restore(row);
            own.forEach(cell -> row.edit(cell.field(), cell.value()));
        }
        return (int)
                closed.stream().filter(cell -> !cell.value().text().isEmpty()).count();
    }

    /** Marks the cells that are malformed, turns back to where the edit began, and has the inline offer to undo it. */
    public void finish(String summary, List<String> remarks, Drafts drafts) {
        int unread = 0;
        for (Map.Entry<RowDraft, List<Cell>> row : cells.entrySet()) {
            for (Cell cell : row.getValue()) {
                if (cell.value() instanceof Value.Malformed malformed) {
                    row.getKey().messages().add(cell.field().name(), malformed.reason());
                    unread++;
                }
            }
        }
        cells.clear();
        report.add(summary);
        if (unread > 0) {
            report.add(Messages.text("paste.unread", unread));
        }
        report.addAll(remarks);
        top.ifPresent(row -> inline.turnTo(inline.positionOf(row) / inline.pageSize(), drafts));
        inline.offerToUndo(Optional.of(this));
    }

    /** What was done and what was not, in sentences. */
    public List<String> report() {
        return List.copyOf(report);
    }

    /** Takes out the rows that were added, and gives the others the values that they had, whatever has followed since. */
    public void undo(Drafts drafts) {
        inline.takeOut(added);
        restorers.keySet().forEach(this::restore);
        inline.offerToUndo(Optional.empty());
        inline.turnTo(page, drafts);
    }

    private void restore(RowDraft row) {
        Objects.requireNonNull(restorers.get(row)).run();
        for (Field field : row.source().form().fields()) {
            row.messages().remove(field.name());
            if (row.value(field) instanceof Value.Malformed malformed) {
                row.messages().add(field.name(), malformed.reason());
            }
        }
    }

    private static boolean isClosed(RowDraft row, Field field) {
        return !row.outlook().state(field.name()).takesInput();
    }
}
