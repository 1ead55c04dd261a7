package dev.inlay.read.approval;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.RowChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a held save would do to one row. Values are the texts that the history has. This record is stored as JSON, so the
 * names of its components and kinds are a format.
 *
 * @param key empty for a new row and for an embedded value
 * @param links by the name of a many-to-many, the keys that leave it and those that enter it
 * @param orders by the name of an inline, the keys of the rows that change places
 * @param varying the attributes that get another value at each try, which therefore cannot be shown
 */
public record ProposedRow(
        String entity,
        Optional<String> key,
        RowChange.Kind kind,
        Map<String, NewValue> values,
        Map<String, Keys> links,
        Map<String, List<ProposedRow>> inlines,
        Map<String, Keys> orders,
        Set<String> varying) {

    /** One is essential if it was typed or needs the approval, so that an approver has to see it. */
    public record NewValue(Optional<String> before, Optional<String> after, boolean essential) {}

    public record Keys(List<String> before, List<String> after) {}

    /** A stored row that has nothing but values to show. */
    public static ProposedRow of(EntityModel entity, Key key, RowChange.Kind kind, Map<String, NewValue> values) {
        return new ProposedRow(
                entity.name(), Optional.of(key.text()), kind, values, Map.of(), Map.of(), Map.of(), Set.of());
    }

    /** Equal for the same stored row. */
    public List<Object> identity() {
        return List.of(entity, key);
    }

    /** This row and all below it. */
    public Stream<ProposedRow> tree() {
        return Stream.concat(
                Stream.of(this), inlines.values().stream().flatMap(List::stream).flatMap(ProposedRow::tree));
    }

    /** This, less the values that a second try has worked out differently, as it does numbers and random texts. */
    public ProposedRow agreedWith(ProposedRow again) {
        return merged(
                again,
                (row, other) -> row.without(Stream.concat(row.values.keySet().stream(), other.values.keySet().stream())
                        .filter(name -> !Objects.equals(row.values.get(name), other.values.get(name)))
                        .collect(Collectors.toSet())));
    }

    /** This, with the essential values that it has once the hooks have run. */
    public ProposedRow correctedBy(ProposedRow hooked) {
        return merged(hooked, (row, other) -> {
            Map<String, NewValue> all = new LinkedHashMap<>(row.values);
            other.values.forEach((name, value) -> {
                if (value.essential()) {
                    all.put(name, value);
                }
            });
            return new ProposedRow(row.entity, row.key, row.kind, all, row.links, row.inlines, row.orders, row.varying);
        });
    }

    /** This, with some attributes counted as varying. */
    ProposedRow without(Set<String> names) {
        Map<String, NewValue> rest = new LinkedHashMap<>(values);
        rest.keySet().removeAll(names);
        Set<String> all = new TreeSet<>(varying);
        all.addAll(names);
        return new ProposedRow(entity, key, kind, rest, links, inlines, orders, all);
    }

    /** Merges each row of this tree with the one that another try of the same change has in its place. */
    private ProposedRow merged(ProposedRow again, BinaryOperator<ProposedRow> one) {
        Map<String, List<ProposedRow>> below = new LinkedHashMap<>();
        inlines.forEach((name, rows) -> {
            List<ProposedRow> others = again.inlines.getOrDefault(name, List.of());
            below.put(
                    name,
                    others.size() == rows.size()
                            ? IntStream.range(0, rows.size())
                                    .mapToObj(i -> rows.get(i).merged(others.get(i), one))
                                    .toList()
                            : rows);
        });
        return one.apply(new ProposedRow(entity, key, kind, values, links, below, orders, varying), again);
    }
}
