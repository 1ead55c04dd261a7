package dev.inlay.read.records;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Digest;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Digests the rows of inlines that a deletion would take along, at every depth and as far as the user may view them. It
 * reads a level at a time for all parents together.
 */
public record DescendantDigest(Access access, Queries queries) {

    private record Stored(EntityModel type, Key key) {}

    /** The inlines that count for the rows of a place. */
    public static List<Inline> inlines(Access access, RowSource source) {
        return access.registry().inlinesOf(source, inline -> access.may(Operation.VIEW, inline));
    }

    /**
     * A digest for each of some rows that are all of the source's own type.
     *
     * @throws TooManyRowsException if one level has more than the most rows
     */
    public Map<Key, String> digests(RowSource source, Collection<Key> keys, int most) {
        return keys.isEmpty() ? Map.of() : digests(source, keys, Math.min(most, Integer.MAX_VALUE - 1), Set.of());
    }

    private Map<Key, String> digests(RowSource source, Collection<Key> keys, int most, Set<Stored> above) {
        Set<Stored> passed = new HashSet<>(above);
        // Stored rows can form a ring, through an inline of their own type.
        List<Key> parents = keys.stream()
                .filter(key -> passed.add(new Stored(source.entity(), key)))
                .toList();
        MultiValueMap<Key, String> contents = new LinkedMultiValueMap<>();
        for (Inline inline : inlines(access, source)) {
            Map<Key, List<Row>> families = families(inline, parents, most);
            Map<Key, String> deeper = new HashMap<>();
            families.values().stream()
                    .flatMap(List::stream)
                    .filter(row -> inline.ownsEntities())
                    .collect(Collectors.groupingBy(Row::type, Collectors.mapping(Row::key, Collectors.toList())))
                    .forEach((type, rows) -> deeper.putAll(digests(inline.as(type), rows, most, passed)));
            families.forEach((parent, rows) -> rows.forEach(row ->
                    contents.add(parent, Digest.sha256(content(inline, row) + deeper.getOrDefault(row.key(), "")))));
        }
        Map<Key, String> digests = new HashMap<>();
        keys.forEach(key -> digests.put(
                key,
                contents.containsKey(key)
                        ? Digest.sha256(contents.get(key).stream().sorted().collect(Collectors.joining()))
                        : ""));
        return digests;
    }

    private Map<Key, List<Row>> families(Inline inline, List<Key> parents, int most) {
        RecordOutline.Rows list = new RecordOutline.Rows(inline.ownership(), inline);
        Map<Key, List<Row>> families = new HashMap<>();
        int left = most;
        for (List<Key> some : Batches.ofKeys(parents)) {
            ChildRowReader.Wanted wanted = new ChildRowReader.Wanted(
                    variant -> fields(inline, variant), ListQuery.ALL, Condition.Constant.ALWAYS, Math.max(0, left));
            Map<Key, List<Row>> found =
                    new ChildRowReader(access, queries).of(list, inline.parent().entity(), some, wanted);
            left -= found.values().stream().mapToInt(List::size).sum();
            families.putAll(found);
        }
        return families;
    }

    private static String content(Inline inline, Row row) {
        return Stream.concat(
                        Stream.of(inline.name(), row.key().text()),
                        fields(inline, inline.as(row.type())).stream()
                                .map(field -> row.value(field.name()).identity()))
                .map(text -> text.length() + ":" + text)
                .collect(Collectors.joining());
    }

    /** A shared row is only unlinked, so its values do not count. Files are not read for this. */
    private static List<Field> fields(Inline inline, RowSource variant) {
        return variant.form().fields().stream()
                .filter(field -> !inline.isLinked() && !field.is(ValueType.Kind.FILE))
                .filter(field -> field.attribute().isPresent() || field.links().isPresent())
                .toList();
    }
}
