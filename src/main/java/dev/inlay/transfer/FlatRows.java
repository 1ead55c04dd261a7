package dev.inlay.transfer;

import dev.inlay.read.RowTree;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.SheetOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes trees of rows to a sheet: a line for each row that has no children, with all the rows above it repeated. */
record FlatRows(Map<Level, List<Slot>> columns, Cells cells, SheetOutput sheet) {

    void write(Level top, RowTree row) throws IOException {
        write(top, row, new HashMap<>());
    }

    private void write(Level level, RowTree row, Map<Level, List<Cell>> above) throws IOException {
        List<Slot> own = columns.getOrDefault(level, List.of());
        List<Cell> values = new ArrayList<>(own.size());
        own.forEach(slot -> values.add(cells.of(slot, row, level)));
        above.put(level, values);
        boolean childless = true;
        for (Level below : level.below()) {
            for (RowTree child : row.lists().getOrDefault(below.source().name(), List.of())) {
                write(below, child, above);
                childless = false;
            }
        }
        if (childless) {
            List<Cell> line = new ArrayList<>();
            columns.forEach((each, slots) ->
                    line.addAll(above.getOrDefault(each, Collections.nCopies(slots.size(), Cell.blank()))));
            sheet.write(line);
        }
        above.remove(level);
    }
}
