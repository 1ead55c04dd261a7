package dev.inlay.transfer;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.document.match.ChangeDrafter;
import dev.inlay.read.Reader;
import dev.inlay.read.Selection;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.CellConventions;
import dev.inlay.transfer.column.CellCorrections;
import dev.inlay.transfer.column.ColumnMatcher;
import dev.inlay.transfer.column.DumpEscapes;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileLayout;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.HeadingMatcher;
import dev.inlay.transfer.column.JsonEntries;
import dev.inlay.transfer.column.NullMarks;
import dev.inlay.transfer.column.SheetEntries;
import dev.inlay.transfer.column.ShownValues;
import dev.inlay.transfer.file.CarriedAnswers;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileContent;
import dev.inlay.transfer.file.FileLimits;
import dev.inlay.write.Writer;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts imports and exports. */
public record Transfers(Registry registry, Reader reader, Writer writer, FileLimits limits) {

    /** A template has no rows, so either right will do. */
    public static boolean mayHaveTemplate(Access access, Resource resource) {
        return access.may(Operation.IMPORT, resource) || access.may(Operation.EXPORT, resource);
    }

    public static String mayNotExport(RowSource source) {
        return Messages.text("problem.mayNotExport", Messages.inSentence(source.pluralLabel()));
    }

    public static String mayNotImport(RowSource source) {
        return Messages.text("problem.mayNotImport", Messages.inSentence(source.pluralLabel()));
    }

    /**
     * The selected rows, which are read when the export is written.
     *
     * @throws InvalidQueryException if exporting, the query or a field is not open to the user
     */
    public Export export(User user, Resource resource, Selection selection, Export.Options options) {
        Access access = registry.access(user);
        // Whoever may not even view gets no rows, as on every other way.
        if (access.may(Operation.VIEW, resource) && !access.may(Operation.EXPORT, resource)) {
            throw new InvalidQueryException(mayNotExport(resource));
        }
        reader.check(user, resource, selection.query());
        Export.Rows rows = (expansion, sink) -> reader.scan().each(user, resource, selection, expansion, sink);
        return export(user, resource, options, selection.query().zone(), Optional.of(rows));
    }

    /** A sheet with the columns that the user can fill in, and no rows. */
    public Export template(User user, Resource resource, Export.Options options, ZoneId zone) {
        if (!mayHaveTemplate(registry.access(user), resource)) {
            throw new InvalidQueryException(mayNotImport(resource));
        }
        return export(user, resource, options, zone, Optional.empty());
    }

    private Export export(
            User user, Resource resource, Export.Options options, ZoneId zone, Optional<Export.Rows> rows) {
        Access access = registry.access(user);
        return new Export(access, resource, new FileLayout(access).of(resource), options, zone, rows);
    }

    /**
     * Reads a file and matches its columns, without asking the database.
     *
     * @param zone that of times which name none
     * @throws UnreadableException if the file cannot be imported at all
     * @throws InvalidQueryException if the user may write these rows only by hand
     */
    public Import open(User user, Resource resource, byte[] file, FileAnswers given, ZoneId zone) {
        Access access = registry.access(user);
        if (ChangeDrafter.isOnlyByHand(access, resource)) {
            throw new InvalidQueryException(mayNotImport(resource));
        }
        FileLevel top = new FileLayout(access).of(resource);
        HeadingMatcher headings = HeadingMatcher.ofSheet(top);
        FileContent content =
                FileContent.read(file, text -> headings.match(text).isPresent(), given, limits);
        FileAnswers answers = given.over(CarriedAnswers.in(content).answers());
        content = CarriedAnswers.takenFrom(content);
        CellCorrections corrections = new CellCorrections(given);
        if (!corrections.isEmpty()) {
            Import uncorrected = open(user, resource, file, given.uncorrected(), zone);
            content = corrections.apply(content, uncorrected.entries());
            answers = answers.over(uncorrected.columns().notations());
        }
        ColumnMatcher columns =
                new ColumnMatcher(new CellConventions(content.format(), answers, zone, content.remarks()));
        List<FileEntry> entries = switch (content) {
            case FileContent.Table table -> {
                Map<Integer, FileColumn> matched = columns.match(table, headings);
                FileContent.Table resolved = ShownValues.resolve(new NullMarks(table, matched).resolve(), matched);
                // A file of reasons keeps the escapes, or they would be decoded twice.
                content = resolved;
                yield new SheetEntries(new DumpEscapes(table, matched).resolve(resolved), matched).of(top);
            }
            case FileContent.Tree tree -> new JsonEntries(columns).of(top, tree.records());
        };
        return new Import(writer, user, resource, content, columns, entries, Arrays.hashCode(file));
    }
}
