package dev.inlay.rest.openapi;

import static dev.inlay.rest.openapi.RowSchemas.named;
import static dev.inlay.rest.openapi.RowSchemas.type;

import dev.inlay.http.Json;
import dev.inlay.rest.TransferRequests;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Describes the operations of {@link TransferRequests} in the OpenAPI document. */
final class TransferEndpoints {

    private static final String ZONE =
            "The time zone of times that name none, such as Europe/Berlin. The default is UTC.";

    private TransferEndpoints() {}

    static void export(OpenApiOperation export) {
        columns(export)
                .uses("q", "sort", "where")
                .flag("template", "Gives the headings of what can be imported, and no rows.")
                .answers("200", "The file. It takes the filters of the list too.");
        files(export.json().withObject("/responses/200"));
    }

    /** What is left of the export's route for a user who may only import. */
    static void template(OpenApiOperation template) {
        columns(template)
                .flag("template", "Must be true, since you may not export rows.")
                .answers("200", "The headings of what can be imported.");
        files(template.json().withObject("/responses/200"));
    }

    private static OpenApiOperation columns(OpenApiOperation file) {
        List<String> formats =
                Stream.of(FileFormat.values()).map(FileFormat::extension).toList();
        return file.query("format", "The default is csv.", oneOf(formats))
                .text("fields", "The fields, with commas between them. The default is all.")
                .flag("children", "Adds the rows of all inlines.")
                .text("expand", "Adds the rows of these inlines.")
                .flag("labels", "Gives headings and choices as staff read them.")
                .text("zone", ZONE);
    }

    static void importFile(OpenApiOperation upload) {
        upload.flag("dryRun", "Answers as the import would, as far as that needs no write and no hook.")
                .flag("validRows", "Imports the rows that are not refused, and lists the others in `errors`.")
                .flag("withReasons", "Stores nothing, and answers with the whole file and a column of reasons.")
                .flag(
                        "refusedRows",
                        "Answers with a file of the refused rows and their reasons. Without `validRows` it stores nothing.")
                .query(
                        FileAnswers.DATE_ORDER,
                        "Settles dates that read both ways. `dateOrder.HEADING` does so for one column.",
                        answers(FileAnswers.DATE_ORDER))
                .query(
                        FileAnswers.DECIMAL,
                        "Settles numbers that read both ways. `decimal.HEADING` does so for one column.",
                        answers(FileAnswers.DECIMAL))
                .query(FileAnswers.LAST_ROW, "Settles a last row that may be a total.", answers(FileAnswers.LAST_ROW))
                .query(
                        FileAnswers.PERCENT,
                        "Settles whether 15% is 15 or 0.15. `percent.HEADING` does so for one column.",
                        answers(FileAnswers.PERCENT))
                .query(
                        FileAnswers.SCALE,
                        "Settles numbers that are shown in thousands. `scale.HEADING` does so for one column.",
                        answers(FileAnswers.SCALE))
                .query(
                        FileAnswers.HIDDEN_ROWS,
                        "Settles rows that are hidden or filtered out.",
                        answers(FileAnswers.HIDDEN_ROWS))
                .query(FileAnswers.SUBTOTALS, "Settles rows that may be subtotals.", answers(FileAnswers.SUBTOTALS))
                .query(
                        FileAnswers.BANNERS,
                        "Settles rows that are merged across the whole table.",
                        answers(FileAnswers.BANNERS))
                .query(
                        FileAnswers.MERGED_CELLS,
                        "Settles cells that are merged across several columns.",
                        answers(FileAnswers.MERGED_CELLS))
                .query(
                        FileAnswers.CENTURY,
                        "Settles the century of two-digit years. `century.HEADING` does so for one column.",
                        answers(FileAnswers.CENTURY))
                .query(
                        FileAnswers.OFFSETS,
                        "Settles times with an offset, for a field that keeps no zone. `offsets.HEADING` does so for one column.",
                        answers(FileAnswers.OFFSETS))
                .query(
                        FileAnswers.NULLS,
                        "Settles marks such as NULL. `nulls.HEADING` does so for one column.",
                        answers(FileAnswers.NULLS))
                .query(
                        FileAnswers.ESCAPES,
                        "Whether a backslash before n, r, t or another backslash is an escape, as in a dump.",
                        answers(FileAnswers.ESCAPES))
                .query(
                        FileAnswers.LONG_NUMBERS,
                        "Settles long numbers that look rounded. `longNumbers.HEADING` does so for one column.",
                        answers(FileAnswers.LONG_NUMBERS))
                .query(
                        FileAnswers.RETYPED,
                        "Settles values that a spreadsheet seems to have rewritten. `retyped.HEADING` does so for one column.",
                        answers(FileAnswers.RETYPED))
                .query(
                        FileAnswers.QUOTES,
                        "Settles a quoted cell that holds what look like rows.",
                        answers(FileAnswers.QUOTES))
                .query(FileAnswers.RULERS, "Settles rulers and counts of rows.", answers(FileAnswers.RULERS))
                .query(FileAnswers.FOOTERS, "Settles lines that may be remarks.", answers(FileAnswers.FOOTERS))
                .text(FileAnswers.ENCODING, "The encoding of a text file without a byte-order mark.")
                .text(FileAnswers.SHEET, "The name of the sheet to read.")
                .text("zone", ZONE)
                .answers("200", "No row is refused, or with `validRows` not all are.", named("ImportReport"));
        upload.json().withObject("/responses/200/content").putObject(FileFormat.CSV.mediaType());
        upload.json().withObject("/responses/200/content").putObject(FileFormat.XLSX.mediaType());
        String body =
                "The file itself. `column.HEADING=FIELD` in the query matches a column, and an empty value leaves it out. `cell.ROW.HEADING=VALUE` corrects a cell.";
        files(upload.json().putObject("requestBody").put("required", true).put("description", body));
    }

    private static void files(ObjectNode holder) {
        for (FileFormat format : FileFormat.values()) {
            holder.withObjectProperty("content").putObject(format.mediaType());
        }
    }

    private static ObjectNode answers(String parameter) {
        return oneOf(TransferRequests.ANSWERS.getOrDefault(parameter, List.of()));
    }

    private static ObjectNode oneOf(List<String> values) {
        return type("string").set("enum", Json.strings(values));
    }
}
