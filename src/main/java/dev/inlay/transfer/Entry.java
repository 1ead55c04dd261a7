package dev.inlay.transfer;

import dev.inlay.registry.Inline;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Line;
import dev.inlay.transfer.file.Spaces;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One record as a file gives it, with its children, before the database has been asked about it. */
final class Entry {

    private final Level level;
    private final int row;
    private final String path;
    private final Map<String, Datum> data = new LinkedHashMap<>();
    private final List<Entry> children = new ArrayList<>(0);
    private final List<Line> lines = new ArrayList<>(0);
    private final List<Report.Fault> flaws = new ArrayList<>(0);

    /** The path is that within a top row of JSON, such as {@code lines[2]}. */
    Entry(Level level, int row, String path) {
        this.level = level;
        this.row = row;
        this.path = path;
    }

    Level level() {
        return level;
    }

    int row() {
        return row;
    }

    Collection<Datum> data() {
        return data.values();
    }

    List<Entry> children() {
        return children;
    }

    /** The rows of the sheet that it was made of. */
    List<Line> lines() {
        return lines;
    }

    /** What is wrong with it whatever is stored. */
    List<Report.Fault> flaws() {
        return flaws;
    }

    /** The values for one field, of which a reference can have several. */
    List<Datum> of(String field) {
        return data().stream().filter(datum -> datum.slot().fills(field)).toList();
    }

    Optional<Datum> given(Slot.Role role) {
        return data().stream()
                .filter(datum -> datum.slot().role() == role && !datum.isBlank())
                .findFirst();
    }

    /** The value that is meant for the row's key, if there is one. */
    Optional<Datum> key() {
        return given(Slot.Role.KEY)
                .or(() -> data().stream()
                        .filter(datum -> level.isId(datum.slot()) && !datum.isBlank())
                        .findFirst());
    }

    /** A value may be repeated or left blank on a further row, but not contradicted. */
    void add(Datum datum) {
        Datum earlier = data.get(datum.slot().name());
        if (earlier == null || earlier.isBlank()) {
            data.put(datum.slot().name(), datum);
        } else if (!datum.isBlank()
                && !Spaces.collapse(datum.cell().text())
                        .equals(Spaces.collapse(earlier.cell().text()))) {
            flaws.add(fault(datum, Messages.text("transfer.fault.contradicts", earlier.row(), earlier.quoted())));
        }
    }

    Report.Fault fault(Datum datum, String message) {
        return new Report.Fault(datum.row(), path, datum.column().heading(), datum.quoted(), message);
    }

    Report.Fault fault(String column, String message) {
        return new Report.Fault(row, path, column, "", message);
    }

    /** For a child, which one it is. */
    String place() {
        return level.source() instanceof Inline inline
                ? path.isEmpty() ? Messages.text("transfer.place.child", inline.pluralLabel(), row) : path
                : "";
    }
}
