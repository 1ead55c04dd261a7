package dev.inlay.document;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Value;
import dev.inlay.read.Lookup;
import dev.inlay.read.Row;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.write.Steps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the rows that documents describe, among those that the user could pick, in one statement for each type. A
 * document is taken by the unique keys that it gives in full, and if there are none by all its values.
 */
record Finding(Steps steps) {

    private static final int MOST_CANDIDATES = 5;

    /** For each document, the rows that it could mean. */
    List<List<Row>> find(Descriptions type, List<Wanted> wanted) {
        return find(type, wanted, Condition.Constant.ALWAYS);
    }

    List<List<Row>> find(Descriptions type, List<Wanted> wanted, Condition among) {
        Map<String, Field> fields = type.fields();
        List<List<Field>> uniqueKeys = type.uniqueKeys();
        List<Map<String, Value>> values = values(fields, wanted);
        List<List<Map<AttributePath, Value>>> probes = IntStream.range(0, wanted.size())
                .mapToObj(i -> probes(wanted.get(i), values.get(i), fields, uniqueKeys))
                .toList();
        var found = new Lookup(steps.queries(), type.rules())
                .find(
                        probes.stream().flatMap(List::stream).toList(),
                        steps.access().choices(type.entity()).and(among));
        return probes.stream()
                .map(own -> own.stream()
                        .flatMap(probe -> found.getOrDefault(probe, List.of()).stream())
                        .distinct()
                        .toList())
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
    private List<Map<String, Value>> values(Map<String, Field> fields, List<Wanted> wanted) {
        List<Map<String, Value>> values = new ArrayList<>();
        wanted.forEach(one -> values.add(new HashMap<>()));
        fields.forEach((name, field) -> {
            Map<Integer, Wanted> inner = new LinkedHashMap<>();
            for (int i = 0; i < wanted.size(); i++) {
                Given given = wanted.get(i).document().values().get(name);
                Optional<Value> known = given == null ? Optional.empty() : GivenValues.known(field, given);
                if (known.isPresent()) {
                    values.get(i).put(name, known.get());
                } else if (given instanceof Given.Described(Document document)) {
                    inner.put(i, new Wanted(document, Map.of()));
                }
            }
            if (!inner.isEmpty()) {
                Descriptions target =
                        Descriptions.of(steps.access(), field.target().orElseThrow());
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

    private static List<Map<AttributePath, Value>> probes(
            Wanted wanted, Map<String, Value> values, Map<String, Field> fields, List<List<Field>> uniqueKeys) {
        Document document = wanted.document();
        if (document.is(Document.Mark.NEW)) {
            return List.of();
        }
        Map<AttributePath, Value> given = new HashMap<>();
        values.forEach((name, value) -> {
            if (GivenValues.isFindable(value)) {
                given.put(Objects.requireNonNull(fields.get(name)).path().orElseThrow(), value);
            }
        });
        List<Map<AttributePath, Value>> probes = new ArrayList<>();
        for (List<Field> key : uniqueKeys) {
            List<AttributePath> paths =
                    key.stream().map(field -> field.path().orElseThrow()).toList();
            Map<AttributePath, Value> probe = new HashMap<>(wanted.implied());
            paths.stream().filter(given::containsKey).forEach(path -> probe.put(path, given.get(path)));
            if (probe.keySet().containsAll(paths) && paths.stream().anyMatch(given::containsKey)) {
                probes.add(probe);
            }
        }
        long nulls =
                values.values().stream().filter(Value.Empty.class::isInstance).count();
        boolean allCount = !given.isEmpty()
                && given.size() + nulls == document.values().size()
                && document.children().isEmpty();
        if (probes.isEmpty() && allCount) {
            wanted.implied().forEach(given::putIfAbsent);
            probes.add(given);
        }
        return probes;
    }
}
