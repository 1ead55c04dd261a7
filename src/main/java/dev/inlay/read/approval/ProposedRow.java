package dev.inlay.read.approval;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.RowChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a held save would do to one row. Values are the texts that the history has. This record is stored as JSON, so the
 * names of its components and kinds are a format.
 *
 * @param key empty for a new row and for an embedded value
 * @param links by the name of a many-to-many, the keys that leave it and those that enter it
 * @param orders by the name of an inline, the keys of the rows that change places
 */
public record ProposedRow(
        String entity,
        Optional<String> key,
        RowChange.Kind kind,
        Map<String, NewValue> values,
        Map<String, Keys> links,
        Map<String, List<ProposedRow>> inlines,
        Map<String, Keys> orders) {

    /** One is essential if it was typed or needs the approval, so that an approver has to see it. */
    public record NewValue(Optional<String> before, Optional<String> after, boolean essential) {}

    public record Keys(List<String> before, List<String> after) {}

    /** A stored row that has nothing but values to show. */
    public static ProposedRow of(EntityModel entity, Key key, RowChange.Kind kind, Map<String, NewValue> values) {
        return new ProposedRow(entity.name(), Optional.of(key.text()), kind, values, Map.of(), Map.of(), Map.of());
    }

    public boolean isSameRow(ProposedRow other) {
        return key.isPresent() && key.equals(other.key) && entity.equals(other.entity);
    }

    /** This row and all below it. */
    public Stream<ProposedRow> tree() {
        return Stream.concat(
                Stream.of(this), inlines.values().stream().flatMap(List::stream).flatMap(ProposedRow::tree));
    }

    /** This, less the values that a second try has worked out differently, as it does numbers and random texts. */
    public ProposedRow agreedWith(ProposedRow again) {
        Map<String, NewValue> same = new LinkedHashMap<>(values);
        same.entrySet().removeIf(value -> !value.getValue().equals(again.values.get(value.getKey())));
        Map<String, List<ProposedRow>> below = new LinkedHashMap<>();
        inlines.forEach((name, rows) -> {
            List<ProposedRow> others = again.inlines.getOrDefault(name, List.of());
            below.put(
                    name,
                    others.size() == rows.size()
                            ? IntStream.range(0, rows.size())
                                    .mapToObj(i -> rows.get(i).agreedWith(others.get(i)))
                                    .toList()
                            : rows);
        });
        return new ProposedRow(entity, key, kind, same, links, below, orders);
    }
}
