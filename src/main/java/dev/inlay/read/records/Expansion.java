package dev.inlay.read.records;

import dev.inlay.read.Cursor;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * How much of some rows to read, by the names of their {@link RecordOutline}. A name that a row does not have is passed over,
 * since it may be that of another subtype.
 *
 * @param only the fields to read, or none for all
 * @param below the references and lists whose rows come along, each by its name or by an {@link #alias}
 * @param query for a list below another row, what narrows and orders it
 * @param paging for such a list, the page of it that each parent gets, or none for all of it
 * @param labels whether a reference that does not come along needs its target's label, and not just the key
 */
public record Expansion(
        Set<String> only, Map<String, Expansion> below, ListQuery query, Optional<Paging> paging, boolean labels) {

    /**
     * One page of a list.
     *
     * @param limit zero if only the count is wanted
     * @param counted whether to count the rows of all its pages too
     */
    public record Paging(Cursor from, int limit, boolean counted) {}

    /** All fields, with references as links and without any list. */
    public static final Expansion FIELDS = new Expansion(Set.of(), Map.of(), ListQuery.ALL);

    private static final char ALIAS = '\0';

    public Expansion(Set<String> only, Map<String, Expansion> below, ListQuery query) {
        this(only, below, query, Optional.empty(), true);
    }

    public Expansion paged(Paging page) {
        return new Expansion(only, below, query, Optional.of(page), labels);
    }

    public Expansion narrowed(ListQuery other) {
        return new Expansion(only, below, other, paging, labels);
    }

    public Expansion withoutLabels() {
        return new Expansion(only, below, query, paging, false);
    }

    /** One more name for a reference or a list, under which it can come along again with other rows or fields. */
    public static String alias(String member, int number) {
        return member + ALIAS + number;
    }

    /** The member that a name or an alias stands for. */
    static String member(String name) {
        int end = name.indexOf(ALIAS);
        return end < 0 ? name : name.substring(0, end);
    }

    /** All that the record's form has: its fields, and its inlines to any depth. */
    public static Expansion record(Access access, RowSource source) {
        return record(access, source, any -> true);
    }

    /** Likewise, without the inlines that fail a test and all below them. */
    public static Expansion record(Access access, RowSource source, Predicate<Inline> wanted) {
        List<Inline> inlines = source.withVariants()
                .flatMap(variant -> new RecordOutline(access, variant).inlines().stream())
                .toList();
        Map<String, Expansion> below = new LinkedHashMap<>();
        inlines.forEach(inline -> below.computeIfAbsent(inline.name(), name -> record(access, inline, wanted)));
        // Subtypes can have inlines of one name, and an expansion cannot tell those apart.
        inlines.stream().filter(wanted.negate()).map(Inline::name).forEach(below::remove);
        return new Expansion(Set.of(), below, ListQuery.ALL);
    }

    boolean has(Field field) {
        return only.isEmpty() || only.contains(field.apiName()) || expands(field);
    }

    boolean needsLabel(Field field) {
        return labels || expands(field);
    }

    /** Whether any list below is filtered or sorted. */
    public boolean hasQueryBelow() {
        return below.values().stream()
                .anyMatch(rows ->
                        rows.query().isNarrowed() || !rows.query().sort().isEmpty() || rows.hasQueryBelow());
    }

    private boolean expands(Field field) {
        return below.keySet().stream().anyMatch(name -> member(name).equals(field.apiName()));
    }
}
