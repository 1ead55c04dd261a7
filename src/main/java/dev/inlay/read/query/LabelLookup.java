package dev.inlay.read.query;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.ParentLabels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds rows by their labels. A label is put together in Java from several columns, so the database is asked for the
 * rows whose parts could make it, and their labels are compared afterwards.
 */
public record LabelLookup(Access access, Queries queries, EntityModel entity) {

    /** The runs of words in a label grow with the square of this. */
    private static final int MOST_WORDS = 16;

    private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

    /**
     * For each label, the rows that have it, among those that the user could pick. Where none has it exactly, case and
     * spacing do not count, which takes a second statement that no index serves.
     */
    public Map<String, List<Row>> find(Collection<String> labels) {
        return find(labels, Condition.Constant.ALWAYS);
    }

    Map<String, List<Row>> find(Collection<String> labels, Condition among) {
        Map<String, List<Row>> found = new HashMap<>();
        match(labels, among, this::exactly, found);
        match(labels.stream().filter(label -> !found.containsKey(label)).toList(), among, this::loosely, found);
        return found;
    }

    /** What is the same in a label and in each text that finds it. */
    String gist(String label) {
        return loose(telling(label));
    }

    private void match(
            Collection<String> labels,
            Condition among,
            BiFunction<ValueAttribute, Set<String>, Condition> holds,
            Map<String, List<Row>> found) {
        Map<String, List<Row>> alike =
                queries
                        .labels(entity, among.and(couldMake(labels, holds)).and(access.choices(entity)))
                        .values()
                        .stream()
                        .collect(Collectors.groupingBy(row -> gist(row.label())));
        for (String label : labels) {
            List<Row> near = alike.getOrDefault(gist(label), List.of());
            List<Row> exact =
                    near.stream().filter(row -> row.label().equals(label)).toList();
            if (!near.isEmpty()) {
                found.put(label, exact.isEmpty() ? near : exact);
            }
        }
    }

    private Condition couldMake(Collection<String> labels, BiFunction<ValueAttribute, Set<String>, Condition> holds) {
        List<AttributePath> title = access.title(access.registry().rules(entity).rows());
        Set<String> runs = labels.stream()
                .flatMap(label -> title.size() == 1 ? Stream.of(label) : runs(label))
                .collect(Collectors.toSet());
        List<Condition> any = new ArrayList<>();
        List<Condition> all = new ArrayList<>();
        for (AttributePath part : title) {
            ValueAttribute attribute = (ValueAttribute) part.last();
            Condition there = Condition.along(part.steps(), holds.apply(attribute, runs));
            any.add(there);
            if (part.isDirect() && title.size() > 1) {
                all.add(Condition.anyOf(
                        List.of(there, new Condition.IsNull(attribute), exactly(attribute, Set.of("")))));
            }
        }
        return Condition.anyOf(List.of(Condition.anyOf(any).and(Condition.allOf(all)), untitled(labels)));
    }

    /** A row without a title goes by its type and key. */
    private Condition untitled(Collection<String> labels) {
        String type = access.registry().rules(entity).label() + " ";
        return Condition.keyIn(labels.stream()
                .map(this::telling)
                .filter(label -> label.regionMatches(true, 0, type, 0, type.length()))
                .flatMap(label ->
                        entity.key().parse(label.substring(type.length()).replace(", ", ",")).stream())
                .toList());
    }

    /** The titles of a row's parents may have changed, or be left out. */
    private String telling(String label) {
        return access.registry().rules(entity).title().isEmpty() ? ParentLabels.without(label) : label;
    }

    private Condition exactly(ValueAttribute attribute, Set<String> texts) {
        Stream<String> stored = attribute.type().kind() == ValueType.Kind.CHOICE
                ? attribute.type().choiceValues().stream()
                        .filter(choice -> texts.contains(choice.label()))
                        .map(Value::text)
                : texts.stream();
        return Condition.in(
                attribute,
                stored.flatMap(text -> attribute.type().tryParse(text).stream()).toList());
    }

    private Condition loosely(ValueAttribute attribute, Set<String> texts) {
        if (attribute.type().kind() != ValueType.Kind.TEXT || texts.isEmpty()) {
            return exactly(attribute, texts);
        }
        List<String> lower = texts.stream().map(LabelLookup::loose).distinct().toList();
        return new Condition.Custom(
                (row, query, builder) -> builder.lower(builder.trim(Predicates.path(row, attribute.name())))
                        .in(lower));
    }

    private static Stream<String> runs(String label) {
        List<String> words = List.of(SPACES.split(label.strip(), MOST_WORDS));
        return IntStream.range(0, words.size())
                .boxed()
                .flatMap(from -> IntStream.rangeClosed(from + 1, words.size())
                        .mapToObj(to -> String.join(" ", words.subList(from, to))));
    }

    private static String loose(String label) {
        return SPACES.matcher(label).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }
}
