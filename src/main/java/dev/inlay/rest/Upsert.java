package dev.inlay.rest;

import dev.inlay.document.Document;
import dev.inlay.document.DocumentStore;
import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.ListLayouts;
import dev.inlay.http.Failure;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parameter {@code upsert}, such as {@code isbn} or {@code reference,lines.code}: what tells a stored row from a new one.
 *
 * @param fields the names of the fields of a unique key, or none
 * @param byKey whether a row may name its key
 * @param children for a list, by its dotted path, the field that tells its rows apart
 */
public record Upsert(List<String> fields, boolean byKey, Map<String, String> children) {

    private static final String PARAMETER = "upsert";

    static Upsert of(Exchange exchange, Resource resource) {
        RecordOutline outline = new RecordOutline(exchange.access(), resource);
        List<String> items = exchange.parameters().items(PARAMETER);
        Set<String> own = new HashSet<>();
        Map<String, String> children = new HashMap<>();
        items.stream().filter(item -> !addChild(outline, item, "", children)).forEach(own::add);
        if (items.isEmpty() || own.equals(Set.of(JsonNames.KEY))) {
            return new Upsert(List.of(), !items.isEmpty(), children);
        }
        return DocumentStore.uniqueKeys(outline).stream()
                .filter(key -> own.equals(key.stream().map(Field::apiName).collect(Collectors.toSet())))
                .findFirst()
                .map(key -> new Upsert(key.stream().map(Field::name).toList(), true, children))
                .orElseThrow(() -> Failure.parameter(
                        PARAMETER, Messages.text("api.badUpsert", String.join("; ", choices(outline)))));
    }

    public static List<String> choices(RecordOutline outline) {
        return Stream.concat(
                        Stream.of(JsonNames.KEY),
                        DocumentStore.uniqueKeys(outline).stream()
                                .map(key -> key.stream().map(Field::apiName).collect(Collectors.joining(","))))
                .toList();
    }

    /** A plain POST must not change or delete a stored row just because what was read was sent again. */
    Stream<Problem> problems(Document document) {
        if (byKey || (document.key().isEmpty() && !document.is(Document.Mark.DELETE))) {
            return Stream.empty();
        }
        String name = document.key().isPresent() ? JsonNames.KEY : JsonNames.DELETE;
        return Stream.of(new Problem(Problem.Kind.INVALID, document.path(), name, Messages.text("api.keyInPost")));
    }

    private static boolean addChild(RecordOutline outline, String item, String path, Map<String, String> children) {
        Map<String, RecordOutline.Member> members = outline.anyMembers();
        if (!path.isEmpty()
                && members.get(item) instanceof RecordOutline.Own own
                && ListLayouts.suits(outline.access(), own)) {
            return children.putIfAbsent(path, item) == null;
        }
        String[] parts = item.split("\\.", 2);
        return parts.length == 2
                && members.get(parts[0]) instanceof RecordOutline.Rows rows
                && rows.source() instanceof Inline inline
                && addChild(
                        new RecordOutline(outline.access(), inline),
                        parts[1],
                        path.isEmpty() ? parts[0] : path + "." + parts[0],
                        children);
    }
}
