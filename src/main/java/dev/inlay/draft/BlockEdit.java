package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One edit of many cells and rows of an inline, such as a paste, which can be taken back as a whole. */
public final class BlockEdit {

    private final InlineDraft inline;
    private final int page;
    private final List<RowDraft> added = new ArrayList<>();
    private final Map<RowDraft, Runnable> restorers = new HashMap<>();
    private final List<String> report = new ArrayList<>();
    private Optional<RowDraft> top = Optional.empty();
    private int unread;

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

    /** A value that is malformed marks its cell at once. */
    public void set(RowDraft row, Field field, Value value) {
        restorers.computeIfAbsent(row, first -> row.values().restorer());
        row.edit(field, value);
        if (value instanceof Value.Malformed malformed) {
            row.messages().add(field.name(), malformed.reason());
            unread++;
        }
    }

    /** Turns back to where the edit began, and makes it the one that the inline offers to undo. */
    public void finish(String summary, List<String> remarks, Drafts drafts) {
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
        restorers.forEach((row, restorer) -> {
            restorer.run();
            for (Field field : row.source().form().fields()) {
                row.messages().remove(field.name());
                if (row.value(field) instanceof Value.Malformed malformed) {
                    row.messages().add(field.name(), malformed.reason());
                }
            }
        });
        inline.offerToUndo(Optional.empty());
        inline.turnTo(page, drafts);
    }
}
