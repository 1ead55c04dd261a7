package dev.inlay.transfer.plan;

import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.ShortenedKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A unique key that an entry gives, with some texts that a spreadsheet may have taken zeros from.
 *
 * @param given the values of all its fields
 * @param doubtful the cells of those texts
 */
record DoubtfulKey(RowPlan plan, Map<String, Value> given, Map<String, FileValue> doubtful) {

    static Optional<DoubtfulKey> of(RowPlan plan, Map<String, Value> given) {
        Map<String, FileValue> doubtful = new HashMap<>();
        given.forEach((name, value) -> plan.entry().of(name).stream()
                .filter(datum -> value instanceof Value.Text
                        && !ShortenedKeys.longer(datum).isEmpty())
                .forEach(datum -> doubtful.put(name, datum)));
        return doubtful.isEmpty() ? Optional.empty() : Optional.of(new DoubtfulKey(plan, given, doubtful));
    }

    /** All that a field may have held before the file was saved. */
    List<Value> readings(String name) {
        List<Value> readings = new ArrayList<>(List.of(given.getOrDefault(name, Value.empty())));
        if (doubtful.containsKey(name)) {
            ShortenedKeys.longer(doubtful.get(name)).forEach(text -> readings.add(new Value.Text(text)));
        }
        return readings;
    }

    Map<String, String> outline() {
        return outline(given.keySet(), name -> given.getOrDefault(name, Value.empty()));
    }

    /** The same for keys that differ by outer zeros only, or by letter case, which a database may ignore. */
    static Map<String, String> outline(Set<String> names, Function<String, Value> values) {
        return names.stream().collect(Collectors.toMap(name -> name, name -> bare(values.apply(name))));
    }

    private static String bare(Value value) {
        return value instanceof Value.Text(String text)
                ? text.replaceAll("^0+|[.,]?0*$", "").toUpperCase(Locale.ROOT)
                : value.text();
    }

    /** For a row of the same outline. */
    void refuseIfShortFor(Row row) {
        boolean fits = given.entrySet().stream()
                .allMatch(part -> readings(part.getKey()).stream()
                        .anyMatch(reading -> reading.text()
                                .equalsIgnoreCase(row.value(part.getKey()).text())));
        doubtful.entrySet().stream()
                .filter(part -> fits && !row.value(part.getKey()).equals(given.get(part.getKey())))
                .min(Map.Entry.comparingByKey())
                .ifPresent(part -> ShortenedKeys.refusal(
                                part.getValue(), row.value(part.getKey()).text(), plan.changes() || plan.isRefused())
                        .ifPresent(reason -> plan.refuse(part.getValue(), reason)));
    }
}
