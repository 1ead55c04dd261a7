package dev.inlay.transfer.paste;

import dev.inlay.draft.BlockEdit;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.CellConventions;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.FileLimits;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.write.Writer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Pastes the text of a spreadsheet's cells into an inline. It overwrites the rows from one on, and adds those that are
 * then left. A paste that fails leaves the draft as it was.
 *
 * @param first the row to start in; without one, all rows are added
 * @param column the field to start in; any other name means the table's first column
 */
public record InlinePaste(InlineDraft draft, Optional<RowDraft> first, String column, String text) {

    public static final int MOST_ROWS = 1000;
    public static final int MOST_CHARACTERS = 500_000;

    /** The zone is that of times which name none. The writer only evaluates. */
    public PasteOutcome apply(Drafts drafts, Writer writer, ZoneId zone, FileAnswers answers) {
        Inline inline = draft.inline();
        List<Field> shown = drafts.shown(inline, inline.form().fields());
        if (shown.isEmpty() || !drafts.isEditable(draft)) {
            return new PasteOutcome.Refused(Messages.text("paste.nothing"));
        }
        if (text.length() > MOST_CHARACTERS) {
            return tooLarge();
        }
        int start = Math.max(0, shown.stream().map(Field::name).toList().indexOf(column));
        PastedTable table =
                new PastedTable(drafts.access(), inline, shown.subList(start, shown.size()), ClipboardText.lines(text));
        if (table.lines().size() > MOST_ROWS
                || table.lines().stream().anyMatch(line -> line.cells().size() > FileLimits.COLUMNS)) {
            return tooLarge();
        }
        FileRemarks asked = new FileRemarks();
        List<List<FileValue>> columns = table.columns(new CellConventions(FileFormat.CSV, answers, zone, asked));
        if (columns.stream().flatMap(List::stream).anyMatch(PastedCellReader::isUndecided)) {
            return new PasteOutcome.Asked(asked.questions().getFirst());
        }
        return columns.isEmpty()
                ? new PasteOutcome.Refused(Messages.text("paste.nothing"))
                : fill(drafts, writer, table, columns);
    }

    private PasteOutcome fill(Drafts drafts, Writer writer, PastedTable table, List<List<FileValue>> columns) {
        PastedCellReader reader = PastedCellReader.of(drafts, columns);
        BlockEdit edit = new BlockEdit(draft);
        int lines = table.lines().size();
        List<RowDraft> rows = new ArrayList<>(
                first.map(row -> edit.rowsFrom(row, lines, drafts)).orElse(List.of()));
        int existing = rows.size();
        List<Integer> further = IntStream.range(existing, lines)
                .filter(line ->
                        columns.stream().anyMatch(cells -> !cells.get(line).isBlank()))
                .boxed()
                .toList();
        Optional<RowSource> type = typeToAdd(drafts);
        int room = Math.clamp(draft.inline().atMost() - draft.remaining(), 0, further.size());
        type.ifPresent(it -> rows.addAll(edit.add(it, room, drafts)));
        int kept = 0;
        for (int i = 0; i < rows.size(); i++) {
            RowDraft row = rows.get(i);
            boolean blank = row.isNew() && !row.isDirty() && !row.isCopy();
            for (List<FileValue> cells : columns) {
                FileValue cell = cells.get(i < existing ? i : further.get(i - existing));
                Optional<Field> field =
                        row.source().form().field(cell.slot().field().name()).filter(own -> drafts.mayEdit(row, own));
                if (field.isEmpty()) {
                    kept += cell.isBlank() ? 0 : 1;
                } else if (!cell.isBlank() || empties(cell, row, blank)) {
                    edit.set(row, field.get(), reader.read(row, field.get(), cell));
                }
            }
        }
        kept += edit.leaveOutClosed(drafts, writer);
        List<String> remarks = new ArrayList<>(table.remarks());
        int missing = existing + further.size() - rows.size();
        if (missing > 0) {
            remarks.add(
                    type.isPresent()
                            ? Messages.text(
                                    "paste.noRoom", missing, draft.inline().atMost())
                            : Messages.text("paste.notAdded", missing));
        }
        if (kept > 0) {
            remarks.add(Messages.text("paste.kept", kept));
        }
        if (rows.isEmpty()) {
            return new PasteOutcome.Refused(
                    remarks.isEmpty() ? Messages.text("paste.nothing") : String.join(" ", remarks));
        }
        edit.finish(Messages.text("paste.done", rows.size(), rows.size() - existing), remarks, drafts);
        return new PasteOutcome.Done(edit);
    }

    /** A blank cell leaves a field to its {@code onChange}, and a blank row its default, unless it stands among marks for yes. */
    private static boolean empties(FileValue cell, RowDraft row, boolean blankRow) {
        return !row.source().rules().isFilledIn(cell.slot().field().name())
                && (!blankRow || cell.column().onlyMarksYes());
    }

    /** Where there are several types, new rows are like the one that the paste starts in. */
    private Optional<RowSource> typeToAdd(Drafts drafts) {
        List<RowSource> types = drafts.addable(draft.inline());
        return types.size() == 1
                ? Optional.of(types.getFirst())
                : first.map(RowDraft::source).filter(types::contains);
    }

    private static PasteOutcome tooLarge() {
        return new PasteOutcome.Refused(Messages.text("paste.tooLarge", MOST_ROWS, MOST_CHARACTERS));
    }
}
