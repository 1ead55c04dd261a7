package dev.inlay.transfer.file;

import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** What a file was found to hold. */
public sealed interface Content {

    Format format();

    Remarks remarks();

    /**
     * Reads a file of any format, which its bytes tell and not its name.
     *
     * @param isHeading whether a text names a column that is expected, by which the headings and the delimiter are found
     * @throws UnreadableException if it is none of the formats, or damaged, or too large
     */
    static Content read(byte[] file, Predicate<String> isHeading, Answers answers, FileLimits limits) {
        limits.checkSize(file.length);
        Remarks remarks = new Remarks();
        Margins margins = new Margins(isHeading, answers, limits, remarks);
        if (XlsxInput.isZip(file)) {
            return fitting(
                    file, margins.trim(Format.XLSX, new XlsxInput(file, limits).lines(margins, answers, remarks)));
        }
        Decoded text = Encodings.decode(file, answers, remarks);
        return JsonInput.isJson(text)
                ? new Tree(JsonInput.records(text, isHeading, limits), remarks)
                : fitting(file, margins.trim(Format.CSV, new CsvInput(text, limits).lines(margins)));
    }

    private static Table fitting(byte[] file, Table table) {
        FileLimits.checkRoom(file.length
                + table.lines().stream().mapToLong(Room::forImporting).sum());
        return table;
    }

    /** A sheet: its headings, and its rows of data. */
    record Table(Format format, Line headings, List<Line> lines, Remarks remarks) implements Content {}

    /** JSON: an object for each top row. */
    record Tree(List<JsonNode> records, Remarks remarks) implements Content {
        @Override
        public Format format() {
            return Format.JSON;
        }
    }
}
