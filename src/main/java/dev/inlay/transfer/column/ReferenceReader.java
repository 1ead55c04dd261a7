package dev.inlay.transfer.column;

import dev.inlay.document.GivenValue;
import dev.inlay.document.json.JsonNames;
import dev.inlay.document.match.LookupKeys;
import dev.inlay.document.match.NamedRowFinder;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.query.KnownLabels;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.transfer.file.notation.InvisibleSpaces;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Reads the values of references: which texts they hold, and the rows on which their columns agree. It needs no write.
 * All values are prepared before any is read, so that those of a column share their statements.
 */
public final class ReferenceReader {
    /** A text that means no row, or several. */
    public static final class UnresolvedException extends RuntimeException {
        private final transient FileValue datum;
        private final boolean missing;

        private UnresolvedException(FileValue datum, String message, boolean missing) {
            super(message, null, false, false);
            this.datum = datum;
            this.missing = missing;
        }

        public FileValue datum() {
            return datum;
        }

        public boolean isMissing() {
            return missing;
        }
    }

    private final Access access;
    private final Supplier<Queries> queries;
    private final BiFunction<FileValue, String, Optional<List<Row>>> ownRows;
    private final Map<FileColumn, NamedRowFinder> finders = new HashMap<>();
    private final KnownLabels known;
    private final ShortenedKeys shortened;

    /** The function gives the rows for a text that has a meaning of its own within a file. */
    public ReferenceReader(
            Access access,
            Supplier<Queries> queries,
            BiFunction<FileValue, String, Optional<List<Row>>> ownRows,
            KnownLabels known) {
        this.known = known;
        this.access = access;
        this.queries = queries;
        this.ownRows = ownRows;
        this.shortened = new ShortenedKeys(access, queries);
    }

    public void prepare(Stream<FileValue> data) {
        data.filter(datum -> datum.slot().isReference() && !datum.isBlank())
                .collect(Collectors.groupingBy(FileValue::column, LinkedHashMap::new, Collectors.toList()))
                .forEach((column, own) -> {
                    NamedRowFinder finder = finder(own.getFirst());
                    List<String> texts = own.stream()
                            .flatMap(datum ->
                                    isList(datum) ? new ListedNames(datum.cell().text()).candidates() : names(datum))
                            .distinct()
                            .toList();
                    finder.prepare(texts);
                    shortened.prepare(own.stream());
                    if (own.getFirst().json().isPresent() && column.slot().role() == ColumnSlot.Role.VALUE) {
                        CodeColumns.code(column).ifPresent(code -> noteCodes(column, code, finder, texts));
                    }
                    if (column.slot().isMany()) {
                        finder.prepare(texts.stream()
                                .filter(text -> finder.rows(text).isEmpty())
                                .flatMap(text -> split(text, ","))
                                .toList());
                    }
                    column.slot()
                            .owned()
                            .flatMap(field -> column.level().source().rules().choices(field.name()))
                            .ifPresent(rule -> finder.prepareRivals(
                                    texts, rule.targetPath().path()));
                });
    }

    /** A member that is called like both the field and its column has keys in an export, but codes in a dump. */
    private void noteCodes(FileColumn column, Field code, NamedRowFinder finder, List<String> texts) {
        NamedRowFinder codes = new NamedRowFinder(LookupKeys.of(access, column.target()), queries, false).byCode(code);
        codes.prepare(texts);
        Function<List<Row>, List<Key>> keys =
                rows -> rows.stream().map(Row::key).toList();
        texts.stream()
                .filter(text -> !codes.rows(text).isEmpty()
                        && !keys.apply(codes.rows(text)).equals(keys.apply(finder.rows(text))))
                .findFirst()
                .ifPresent(text -> column.note(Messages.text(
                        "transfer.note.key-or-code",
                        Excerpt.of(text),
                        column.heading(),
                        NamedRowFinder.listed(finder.rows(text)),
                        NamedRowFinder.listed(codes.rows(text)),
                        column.heading() + "._by." + code.name())));
    }

    /**
     * The one row on which the columns for a reference agree.
     *
     * @param implied what a sibling field asks of it
     */
    public Value.Link one(List<FileValue> data, Map<String, Value> implied) {
        FileValue first = data.getFirst();
        refuseShortened(data);
        List<Row> agreed = rows(first);
        for (FileValue datum : data.subList(1, data.size())) {
            List<Row> rows = rows(datum);
            Set<Key> keys = rows.stream().map(Row::key).collect(Collectors.toSet());
            if (agreed.stream().map(Row::key).noneMatch(keys::contains)) {
                throw disagreement(datum, NamedRowFinder.listed(rows), first, NamedRowFinder.listed(agreed));
            }
            agreed = agreed.stream().filter(row -> keys.contains(row.key())).toList();
        }
        return only(first, first.cell().text(), agreed, implied);
    }

    /**
     * What the columns for a field hold, none of which is blank.
     *
     * @param stored what the record has now
     * @param described reads an object of JSON that has some fields of a row
     */
    public GivenValue read(
            List<FileValue> data, Map<String, Value> implied, Value stored, Function<JsonNode, GivenValue> described) {
        FileValue first = data.getFirst();
        if (!first.slot().isMany()) {
            return names(first).findAny().isEmpty()
                    ? described.apply(first.json().orElseThrow())
                    : new GivenValue.Plain(one(data, implied));
        }
        refuseShortened(data);
        // Keys are surer than labels, which may have the separator in them.
        FileValue surest = data.stream()
                .filter(datum -> datum.slot().role() == ColumnSlot.Role.REFERENCE_KEY)
                .findFirst()
                .orElse(first);
        data.stream().filter(datum -> !datum.equals(surest)).forEach(datum -> checkAgreement(surest, datum, stored));
        if (isList(surest)) {
            return new GivenValue.Plain(new Value.Many(List.copyOf(all(surest, stored))));
        }
        List<GivenValue> items = items(surest)
                .flatMap(item -> name(item)
                        .map(text -> several(surest, text).<GivenValue>map(GivenValue.Plain::new))
                        .orElseGet(() -> Stream.of(described.apply(item))))
                .distinct()
                .toList();
        return items.stream().allMatch(GivenValue.Plain.class::isInstance)
                ? new GivenValue.Plain(new Value.Many(items.stream()
                        .map(item -> ((GivenValue.Plain) item).value())
                        .toList()))
                : new GivenValue.Several(items);
    }

    /** A label beside a key shows which row is meant. */
    private void refuseShortened(List<FileValue> data) {
        if (data.stream().map(datum -> datum.cell().text()).distinct().count() == 1) {
            data.forEach(datum -> shortened.refusal(datum, true).ifPresent(reason -> {
                throw new UnresolvedException(datum, reason, false);
            }));
        }
    }

    private List<Value.Link> all(FileValue datum, Value stored) {
        if (!isList(datum)) {
            return names(datum).flatMap(text -> several(datum, text)).toList();
        }
        List<Value.Link> held =
                stored instanceof Value.Many many && datum.slot().role() == ColumnSlot.Role.VALUE
                        ? many.items().stream()
                                .filter(Value.Link.class::isInstance)
                                .map(Value.Link.class::cast)
                                .toList()
                        : List.of();
        return new ListedNames(datum.cell().text())
                        .rows(
                                held,
                                text -> !find(datum, text).isEmpty(),
                                text -> several(datum, text),
                                text -> new UnresolvedException(
                                        datum,
                                        Messages.text(
                                                "transfer.fault.one-or-several",
                                                Excerpt.of(text),
                                                NamedRowFinder.listed(find(datum, text))),
                                        false))
                        .stream()
                        .distinct()
                        .toList();
    }

    /** Whether one text names several rows. */
    private static boolean isList(FileValue datum) {
        return datum.slot().isMany()
                && datum.json().filter(JsonNode::isContainer).isEmpty();
    }

    /** The rows for one item of a list. Commas are the second guess at a separator, since labels have them too. */
    private Stream<Value.Link> several(FileValue datum, String text) {
        boolean commas = find(datum, text).isEmpty()
                && split(text, ",").anyMatch(part -> !find(datum, part).isEmpty());
        return (commas ? split(text, ",") : Stream.of(text))
                .map(item -> only(datum, item, find(datum, item), Map.of()));
    }

    /** Refuses a second column for a many-to-many, unless it names the same rows as the first. */
    private void checkAgreement(FileValue first, FileValue second, Value stored) {
        Function<FileValue, List<Value.Link>> all = datum -> all(datum, stored);
        Function<FileValue, String> labels =
                datum -> all.apply(datum).stream().map(Value.Link::label).collect(Collectors.joining("; "));
        if (!labels.apply(first).equals(second.cell().text())
                && !Set.copyOf(all.apply(second)).equals(Set.copyOf(all.apply(first)))) {
            throw disagreement(second, labels.apply(second), first, labels.apply(first));
        }
    }

    private static UnresolvedException disagreement(FileValue datum, String meant, FileValue other, String otherMeant) {
        return new UnresolvedException(
                datum,
                Messages.text("transfer.fault.disagree", meant, other.column().heading(), otherMeant),
                false);
    }

    /** At least one. */
    private List<Row> rows(FileValue datum) {
        String text = names(datum).findFirst().orElse(datum.cell().text());
        List<Row> rows = find(datum, text);
        if (rows.isEmpty()) {
            throw new UnresolvedException(datum, finder(datum).noSuchRow(Excerpt.of(text)), true);
        }
        return rows;
    }

    private List<Row> find(FileValue datum, String text) {
        try {
            FileValueReader.usable(datum);
        } catch (InvalidValueException e) {
            throw new UnresolvedException(datum, String.valueOf(e.getMessage()), false);
        }
        return ownRows.apply(datum, text).orElseGet(() -> finder(datum).rows(text));
    }

    private Value.Link only(FileValue datum, String text, List<Row> rows, Map<String, Value> implied) {
        Value one = finder(datum).one(Excerpt.of(text), rows, implied);
        if (one instanceof Value.Malformed notOne) {
            throw new UnresolvedException(datum, notOne.reason(), rows.isEmpty());
        }
        return (Value.Link) one;
    }

    private NamedRowFinder finder(FileValue datum) {
        return finders.computeIfAbsent(datum.column(), column -> {
            Optional<Field> code = datum.json().isPresent() ? Optional.empty() : CodeColumns.code(column);
            NamedRowFinder finder = new NamedRowFinder(
                    LookupKeys.of(access, column.target()),
                    queries,
                    datum.json().isPresent()
                            || (code.isPresent() && column.slot().role() == ColumnSlot.Role.VALUE));
            return switch (column.slot().role()) {
                case REFERENCE_KEY -> finder.byKey();
                case REFERENCE_FIELD -> finder.byCode(column.slot().by().orElseThrow());
                default ->
                    code.map(field -> finder.byCodeOrLabel(field, known))
                            .orElseGet(() -> finder.byKeyCodeOrLabel(known));
            };
        });
    }

    private static Stream<String> names(FileValue datum) {
        return items(datum).flatMap(item -> name(item).stream());
    }

    /** What stands for each row, of which only a many-to-many can have several. */
    private static Stream<JsonNode> items(FileValue datum) {
        boolean many = datum.slot().isMany();
        String text = datum.cell().text();
        return datum.json()
                .filter(JsonNode::isContainer)
                .map(json -> many && json.isArray() ? json.valueStream() : Stream.of(json))
                .orElseGet(() -> Stream.of(JsonNodeFactory.instance.stringNode(text)));
    }

    /** The text for a row, unless it is an object that describes one. */
    private static Optional<String> name(JsonNode json) {
        if (json.hasNonNull(JsonNames.KEY)) {
            return Optional.of(NamedRowFinder.KEY_MARK
                    + JsonEntries.cell(json.get(JsonNames.KEY)).text());
        }
        JsonNode named = json.size() == 1 && json.hasNonNull(JsonNames.LABEL) ? json.get(JsonNames.LABEL) : json;
        return named.isObject()
                ? Optional.empty()
                : Optional.of(JsonEntries.cell(named).text());
    }

    private static Stream<String> split(String text, String separators) {
        return Arrays.stream(text.split(separators)).map(InvisibleSpaces::trim).filter(item -> !item.isEmpty());
    }
}
