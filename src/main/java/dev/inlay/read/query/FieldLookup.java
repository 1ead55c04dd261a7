package dev.inlay.read.query;

import dev.inlay.model.AttributePath;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.PathMatch;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds rows by what some of their fields hold, for any number of probes in one statement. */
public record FieldLookup(Queries queries, RowRules rules) {

    /**
     * For each probe, the rows among some that have its values. The caller vouches that the user may know the fields.
     *
     * @param probes values by path, each of the path's own type, and for a reference a link
     */
    public Map<Map<AttributePath, Value>, List<Row>> find(
            Collection<Map<AttributePath, Value>> probes, Condition among) {
        Map<Set<AttributePath>, List<Map<AttributePath, Value>>> shapes =
                probes.stream().distinct().collect(Collectors.groupingBy(probe -> Set.copyOf(probe.keySet())));
        Condition where = Condition.anyOf(shapes.entrySet().stream()
                .map(shape -> Condition.allOf(shape.getKey().stream()
                        .map(path -> holdsOneOf(path, asked(shape.getValue(), path)))
                        .toList()))
                .toList());
        Collection<Row> rows = rows(shapes.keySet().stream().flatMap(Set::stream), where.and(among));
        Map<Map<AttributePath, Value>, List<Row>> found = new HashMap<>();
        shapes.forEach((paths, alike) -> match(List.copyOf(paths), alike, rows, found));
        return found;
    }

    /** The rows among some that have one of the values at each path, in any combination. */
    public Collection<Row> holding(Map<AttributePath, Set<Value>> values, Condition among) {
        Condition where = Condition.allOf(values.entrySet().stream()
                .map(part -> holdsOneOf(part.getKey(), part.getValue()))
                .toList());
        return rows(values.keySet().stream(), where.and(among));
    }

    private Collection<Row> rows(Stream<AttributePath> paths, Condition where) {
        List<Field> fields = paths.distinct()
                .map(path -> new Field(path.toString(), "", new Field.Stored(path), rules.field(path.toString())))
                .toList();
        return queries.rows(rules, fields, where).values();
    }

    /**
     * A database may take "ann" for "Ann". That shows in a row whose value nobody asked for, and such a row then counts
     * for the probes that differ from it by case, accents and trailing spaces only.
     */
    private static void match(
            List<AttributePath> paths,
            List<Map<AttributePath, Value>> probes,
            Collection<Row> rows,
            Map<Map<AttributePath, Value>, List<Row>> found) {
        Map<List<Value>, List<Row>> alike = rows.stream()
                .collect(Collectors.groupingBy(row -> paths.stream()
                        .map(path -> folded(row.value(path.toString())))
                        .toList()));
        Map<AttributePath, Set<Value>> asked = new HashMap<>();
        paths.forEach(path -> asked.put(path, asked(probes, path)));
        for (Map<AttributePath, Value> probe : probes) {
            List<Row> near = alike.getOrDefault(
                    paths.stream()
                            .map(path -> folded(probe.getOrDefault(path, Value.empty())))
                            .toList(),
                    List.of());
            BiPredicate<Row, AttributePath> same =
                    (row, path) -> row.value(path.toString()).equals(probe.get(path));
            BiPredicate<Row, AttributePath> unasked =
                    (row, path) -> !asked.getOrDefault(path, Set.of()).contains(row.value(path.toString()));
            List<Row> exact = having(near, paths, same);
            found.put(probe, exact.isEmpty() ? having(near, paths, same.or(unasked)) : exact);
        }
    }

    private static List<Row> having(List<Row> rows, List<AttributePath> paths, BiPredicate<Row, AttributePath> test) {
        return rows.stream()
                .filter(row -> paths.stream().allMatch(path -> test.test(row, path)))
                .toList();
    }

    private static Set<Value> asked(List<Map<AttributePath, Value>> probes, AttributePath path) {
        return probes.stream()
                .map(probe -> probe.getOrDefault(path, Value.empty()))
                .collect(Collectors.toSet());
    }

    private static Condition holdsOneOf(AttributePath path, Set<Value> values) {
        Stream<Object> stored = values.stream().flatMap(value -> stored(path, value).stream());
        return PathMatch.at(path, stored.toList());
    }

    private static Optional<Object> stored(AttributePath path, Value value) {
        return value instanceof Value.Link link
                ? Optional.of(link.key())
                : ((ValueAttribute) path.last()).type().tryParse(value.text());
    }

    private static Value folded(Value value) {
        return value instanceof Value.Text(String text)
                ? new Value.Text(Normalizer.normalize(text.stripTrailing(), Normalizer.Form.NFKD)
                        .replaceAll("\\p{M}", "")
                        .toUpperCase(Locale.ROOT))
                : value;
    }
}
