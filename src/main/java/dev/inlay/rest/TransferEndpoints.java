package dev.inlay.rest;

import dev.inlay.http.Json;
import dev.inlay.transfer.file.Answers;
import dev.inlay.transfer.file.Format;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Describes the operations of {@link TransferRequests} in the OpenAPI document. */
final class TransferEndpoints {

    private static final String ZONE =
            "The time zone of times that name none, such as Europe/Berlin. The default is UTC.";

    private TransferEndpoints() {}

    static void export(Endpoint export) {
        export.uses("q", "sort")
                .query(
                        "format",
                        "The default is csv.",
                        oneOf(Stream.of(Format.values()).map(Format::extension).toList()))
                .query("fields", "The fields, with commas between them. The default is all.", Schemas.type("string"))
                .query("children", "Adds the rows of all inlines.", Schemas.type("boolean"))
                .query("expand", "Adds the rows of these inlines.", Schemas.type("string"))
                .query("labels", "Gives headings and choices as staff read them.", Schemas.type("boolean"))
                .query("template", "Gives the headings of what can be imported, and no rows.", Schemas.type("boolean"))
                .query("zone", ZONE, Schemas.type("string"))
                .answers("200", "The file. It takes the filters of the list too.");
        files(export.json().withObject("/responses/200"));
    }

    static void importFile(Endpoint upload) {
        upload.query("dryRun", "Answers as the import would, and stores nothing.", Schemas.type("boolean"))
                .query(
                        "refusedRows",
                        "Stores nothing, and answers with a file of the refused rows and their reasons.",
                        Schemas.type("boolean"))
                .query(
                        Answers.DATE_ORDER,
                        "Settles dates that read both ways. `dateOrder.HEADING` does so for one column.",
                        answers(Answers.DATE_ORDER))
                .query(
                        Answers.DECIMAL,
                        "Settles numbers that read both ways. `decimal.HEADING` does so for one column.",
                        answers(Answers.DECIMAL))
                .query(Answers.LAST_ROW, "Settles a last row that may be a total.", answers(Answers.LAST_ROW))
                .query(
                        Answers.ENCODING,
                        "The encoding of a text file without a byte-order mark.",
                        Schemas.type("string"))
                .query(Answers.SHEET, "The name of the sheet to read.", Schemas.type("string"))
                .query("zone", ZONE, Schemas.type("string"))
                .answers("200", "No row is refused.", Schemas.named("ImportReport"));
        upload.json().withObject("/responses/200/content").putObject(Format.CSV.mediaType());
        upload.json().withObject("/responses/200/content").putObject(Format.XLSX.mediaType());
        files(upload.json()
                .putObject("requestBody")
                .put("required", true)
                .put(
                        "description",
                        "The file itself. `column.HEADING=FIELD` in the query matches a column, and an empty"
                                + " value leaves it out."));
    }

    private static void files(ObjectNode holder) {
        for (Format format : Format.values()) {
            holder.withObjectProperty("content").putObject(format.mediaType());
        }
    }

    private static ObjectNode answers(String parameter) {
        return oneOf(TransferRequests.ANSWERS.getOrDefault(parameter, List.of()));
    }

    private static ObjectNode oneOf(List<String> values) {
        return Schemas.type("string").set("enum", Json.strings(values));
    }
}
