package dev.inlay.transfer;

import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.Content;
import dev.inlay.transfer.file.Format;
import dev.inlay.transfer.file.JsonListOutput;
import dev.inlay.transfer.file.Line;
import dev.inlay.transfer.file.SheetOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** The refused rows of a file in its own format and columns, with one more for the reasons. */
record RefusedRows(Resource resource, Content content, List<Entry> entries, Report report) implements Download {

    /** The member that has the reasons in JSON. */
    static final String REASONS = "_reasons";

    @Override
    public Format format() {
        return content.format();
    }

    @Override
    public String name() {
        return resource.name() + "-refused";
    }

    @Override
    public void write(OutputStream out) throws IOException {
        switch (content) {
            case Content.Table table -> sheet(table, out);
            case Content.Tree tree -> json(tree, out);
        }
    }

    /** All rows of a refused parent, since it can only be imported as a whole. */
    private void sheet(Content.Table table, OutputStream out) throws IOException {
        Map<Integer, Report.Row> refused =
                report.rows(Report.Fate.REFUSED).stream().collect(Collectors.toMap(Report.Row::number, row -> row));
        List<Line> lines = entries.stream()
                .filter(entry -> refused.containsKey(entry.row()))
                .flatMap(entry -> entry.lines().stream())
                .toList();
        Map<Integer, String> reasons = refused.values().stream()
                .flatMap(row -> row.faults().stream())
                .collect(Collectors.groupingBy(
                        Report.Fault::row, Collectors.mapping(Report.Fault::describe, Collectors.joining("\n"))));
        int width = Math.max(
                table.headings().width(),
                lines.stream().mapToInt(Line::width).max().orElse(0));
        List<SheetOutput.Heading> headings = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            headings.add(new SheetOutput.Heading(table.headings().cell(i).text(), pattern(lines, i)));
        }
        headings.add(new SheetOutput.Heading(Messages.text("transfer.column.reasons"), ""));
        SheetOutput sheet = SheetOutput.open(format(), out, resource.pluralLabel(), headings);
        for (Line line : lines) {
            sheet.write(Stream.concat(
                            IntStream.range(0, width).mapToObj(line::cell).map(RefusedRows::asShown),
                            Stream.of(Cell.of(reasons.getOrDefault(line.number(), ""))))
                    .toList());
        }
        sheet.finish();
    }

    /** A number whose format gave it leading zeros keeps them as text. */
    private static Cell asShown(Cell cell) {
        return cell instanceof Cell.Numeric number && !number.equals(new Cell.Numeric(number.amount()))
                ? Cell.of(number.text())
                : cell;
    }

    private static String pattern(List<Line> lines, int column) {
        List<Cell> cells = lines.stream().map(line -> line.cell(column)).toList();
        if (cells.stream().anyMatch(Cell.Dated.class::isInstance)) {
            boolean timed = cells.stream()
                    .anyMatch(cell -> cell instanceof Cell.Dated date
                            && !date.time().toLocalTime().equals(LocalTime.MIDNIGHT));
            return timed ? Cells.DATE_TIME : Cells.DATE;
        }
        return cells.stream().anyMatch(Cell.Timed.class::isInstance) ? Cells.TIME : "";
    }

    private void json(Content.Tree tree, OutputStream out) throws IOException {
        JsonListOutput list = new JsonListOutput(out);
        for (Report.Row row : report.rows(Report.Fate.REFUSED)) {
            ObjectNode json = (ObjectNode) tree.records().get(row.number() - 1).deepCopy();
            row.faults().stream().map(Report.Fault::describe).forEach(json.putArray(REASONS)::add);
            list.write(json);
        }
        list.finish();
    }
}
