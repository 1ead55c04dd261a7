package dev.inlay.document.match;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.read.query.KnownLabels;
import dev.inlay.read.query.LabelLookup;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the rows that people name by a text, among those that the user could pick. A text may be a key, a code or a
 * label. One finder serves the texts of one column, and the way that explains the most of them goes first, so that "1979"
 * among titles is not taken for a key. It only reads.
 */
public final class NamedRowFinder {
    /** Says that a text is a key and nothing else. */
    public static final String KEY_MARK = "#";

    private static final int MOST_LISTED = 10;
    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}");

    /** A way to look texts up, and the rows that it has found for each. */
    private record Way(Function<List<String>, List<List<Row>>> lookUp, Map<String, List<Row>> found) {}

    private final LookupKeys target;
    private final Supplier<Queries> queries;
    private final boolean keysFirst;
    private final List<Way> ways = new ArrayList<>();
    private final Set<String> asked = new HashSet<>();
    private final Map<Key, Row> rivals = new HashMap<>();

    /** With keys first, as is usual in JSON, a text that is a key is nothing else. */
    public NamedRowFinder(LookupKeys target, Supplier<Queries> queries, boolean keysFirst) {
        this.target = target;
        this.queries = queries;
        this.keysFirst = keysFirst;
    }

    /** A key as people write it: the value of its one part, or else the text of a URL. */
    public static Optional<Key> key(EntityModel entity, String text) {
        List<KeyType.Part> parts = entity.key().parts();
        return parts.size() == 1
                ? parts.getFirst()
                        .type()
                        .tryParse(text)
                        .flatMap(part -> entity.key().of(List.of(part)))
                : entity.key().parse(text);
    }

    public NamedRowFinder byKey() {
        return byKey(this::keys);
    }

    private NamedRowFinder byKey(Function<String, Stream<Key>> reading) {
        return by(texts -> {
            List<Key> keys = texts.stream().flatMap(reading).toList();
            Map<Key, Row> rows = queries.get()
                    .rows(target.rules(), List.of(), Condition.keyIn(keys).and(choices()));
            return texts.stream()
                    .map(text -> reading.apply(text)
                            .map(rows::get)
                            .filter(Objects::nonNull)
                            .toList())
                    .toList();
        });
    }

    public NamedRowFinder byCode(Field field) {
        ValueType type = field.type().orElseThrow();
        Function<String, List<Map<String, Value>>> probes =
                text -> type.tryParse(text).map(value -> Map.of(field.name(), type.read(value))).stream()
                        .toList();
        return by(texts -> target.find(queries.get(), texts.stream().map(probes).toList(), choices()));
    }

    public NamedRowFinder byKeyCodeOrLabel(KnownLabels labels) {
        byKey();
        target.naturalKeys().forEach(this::byCode);
        return byLabel(labels);
    }

    /** A key counts only with its mark. */
    public NamedRowFinder byCodeOrLabel(Field code, KnownLabels labels) {
        return byCode(code)
                .byKey(text -> text.startsWith(KEY_MARK) ? keys(text) : Stream.empty())
                .byLabel(labels);
    }

    private NamedRowFinder byLabel(KnownLabels labels) {
        return by(texts -> {
            Map<String, List<Row>> rows =
                    labels.find(new LabelLookup(target.access(), queries.get(), target.entity()), texts);
            return texts.stream()
                    .map(text -> rows.getOrDefault(text, List.of()))
                    .toList();
        });
    }

    /** Looks texts up, in a statement for each way and thousand. */
    public void prepare(List<String> texts) {
        lookUp(texts);
        // Some programs write an accent apart from its letter, which looks the same.
        List<String> decomposed = texts.stream()
                .filter(text -> !Normalizer.isNormalized(text, Normalizer.Form.NFC)
                        && rows(text).isEmpty())
                .toList();
        UnaryOperator<String> composed = text -> Normalizer.normalize(text, Normalizer.Form.NFC);
        lookUp(decomposed.stream().map(composed).toList());
        for (Way way : ways) {
            decomposed.forEach(text ->
                    way.found().computeIfAbsent(text, absent -> way.found().get(composed.apply(text))));
        }
    }

    private void lookUp(List<String> texts) {
        for (List<String> batch :
                Batches.ofKeys(texts.stream().filter(asked::add).toList())) {
            for (Way way : ways) {
                List<String> open = batch.stream()
                        .filter(text -> !(keysFirst && ways.getFirst().found().containsKey(text)))
                        .toList();
                List<List<Row>> rows = open.isEmpty() ? List.of() : way.lookUp().apply(open);
                IntStream.range(0, open.size())
                        .filter(i -> !rows.get(i).isEmpty())
                        .forEach(i -> way.found().put(open.get(i), rows.get(i)));
            }
        }
    }

    /** For the texts that fit several rows, reads the path by which a sibling field may tell those apart. */
    public void prepareRivals(List<String> texts, String path) {
        Batches.ofKeys(texts.stream()
                        .map(this::rows)
                        .filter(rows -> rows.size() > 1)
                        .flatMap(List::stream)
                        .map(Row::key)
                        .toList())
                .forEach(keys -> rivals.putAll(
                        queries.get().rows(target.rules(), List.of(target.field(path)), Condition.keyIn(keys))));
    }

    /** The rows that a prepared text could mean. */
    public List<Row> rows(String text) {
        if (ways.size() == 1) {
            return ways.getFirst().found().getOrDefault(text, List.of());
        }
        List<Map<String, List<Row>>> fitting = ways.stream()
                .map(Way::found)
                .filter(found -> found.containsKey(text))
                .toList();
        int most = fitting.stream().mapToInt(Map::size).max().orElse(0);
        Map<Key, Row> rows = new LinkedHashMap<>();
        fitting.stream()
                .filter(found -> found.size() == most)
                .flatMap(found -> found.getOrDefault(text, List.of()).stream())
                .forEach(row -> rows.putIfAbsent(row.key(), row));
        return List.copyOf(rows.values());
    }

    /**
     * The link to the only one of the rows that a text could mean, or else a {@link Value.Malformed} that says why not.
     *
     * @param implied see {@link GivenRow#implied}
     */
    public Value one(String text, List<Row> rows, Map<String, Value> implied) {
        List<Row> suiting = implied.isEmpty()
                ? rows
                : rows.stream()
                        .filter(row -> rivals.getOrDefault(row.key(), row)
                                .values()
                                .entrySet()
                                .containsAll(implied.entrySet()))
                        .toList();
        List<Row> left = suiting.isEmpty() ? rows : suiting;
        if (left.size() < 2) {
            return left.isEmpty()
                    ? new Value.Malformed(text, noSuchRow(text))
                    : left.getFirst().link();
        }
        String example = KEY_MARK + left.getFirst().key();
        return new Value.Malformed(text, Messages.text("transfer.fault.ambiguous", text, listed(left), example));
    }

    public String noSuchRow(String text) {
        String kind = target.access().registry().rules(target.entity()).label();
        return Messages.text("transfer.fault.no-such-row", Messages.inSentence(kind), text);
    }

    public static String listed(List<Row> rows) {
        return rows.stream()
                .limit(MOST_LISTED)
                .map(row -> "%s (%s%s)".formatted(row.label(), KEY_MARK, row.key()))
                .collect(Collectors.joining(", ", "", rows.size() > MOST_LISTED ? ", …" : ""));
    }

    private NamedRowFinder by(Function<List<String>, List<List<Row>>> lookUp) {
        ways.add(new Way(lookUp, new HashMap<>()));
        return this;
    }

    private Stream<Key> keys(String text) {
        KeyType type = target.entity().key();
        Optional<Key> asInUrl = text.startsWith(KEY_MARK)
                ? type.parse(text.substring(1))
                : type.parse(text).filter(key -> keysFirst);
        // Django stores a UUID without its dashes, and shows it with them.
        Optional<Key> compact = UUID.matcher(text).matches()
                ? key(target.entity(), text.replace("-", "").toLowerCase(Locale.ROOT))
                : Optional.empty();
        return Stream.of(key(target.entity(), text), asInUrl, compact)
                .flatMap(Optional::stream)
                .distinct();
    }

    private Condition choices() {
        return target.access().choices(target.entity());
    }
}
