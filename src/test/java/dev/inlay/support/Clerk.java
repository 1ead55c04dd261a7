package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.read.Selection;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.transfer.Download;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.Import;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.Transfers;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** One user who imports and exports the rows of one entity. Answers are written as in a URL: {@code dateOrder=dmy}. */
public record Clerk(Visitor visitor, Class<?> entity, ZoneId zone) {

    public Clerk(Visitor visitor, Class<?> entity) {
        this(visitor, entity, ZoneId.of("Europe/Berlin"));
    }

    public Import open(byte[] file, String... answers) {
        FileAnswers given = FileAnswers.NONE;
        for (String answer : answers) {
            given = given.with(answer.substring(0, answer.indexOf('=')), answer.substring(answer.indexOf('=') + 1));
        }
        return transfers().open(visitor.user(), resource(), file, given, zone);
    }

    public Import open(String file, String... answers) {
        return open(file.getBytes(StandardCharsets.UTF_8), answers);
    }

    public ImportReport preview(String file, String... answers) {
        return open(file, answers).preview(Progress.NONE);
    }

    /** Imports what must be accepted. */
    public ImportReport load(byte[] file, String... answers) {
        ImportReport report = open(file, answers).run(Progress.NONE, RepeatGuard.none());
        assertThat(report.state())
                .as("%s %s %s", faults(report), report.questions(), report.failures())
                .isEqualTo(ImportReport.State.IMPORTED);
        return report;
    }

    public ImportReport load(String file, String... answers) {
        return load(file.getBytes(StandardCharsets.UTF_8), answers);
    }

    /** Imports what must be refused, and gives each reason after its row. */
    public List<String> refusals(String file, String... answers) {
        ImportReport report = open(file, answers).run(Progress.NONE, RepeatGuard.none());
        assertThat(report.state()).as("%s", report.questions()).isEqualTo(ImportReport.State.REFUSED);
        return faults(report);
    }

    /** All rows with all their fields and children, as the screens export them. */
    public byte[] export(FileFormat format) {
        return export(
                Selection.all(ListQuery.parse(Map.of(), zone)), new Export.Options(format, List.of(), true, true));
    }

    public byte[] export(Selection selection, Export.Options options) {
        return bytes(transfers().export(visitor.user(), resource(), selection, options));
    }

    public Transfers transfers() {
        return visitor.site().transfers();
    }

    public Resource resource() {
        return visitor.site().resource(entity);
    }

    public static byte[] bytes(Download download) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            download.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static String text(byte[] file) {
        return new String(file, StandardCharsets.UTF_8).replace("\uFEFF", "").replace("\r\n", "\n");
    }

    public static List<ImportReport.Fate> fates(ImportReport report) {
        return report.rows().stream().map(ImportReport.Row::fate).toList();
    }

    private static List<String> faults(ImportReport report) {
        return report.rows().stream()
                .flatMap(row -> row.faults().stream())
                .map(fault -> fault.row() + " " + fault.describe())
                .toList();
    }
}
