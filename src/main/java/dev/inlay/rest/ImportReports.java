package dev.inlay.rest;

import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.JsonValues;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.ImportReport.Fate;
import dev.inlay.transfer.file.FileAnswers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The report of an import as the API answers it. */
record ImportReports(ImportReport report) {

    /** The counts are always complete, and so is the file of refused rows. */
    private static final int MOST_ROWS = 1000;

    ObjectNode json() {
        ObjectNode json = Json.object()
                .put("imported", report.state() == ImportReport.State.IMPORTED)
                .put("format", report.format().extension());
        report.settings().stream()
                .filter(setting -> setting.question().parameter().equals(FileAnswers.ENCODING))
                .forEach(setting -> json.put(FileAnswers.ENCODING, setting.value()));
        report.fates().forEach(fate -> json.put(name(fate), report.count(fate)));
        ArrayNode columns = json.putArray("columns");
        report.columns()
                .forEach(column -> columns.addObject()
                        .put("heading", column.heading())
                        .put("field", column.field().isEmpty() ? null : column.field())
                        .put("readOnly", column.readOnly()));
        List<String> ignored = report.columns().stream()
                .filter(column -> column.field().isEmpty() || column.readOnly())
                .map(ImportReport.Column::heading)
                .toList();
        json.set("ignoredColumns", Json.strings(ignored));
        json.set("notes", Json.strings(report.notes()));
        if (report.count(Fate.REFUSED) > 0) {
            json.set("errors", errors());
        }
        return json.set("rows", Json.array(listed().map(this::row)));
    }

    WriteReply reply(Resource resource) {
        WriteReply reply = new WriteReply(HttpStatus.OK).with(json());
        listed().flatMap(row -> row.key().stream()).forEach(key -> reply.shows(resource.entity(), key));
        listed().flatMap(row -> row.differences().stream())
                .forEach(difference -> difference.field().ifPresent(field -> {
                    difference.before().ifPresent(before -> reply.shows(field, before));
                    reply.shows(field, difference.after());
                }));
        return reply;
    }

    /** Each question is an error whose path is the parameter that settles it. */
    Failure questions() {
        List<Failure.Fault> faults = new ArrayList<>();
        for (var question : report.questions()) {
            String options = question.options().stream()
                    .map(option -> "%s=%s: %s".formatted(question.parameter(), option.value(), option.label()))
                    .collect(Collectors.joining("; "));
            String message = Messages.text("transfer.api.question", question.text(), options);
            faults.add(new Failure.Fault(question.parameter(), "ambiguous", message));
        }
        return new Failure(HttpStatus.UNPROCESSABLE_CONTENT, faults.getFirst().message(), faults);
    }

    /** The problem has the whole report beside its errors. */
    Failure refusal() {
        List<ImportReport.Fault> faults = faults().toList();
        if (faults.isEmpty()) {
            return Failure.of(report.failures()).with(json());
        }
        String detail = Messages.text(
                "transfer.api.refused",
                report.count(Fate.REFUSED),
                faults.getFirst().row(),
                faults.getFirst().describe());
        return new Failure(HttpStatus.UNPROCESSABLE_CONTENT, detail).with(json());
    }

    private Stream<ImportReport.Fault> faults() {
        return report.rows().stream().flatMap(row -> row.faults().stream()).limit(MOST_ROWS);
    }

    private ArrayNode errors() {
        ArrayNode errors = Json.array(faults().map(fault -> Json.object()
                .put("path", fault.place())
                .put("code", "invalid")
                .put("message", fault.message())
                .put("row", fault.row())
                .put("column", fault.column())
                .put("value", fault.value())));
        report.failures()
                .forEach(failure -> errors.addObject()
                        .put("path", "")
                        .put("code", failure.kind().name().toLowerCase(Locale.ROOT))
                        .put("message", failure.message()));
        return errors;
    }

    private Stream<ImportReport.Row> listed() {
        return report.rows().stream()
                .filter(row -> row.fate() != Fate.UNCHANGED && row.fate() != Fate.REFUSED)
                .limit(MOST_ROWS);
    }

    private ObjectNode row(ImportReport.Row row) {
        ObjectNode json = Json.object().put("row", row.number()).put("result", name(row.fate()));
        boolean imported = report.state() == ImportReport.State.IMPORTED;
        row.request().filter(request -> imported).ifPresent(request -> json.put("request", request));
        if (row.fate() != Fate.CREATED || imported) {
            row.key().ifPresent(key -> json.put(JsonNames.KEY, key.text()).put(JsonNames.LABEL, row.label()));
        }
        ArrayNode changes = json.putArray("changes");
        for (ImportReport.Difference difference : row.differences()) {
            ObjectNode change =
                    changes.addObject().put("place", difference.place()).put("field", difference.name());
            difference.before().ifPresent(before -> change.set("old", value(difference, before)));
            change.set("new", value(difference, difference.after()));
            difference.given().ifPresent(given -> change.set("sent", value(difference, given)));
        }
        return json;
    }

    private static JsonNode value(ImportReport.Difference difference, Value value) {
        return value instanceof Value.Many many
                ? Json.array(many.items().stream().map(item -> value(difference, item)))
                : difference
                        .field()
                        .map(field -> JsonValues.write(field, value))
                        .orElseGet(() -> Json.object().stringNode(value.text()));
    }

    private static String name(Fate fate) {
        return fate.name().toLowerCase(Locale.ROOT);
    }
}
