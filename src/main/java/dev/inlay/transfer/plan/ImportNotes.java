package dev.inlay.transfer.plan;

import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Collects the notes of an import: things that refuse no row, but that the user should know of. */
public final class ImportNotes {

    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");

    private final Map<String, SortedSet<Integer>> dropped = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> overruled = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> zeros = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> halfCleared = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> adjusted = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> withheld = new LinkedHashMap<>();
    private final Map<String, SortedSet<Integer>> kept = new LinkedHashMap<>();
    private final SortedSet<Integer> renumbered = new TreeSet<>();

    /** A value for a new row that the user cannot set. */
    void dropped(FileValue datum) {
        if (!datum.isBlank()) {
            add(dropped, datum);
        }
    }

    /** The values that a file only says there are. That is no news where the stored one is withheld from this user too. */
    void withheld(FileEntry entry, Optional<Row> stored) {
        for (FileColumn column : entry.withheld()) {
            boolean expected = stored.flatMap(row -> column.slot().owned().map(field -> row.value(field.name())))
                    .filter(Value.Withheld.class::isInstance)
                    .isPresent();
            if (!expected) {
                (stored.isPresent() ? kept : withheld)
                        .computeIfAbsent(column.heading(), absent -> new TreeSet<>())
                        .add(entry.row());
            }
        }
    }

    /** A value that differs from the one that is worked out. */
    void overruled(FileValue datum) {
        add(overruled, datum);
    }

    /** A blank for a reference that another column still names. */
    void halfCleared(FileValue datum) {
        add(halfCleared, datum);
    }

    /** A value for which another was stored. */
    void adjusted(FileValue datum) {
        add(adjusted, datum);
    }

    void compare(FileValue datum, Value stored) {
        if (stored instanceof Value.Text(String text)
                && LEADING_ZEROS
                        .matcher(text)
                        .replaceFirst("")
                        .equals(datum.cell().text())) {
            add(zeros, datum);
        }
    }

    /** A new row for which the file has a key that it cannot keep. */
    void renumbered(FileEntry entry) {
        renumbered.add(entry.row());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!renumbered.isEmpty()) {
            notes.add(Messages.text("transfer.note.renumbered", rows(renumbered)));
        }
        dropped.forEach((column, rows) -> notes.add(Messages.text("transfer.note.dropped", column, rows(rows))));
        withheld.forEach((column, rows) -> notes.add(Messages.text("transfer.note.withheld", column, rows(rows))));
        kept.forEach((column, rows) -> notes.add(Messages.text("transfer.note.withheld-kept", column, rows(rows))));
        overruled.forEach((column, rows) -> notes.add(Messages.text("transfer.note.overruled", column, rows(rows))));
        adjusted.forEach((column, rows) -> notes.add(Messages.text("transfer.note.adjusted", column, rows(rows))));
        zeros.forEach((column, rows) -> notes.add(Messages.text("transfer.note.zeros", column, rows(rows))));
        halfCleared.forEach(
                (column, rows) -> notes.add(Messages.text("transfer.note.half-cleared", column, rows(rows))));
        return notes;
    }

    private static void add(Map<String, SortedSet<Integer>> tally, FileValue datum) {
        tally.computeIfAbsent(datum.column().heading(), absent -> new TreeSet<>())
                .add(datum.row());
    }

    public static String rows(SortedSet<Integer> rows) {
        return rows.size() == 1
                ? Messages.text("transfer.place.row", rows.first())
                : Messages.text("transfer.place.rows", rows.first(), rows.size() - 1);
    }
}
