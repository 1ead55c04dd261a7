package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.model.value.Value;
import dev.inlay.read.Precedence;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts top documents into groups that are stored one after another, so that a reference which describes one of the
 * others finds that row, and does not create it a second time.
 */
final class DependencyOrder {

    private final Resource resource;
    private final List<Document> documents;
    private final List<List<String>> uniqueKeys;

    /** The indexes of the documents that describe any row, which in most submissions are none. */
    private final List<Integer> describing;

    /** For each set of fields that some reference goes by, the documents' indexes by their values for it. */
    private final Map<Set<String>, Map<Map<String, Object>, List<Integer>>> indexes = new HashMap<>();

    DependencyOrder(Access access, Resource resource, List<Document> documents) {
        this.resource = resource;
        this.documents = documents;
        this.describing = IntStream.range(0, documents.size())
                .filter(i -> describesRows(documents.get(i)))
                .boxed()
                .toList();
        this.uniqueKeys = LookupKeys.of(access, resource).uniqueKeys();
    }

    /** The indexes of the documents in each group. Those that wait for each other in a circle come last, together. */
    List<List<Integer>> inOrder() {
        List<Integer> all = IntStream.range(0, documents.size()).boxed().toList();
        if (describing.isEmpty()) {
            return all.isEmpty() ? List.of() : List.of(all);
        }
        Precedence<Integer> order = new Precedence<>();
        describing.forEach(i -> references(resource, documents.get(i))
                .flatMap(reference -> others(i, reference))
                .distinct()
                .forEach(other -> order.add(other, i)));
        return order.layers(all).stream()
                .map(layer -> layer.stream().sorted().toList())
                .toList();
    }

    /** The references that describe another of the documents. */
    Set<Document> amongThemselves() {
        return describing.stream()
                .flatMap(i -> references(resource, documents.get(i))
                        .filter(reference -> others(i, reference).findAny().isPresent()))
                .collect(Collectors.toSet());
    }

    /** The references in one document that describe any of some others. */
    Stream<Document> referencesTo(int index, Set<Integer> others) {
        return others.isEmpty()
                ? Stream.empty()
                : references(resource, documents.get(index))
                        .filter(reference -> others(index, reference).anyMatch(others::contains));
    }

    /** The other documents that a reference in one describes. A description that fits several is left to the look-up. */
    private Stream<Integer> others(int index, Document reference) {
        return probes(reference)
                .map(this::fitting)
                .filter(found -> found.size() == 1 && found.getFirst() != index)
                .map(List::getFirst);
    }

    /** What a document, with its children, describes of the resource's own rows. */
    private Stream<Document> references(RowSource source, Document document) {
        Stream<Document> own = document.values().entrySet().stream()
                .flatMap(value -> descriptions(value.getValue()).filter(described -> leadsBack(source, value.getKey())))
                .flatMap(described -> Stream.concat(Stream.of(described), references(resource, described)));
        Stream<Document> below = document.children().entrySet().stream()
                .flatMap(list -> source.withVariants()
                        .flatMap(variant -> variant.form().inline(list.getKey()).stream())
                        .limit(1)
                        .flatMap(inline ->
                                list.getValue().documents().stream().flatMap(child -> references(inline, child))));
        return Stream.concat(own, below);
    }

    private static boolean describesRows(Document document) {
        for (GivenValue given : document.values().values()) {
            if (!(given instanceof GivenValue.Plain)) {
                return true;
            }
        }
        return !document.children().isEmpty()
                && document.children().values().stream()
                        .anyMatch(rows -> rows.documents().stream().anyMatch(DependencyOrder::describesRows));
    }

    private boolean leadsBack(RowSource source, String name) {
        return source.withVariants()
                .flatMap(variant -> variant.form().field(name).flatMap(Field::target).stream())
                .anyMatch(resource.entity()::overlaps);
    }

    private static Stream<Document> descriptions(GivenValue given) {
        return given.items().stream()
                .flatMap(item ->
                        item instanceof GivenValue.Described(Document document) ? Stream.of(document) : Stream.empty())
                .filter(document -> document.key().isEmpty());
    }

    /** As {@link DescribedRowFinder} has it: the unique keys that a reference gives in full, or else all its values. */
    private Stream<Map<String, Object>> probes(Document reference) {
        Map<String, Object> all = content(reference, reference.values().keySet());
        if (all.isEmpty() || reference.is(Document.Mark.NEW)) {
            return Stream.empty();
        }
        List<Map<String, Object>> unique = LookupKeys.inFull(uniqueKeys, name -> Optional.ofNullable(all.get(name)));
        return unique.isEmpty() ? Stream.of(all) : unique.stream();
    }

    private List<Integer> fitting(Map<String, Object> probe) {
        return indexes.computeIfAbsent(
                        Set.copyOf(probe.keySet()),
                        names -> IntStream.range(0, documents.size())
                                .filter(i -> !documents.get(i).is(Document.Mark.DELETE))
                                .boxed()
                                .collect(Collectors.groupingBy(i -> content(documents.get(i), names))))
                .getOrDefault(probe, List.of());
    }

    private static Map<String, Object> content(Document document, Set<String> names) {
        return document.values().entrySet().stream()
                .filter(value ->
                        names.contains(value.getKey()) && !value.getValue().equals(new GivenValue.Plain(Value.empty())))
                .collect(Collectors.toMap(Map.Entry::getKey, value -> DescribedRowCreator.content(value.getValue())));
    }
}
