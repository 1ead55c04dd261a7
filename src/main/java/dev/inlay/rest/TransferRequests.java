package dev.inlay.rest;

import dev.inlay.Operation;
import dev.inlay.http.Failure;
import dev.inlay.http.Failures;
import dev.inlay.model.value.Digest;
import dev.inlay.read.Selection;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.Download;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.Import;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.Transfers;
import dev.inlay.transfer.column.CellCorrections;
import dev.inlay.transfer.column.ColumnDates;
import dev.inlay.transfer.column.DumpEscapes;
import dev.inlay.transfer.column.LongNumbers;
import dev.inlay.transfer.column.NullMarks;
import dev.inlay.transfer.column.NumberCells;
import dev.inlay.transfer.column.ResavedCells;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.SheetLayout;
import dev.inlay.transfer.file.UnreadableException;
import dev.inlay.transfer.file.format.SwallowedRows;
import dev.inlay.transfer.file.notation.Century;
import dev.inlay.transfer.file.notation.DateOrder;
import dev.inlay.transfer.file.notation.DecimalMark;
import dev.inlay.write.Progress;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import org.springframework.web.util.DisconnectedClientHelper;

/** Exports a list as a file, and imports the file that is a request's body. */
public record TransferRequests(Exchange exchange, Resource resource) {

    public static final String EXPORT = "_export";
    public static final String IMPORT = "_import";

    /** The values of the parameters that settle a question, where they are fixed. */
    public static final Map<String, List<String>> ANSWERS = Map.ofEntries(
            Map.entry(
                    FileAnswers.DATE_ORDER,
                    Stream.of(DateOrder.values()).map(DateOrder::code).toList()),
            Map.entry(
                    FileAnswers.CENTURY,
                    Stream.of(Century.values()).map(Century::code).toList()),
            Map.entry(FileAnswers.OFFSETS, ColumnDates.OFFSET_ANSWERS),
            Map.entry(
                    FileAnswers.DECIMAL,
                    Stream.of(DecimalMark.values()).map(DecimalMark::code).toList()),
            Map.entry(FileAnswers.PERCENT, NumberCells.PERCENT_ANSWERS),
            Map.entry(FileAnswers.SCALE, NumberCells.SCALE_ANSWERS),
            Map.entry(FileAnswers.LONG_NUMBERS, LongNumbers.ANSWERS),
            Map.entry(FileAnswers.NULLS, NullMarks.ANSWERS),
            Map.entry(FileAnswers.ESCAPES, DumpEscapes.ANSWERS),
            Map.entry(FileAnswers.RETYPED, ResavedCells.ANSWERS),
            Map.entry(FileAnswers.QUOTES, SwallowedRows.ANSWERS),
            Map.entry(FileAnswers.MERGED_CELLS, List.of(SheetLayout.REPEAT, SheetLayout.FIRST)),
            Map.entry(FileAnswers.HIDDEN_ROWS, List.of("skip", "keep")),
            Map.entry(FileAnswers.SUBTOTALS, List.of("skip", "keep")),
            Map.entry(FileAnswers.BANNERS, List.of("skip", "keep")),
            Map.entry(FileAnswers.RULERS, List.of("skip", "keep")),
            Map.entry(FileAnswers.FOOTERS, List.of("skip", "keep")),
            Map.entry(FileAnswers.LAST_ROW, List.of("skip", "keep")));

    private static final Pattern FOR_A_COLUMN = Pattern.compile("(?s)(%s)\\..+"
            .formatted(String.join(
                    "|",
                    FileAnswers.COLUMN,
                    FileAnswers.PERCENT,
                    FileAnswers.SCALE,
                    FileAnswers.DATE_ORDER,
                    FileAnswers.CENTURY,
                    FileAnswers.OFFSETS,
                    FileAnswers.LONG_NUMBERS,
                    FileAnswers.NULLS,
                    FileAnswers.ESCAPES,
                    FileAnswers.RETYPED,
                    FileAnswers.DECIMAL)));

    void export() throws IOException {
        exchange.requireView(resource);
        Parameters parameters = exchange.parameters();
        boolean template = parameters.flag("template");
        if (template
                ? !Transfers.mayHaveTemplate(exchange.access(), resource)
                : !exchange.access().may(Operation.EXPORT, resource)) {
            throw new Failure(HttpStatus.FORBIDDEN, Transfers.mayNotExport(resource));
        }
        FileFormat format = FileFormat.named(parameters.one("format").orElse("csv"))
                .orElseThrow(() ->
                        Failure.parameter("format", Messages.text("transfer.api.one-of", "format", "csv, xlsx, json")));
        Export.Options options =
                new Export.Options(format, parameters.items("fields"), inlines(template), parameters.flag("labels"));
        ZoneId zone = zone();
        ListQuery query = parameters.query(exchange.access(), resource);
        Selection all = Selection.all(query.withZone(zone));
        Transfers transfers = exchange.api().transfers();
        Download file = template
                ? transfers.template(exchange.user(), resource, options, zone)
                : transfers.export(exchange.user(), resource, all, options);
        if (!EntityTags.answerIfHeld(exchange, Optional.empty())) {
            send(file);
        }
    }

    void importFile() throws IOException {
        if (!exchange.access().may(Operation.IMPORT, resource)) {
            throw new Failure(HttpStatus.FORBIDDEN, Transfers.mayNotImport(resource));
        }
        if (StringUtils.startsWithIgnoreCase(exchange.request().getContentType(), "multipart/")) {
            throw new Failure(HttpStatus.UNSUPPORTED_MEDIA_TYPE, Messages.text("transfer.api.multipart"));
        }
        EntityTags.checkForList(exchange);
        boolean dryRun = exchange.parameters().flag("dryRun");
        boolean refusedRows = exchange.parameters().flag("refusedRows");
        boolean withReasons = exchange.parameters().flag("withReasons");
        boolean validRows = exchange.parameters().flag("validRows");
        if (withReasons && (refusedRows || validRows)) {
            throw Failure.parameter("withReasons", Messages.text("transfer.api.reasons-alone"));
        }
        ZoneId zone = zone();
        FileAnswers answers = answers();
        exchange.parameters().refuseOthers();
        Transfers transfers = exchange.api().transfers();
        Import file;
        IdempotencyKey<ImportReport> key;
        try {
            transfers.limits().checkSize(exchange.request().getContentLengthLong());
            byte[] content = transfers.limits().take(exchange.request().getInputStream());
            key = new IdempotencyKey<>(
                    exchange,
                    Optional.of(resource),
                    () -> Digest.sha256(content),
                    (transaction, report) -> new ImportReports(report).reply(resource));
            file = transfers.open(exchange.user(), resource, content, answers, zone);
        } catch (UnreadableException e) {
            throw refusal(e);
        }
        ImportReport report = dryRun || withReasons || (refusedRows && !validRows)
                ? file.preview(Progress.NONE)
                : validRows ? file.runValid(Progress.NONE, key) : file.run(Progress.NONE, key);
        Optional<WriteReply> earlier = key.earlier();
        ImportReports reports = new ImportReports(report);
        if (earlier.isPresent()) {
            earlier.get().send(exchange);
        } else if (report.state() == ImportReport.State.ASKING) {
            throw reports.questions();
        } else if (withReasons && report.failures().isEmpty()) {
            send(file.withReasons(report));
        } else if (refusedRows
                && report.failures().isEmpty()
                && (dryRun || !validRows || report.state() == ImportReport.State.IMPORTED)) {
            send(file.refused(report));
        } else if (report.state() == ImportReport.State.REFUSED && !(dryRun && validRows && report.isPartlyValid())) {
            throw reports.refusal();
        } else {
            exchange.send(HttpStatus.OK, reports.json());
        }
    }

    private static Failure refusal(UnreadableException failure) {
        String message = String.valueOf(failure.getMessage());
        return switch (failure.reason()) {
            case MALFORMED -> new Failure(HttpStatus.BAD_REQUEST, message);
            case TOO_LARGE -> new Failure(HttpStatus.CONTENT_TOO_LARGE, message);
            case CROWDED -> Failures.crowded(message);
        };
    }

    private FileAnswers answers() {
        Map<String, String> given = new HashMap<>();
        Stream.concat(Stream.of(FileAnswers.ENCODING, FileAnswers.SHEET), ANSWERS.keySet().stream())
                .forEach(name -> exchange.parameters().one(name).ifPresent(value -> given.put(name, value)));
        exchange.parameters()
                .take(FOR_A_COLUMN.asMatchPredicate().or(CellCorrections::isCorrection))
                .forEach((name, values) -> given.put(name, values.getLast()));
        given.forEach((name, value) -> {
            List<String> allowed = ANSWERS.getOrDefault(name.split("\\.", 2)[0], List.of(value));
            if (!allowed.contains(value)) {
                throw Failure.parameter(name, Messages.text("transfer.api.one-of", name, String.join(", ", allowed)));
            }
        });
        return new FileAnswers(given);
    }

    private Predicate<String> inlines(boolean template) {
        boolean all = exchange.parameters().flag("children");
        List<String> named = exchange.parameters().items("expand").stream()
                .map(path -> path.split("\\.", 2)[0])
                .toList();
        Set<String> open = Expansion.record(exchange.access(), resource).below().keySet();
        named.stream().filter(name -> !open.contains(name)).findFirst().ifPresent(name -> {
            throw Failure.parameter("expand", Messages.text("transfer.api.no-such-inline", StringUtils.truncate(name)));
        });
        new RecordOutline(exchange.access(), resource)
                .inlines().stream()
                        .filter(inline -> !template
                                && named.contains(inline.name())
                                && !exchange.access().may(Operation.EXPORT, inline))
                        .findFirst()
                        .ifPresent(inline -> {
                            throw new Failure(HttpStatus.FORBIDDEN, Transfers.mayNotExport(inline));
                        });
        return name -> all || named.contains(name);
    }

    private ZoneId zone() {
        try {
            return exchange.parameters().one("zone").map(ZoneId::of).orElse(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw Failure.parameter("zone", Messages.text("transfer.api.zone"));
        }
    }

    private void send(Download file) throws IOException {
        exchange.response().setContentType(file.format().mediaType());
        exchange.response().setHeader("Content-Disposition", file.disposition());
        if (!exchange.request().getMethod().equals("HEAD")) {
            try {
                file.write(exchange.response().getOutputStream());
            } catch (IOException e) {
                // A client that cancels its download is no failure of the server's.
                if (!DisconnectedClientHelper.isClientDisconnectedException(e)) {
                    throw e;
                }
            }
        }
    }
}
