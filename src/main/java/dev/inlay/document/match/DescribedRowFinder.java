package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds the rows that documents describe, among those that the user could pick, in one statement for each type. A
 * document is taken by the unique keys that it gives in full, and if there are none by all its values.
 */
record DescribedRowFinder(WriteTransaction transaction) {

    private static final int MOST_CANDIDATES = 5;

    /** For each document, the rows that it could mean. */
    List<List<Row>> find(LookupKeys type, List<DescribedRow> wanted) {
        return type.find(
                transaction.queries(),
                probes(type, wanted),
                transaction.access().choices(type.entity()));
    }

    List<List<Map<String, Value>>> probes(LookupKeys type, List<DescribedRow> wanted) {
        List<List<String>> uniqueKeys = type.uniqueKeys();
        Iterator<Map<String, Value>> values = values(type.fields(), wanted).iterator();
        return wanted.stream()
                .map(one -> probes(one, values.next(), uniqueKeys))
                .toList();
    }

    /** What to tell of a description that fits no row, or several. */
    static String notOne(List<Row> rows) {
        String some = rows.stream()
                .limit(MOST_CANDIDATES)
                .map(row -> "%s (%s)".formatted(row.label(), row.key()))
                .collect(Collectors.joining(", "));
        return rows.isEmpty() ? Messages.text("api.fitsNone") : Messages.text("api.fitsSeveral", rows.size(), some);
    }

    /** The typed values of each document. A reference in it that leads to no one row is left out, and creates none. */
    private List<Map<String, Value>> values(Map<String, Field> fields, List<DescribedRow> wanted) {
        List<Map<String, Value>> values = new ArrayList<>();
        wanted.forEach(one -> values.add(new HashMap<>()));
        fields.forEach((name, field) -> {
            Map<Integer, DescribedRow> inner = new LinkedHashMap<>();
            for (int i = 0; i < wanted.size(); i++) {
                GivenValue given = wanted.get(i).document().values().get(name);
                Optional<Value> known = given == null ? Optional.empty() : GivenValueConverter.known(field, given);
                if (known.isPresent()) {
                    values.get(i).put(name, known.get());
                } else if (given instanceof GivenValue.Described(Document document)) {
                    inner.put(i, new DescribedRow(document, Map.of()));
                }
            }
            if (!inner.isEmpty()) {
                LookupKeys target =
                        LookupKeys.of(transaction.access(), field.target().orElseThrow());
                Iterator<List<Row>> found =
                        find(target, List.copyOf(inner.values())).iterator();
                for (int i : inner.keySet()) {
                    List<Row> rows = found.next();
                    if (rows.size() == 1) {
                        values.get(i).put(name, rows.getFirst().link());
                    }
                }
            }
        });
        return values;
    }

    private static List<Map<String, Value>> probes(
            DescribedRow wanted, Map<String, Value> values, List<List<String>> uniqueKeys) {
        Document document = wanted.document();
        Map<String, Value> given = new HashMap<>(values);
        given.values().removeIf(value -> !GivenValueConverter.isFindable(value));
        if (given.isEmpty() || document.is(Document.Mark.NEW)) {
            return List.of();
        }
        List<Map<String, Value>> unique = LookupKeys.inFull(
                uniqueKeys.stream()
                        .filter(key -> key.stream().anyMatch(given::containsKey))
                        .toList(),
                name -> Optional.ofNullable(
                        given.getOrDefault(name, wanted.implied().get(name))));
        long nulls =
                values.values().stream().filter(Value.Empty.class::isInstance).count();
        boolean allCount = given.size() + nulls == document.values().size()
                && document.children().isEmpty();
        List<Map<String, Value>> probes = unique.isEmpty() && allCount ? List.of(given) : unique;
        probes.forEach(probe -> wanted.implied().forEach(probe::putIfAbsent));
        return probes;
    }
}
