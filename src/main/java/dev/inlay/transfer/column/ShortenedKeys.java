package dev.inlay.transfer.column;

import dev.inlay.document.match.LookupKeys;
import dev.inlay.document.match.NamedRowFinder;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.Question;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the keys and codes of text that a spreadsheet may have made of another record's, as it makes 7 of 007. */
public final class ShortenedKeys {

    private final Access access;
    private final Supplier<Queries> queries;
    private final Map<FileColumn, Optional<NamedRowFinder>> finders = new HashMap<>();

    public ShortenedKeys(Access access, Supplier<Queries> queries) {
        this.access = access;
        this.queries = queries;
    }

    /** All values are prepared before any is judged, so that those of a column share their statements. */
    public void prepare(Stream<FileValue> data) {
        data.collect(Collectors.groupingBy(FileValue::column, LinkedHashMap::new, Collectors.toList()))
                .forEach((column, own) -> finder(column)
                        .ifPresent(finder -> finder.prepare(own.stream()
                                .flatMap(datum -> ResavedCells.withZeros(datum).stream())
                                .toList())));
    }

    /** The texts that a value may have been. One that its column has as well is none of them. */
    public static List<String> longer(FileValue datum) {
        return ResavedCells.withZeros(datum).stream()
                .filter(text -> !datum.column().hasWithZeros(text))
                .toList();
    }

    /**
     * The reason to refuse a key or a reference that may stand for another record's.
     *
     * @param writes whether anything would be written on the strength of it. Otherwise a note will do.
     */
    public Optional<String> refusal(FileValue datum, boolean writes) {
        return finder(datum.column())
                .flatMap(finder -> longer(datum).stream()
                        .filter(text -> !finder.rows(text).isEmpty() && !isSameKey(datum, text))
                        .findFirst())
                .flatMap(rival -> refusal(datum, rival, writes));
    }

    /** The zeros may be those of a number among the parts of a key, where they make no difference. */
    private static boolean isSameKey(FileValue datum, String longer) {
        KeyType type = datum.column().target().key();
        return type.parts().size() > 1
                && type.parse(longer).isPresent()
                && type.parse(longer).equals(type.parse(datum.cell().text()));
    }

    /** Likewise for a value whose longer form a record is known to have. */
    public static Optional<String> refusal(FileValue datum, String rival, boolean writes) {
        FileColumn column = datum.column();
        List<Question.Option> options = List.of(
                new Question.Option(
                        ResavedCells.ANSWERS.getFirst(), Messages.text("transfer.ask.retyped.shortened", rival)),
                new Question.Option(ResavedCells.ANSWERS.getLast(), Messages.text("transfer.ask.long-number.keep")));
        if (writes
                && column.assume(FileAnswers.RETYPED, datum.quoted(), options)
                        .equals(ResavedCells.ANSWERS.getFirst())) {
            return Optional.of(Messages.text("transfer.fault.shortened", datum.quoted(), rival, column.heading()));
        }
        column.note(Messages.text("transfer.note.shortened", column.heading()));
        return Optional.empty();
    }

    private Optional<NamedRowFinder> finder(FileColumn column) {
        return finders.computeIfAbsent(column, this::newFinder);
    }

    /** It looks among the keys and codes of text that the column can hold, and is none if there are none. */
    private Optional<NamedRowFinder> newFinder(FileColumn column) {
        ColumnSlot slot = column.slot();
        LookupKeys target = LookupKeys.of(access, column.target());
        Optional<Field> only = slot.isReference() ? slot.by().or(() -> CodeColumns.code(column)) : Optional.empty();
        boolean anyCode = only.isEmpty() && slot.isReference() && slot.role() != ColumnSlot.Role.REFERENCE_KEY;
        List<Field> codes = (anyCode
                        ? Stream.concat(target.naturalKeys().stream(), target.titleInKey().stream())
                        : only.stream())
                .filter(code -> code.is(ValueType.Kind.TEXT))
                .toList();
        boolean byKey = only.isEmpty()
                && column.target().key().parts().stream()
                        .anyMatch(part -> part.type().kind() == ValueType.Kind.TEXT);
        NamedRowFinder finder = new NamedRowFinder(target, queries, false);
        codes.forEach(finder::byCode);
        return byKey ? Optional.of(finder.byKey()) : Optional.of(finder).filter(any -> !codes.isEmpty());
    }
}
