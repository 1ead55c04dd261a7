package dev.inlay.transfer.paste;

import dev.inlay.document.GivenValue;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.query.KnownLabels;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.FileValueReader;
import dev.inlay.transfer.column.ReferenceReader;
import java.util.List;
import java.util.Optional;

/** Reads pasted cells as an import would. One that has no value keeps its text, with the reason. */
record PastedCellReader(Drafts drafts, ReferenceReader references) {

    /** Looks up all that the cells refer to, so that reading them takes no statement. */
    static PastedCellReader of(Drafts drafts, List<List<FileValue>> columns) {
        return drafts.reader().lookUp(drafts.access().user(), (access, queries) -> {
            ReferenceReader references =
                    new ReferenceReader(access, () -> queries, (cell, text) -> Optional.empty(), new KnownLabels());
            references.prepare(columns.stream().flatMap(List::stream));
            return new PastedCellReader(drafts, references);
        });
    }

    /** Whether a number or a date can be read in two ways. Its column has then asked the question. */
    static boolean isUndecided(FileValue cell) {
        try {
            if (!cell.slot().isReference()) {
                plain(cell);
            }
            return false;
        } catch (FileColumn.UndecidedException e) {
            return true;
        }
    }

    Value read(RowDraft row, Field field, FileValue cell) {
        if (!cell.slot().isReference()) {
            return plain(cell);
        }
        if (cell.isBlank()) {
            return field.isMany() ? new Value.Many(List.of()) : Value.empty();
        }
        try {
            GivenValue given = references.read(
                    List.of(cell), new PastedRow(row).implied(drafts.access(), field), Value.empty(), json -> {
                        throw new IllegalStateException("Pasted text describes no row");
                    });
            return ((GivenValue.Plain) given).value();
        } catch (ReferenceReader.UnresolvedException e) {
            return malformed(cell, e);
        }
    }

    /** A checkbox cannot be left empty, so a blank cell is a no. */
    private static Value plain(FileValue cell) {
        try {
            return cell.isBlank() && isCheckbox(cell.slot().field())
                    ? new Value.Flag(false)
                    : FileValueReader.readAsTyped(cell);
        } catch (InvalidValueException e) {
            return malformed(cell, e);
        }
    }

    /** A checkbox and a multi-select have no place for a text, so there the message quotes it. */
    private static Value malformed(FileValue cell, RuntimeException failure) {
        Field field = cell.slot().field();
        String reason = String.valueOf(failure.getMessage());
        boolean quoted = (isCheckbox(field) || field.isMany()) && !reason.contains(cell.quoted());
        return new Value.Malformed(
                cell.cell().text(), quoted ? Messages.text("paste.quoted", cell.quoted(), reason) : reason);
    }

    private static boolean isCheckbox(Field field) {
        return field.is(ValueType.Kind.BOOLEAN) && field.isRequired();
    }
}
