package dev.inlay.write.json;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.Fingerprints;
import dev.inlay.write.Seen;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads the rows of a {@link ChangeJson}, and notes what it has to leave out. */
record ChangeJsonReader(List<String> dropped) {

    Optional<Change> change(RowSource place, JsonNode json) {
        String kind = json.path("do").asString();
        if (kind.equals("create")) {
            return created(place, json);
        }
        String text = json.path("key").asString();
        Seen seen = seen(json.path("seen"));
        return noted(place.entity().key().parse(text), place, " " + text).flatMap(key -> switch (kind) {
            case "update" -> Optional.of(update(place, key, seen, json));
            case "link" -> Optional.of(new Change.Link(update(place, key, seen, json)));
            case "delete" -> Optional.of(new Change.Delete(key, seen));
            case "restore" -> Optional.of(new Change.Restore(key));
            case "act" -> {
                String action = json.path("action").asString();
                yield noted(ChangeJson.parameters(place, action), place, "." + action)
                        .map(fields -> new Change.Act(key, action, seen, values(place, fields, json)));
            }
            default -> throw new IllegalArgumentException("Unknown kind of change: " + kind);
        });
    }

    private Optional<Change> created(RowSource place, JsonNode json) {
        Optional<String> type = text(json, "type");
        Optional<RowSource> source = type.isEmpty()
                ? Optional.of(place)
                : place.withVariants()
                        .filter(it -> it.entity().name().equals(type.get()))
                        .findFirst();
        if (source.isEmpty()) {
            dropped.add(type.orElseThrow());
        }
        return source.map(own -> new Change.Create(
                values(own, own.form().fields(), json),
                children(own, json),
                type.map(name -> own.entity()),
                text(json, "template").flatMap(key -> noted(own.entity().key().parse(key), own, " " + key)),
                text(json, "id").map(UUID::fromString)));
    }

    private Change.Update update(RowSource place, Key key, Seen seen, JsonNode json) {
        List<Field> fields = ChangeJson.fields(place);
        Map<String, Change.Edit> edits = new LinkedHashMap<>();
        values(place, fields, json)
                .forEach((name, value) -> edits.put(
                        name,
                        new Change.Edit(
                                value(fields, name, json.path("before").path(name)),
                                value,
                                json.path("fromSeen").has(name))));
        return new Change.Update(key, edits, children(place, json), seen);
    }

    private Map<String, Value> values(RowSource place, List<Field> fields, JsonNode json) {
        Map<String, Value> values = new LinkedHashMap<>();
        json.path("values")
                .forEachEntry((name, given) -> noted(value(fields, name, given), place, "." + name)
                        .ifPresent(value -> values.put(name, value)));
        return values;
    }

    private Map<String, List<Change>> children(RowSource place, JsonNode json) {
        Map<String, List<Change>> children = new LinkedHashMap<>();
        json.path("inlines")
                .forEachEntry((name, rows) -> noted(place.anyInline(name), place, "." + name)
                        .ifPresent(inline -> children.put(name, rows(inline, rows))));
        return children;
    }

    /** An order names new rows by their index, which moves when a row before them is dropped. */
    private List<Change> rows(Inline inline, JsonNode json) {
        List<Change> changes = new ArrayList<>();
        Map<Integer, Change.Place> places = new HashMap<>();
        List<JsonNode> orders = new ArrayList<>();
        for (int i = 0; i < json.size(); i++) {
            int index = i;
            if (json.path(i).path("do").asString().equals("reorder")) {
                orders.add(json.path(i));
            } else {
                change(inline, json.path(i)).ifPresent(change -> {
                    places.put(index, new Change.Created(changes.size()));
                    changes.add(change);
                });
            }
        }
        Function<JsonNode, Stream<Key>> key = text -> inline.entity().key().parse(text.asString()).stream();
        orders.forEach(order -> changes.add(new Change.Reorder(
                order.path("order")
                        .valueStream()
                        .flatMap(row -> row.isNumber()
                                ? Stream.ofNullable(places.get(row.asInt()))
                                : key.apply(row).<Change.Place>map(Change.Stored::new))
                        .toList(),
                order.path("before").valueStream().flatMap(key).toList())));
        return changes;
    }

    private <T> Optional<T> noted(Optional<T> found, RowSource place, String part) {
        if (found.isEmpty()) {
            dropped.add(place.entity().name() + part);
        }
        return found;
    }

    private static Optional<Value> value(List<Field> fields, String name, JsonNode json) {
        return ChangeJson.plainField(fields, name).flatMap(field -> ValueJson.read(field, json));
    }

    private static Seen seen(JsonNode json) {
        Map<String, Long> digests = new HashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        json.path("digests").forEachEntry((name, digest) -> digests.put(name, digest.asLong()));
        json.path("rowCounts").forEachEntry((name, count) -> counts.put(name, count.asInt()));
        return new Seen(
                Fingerprints.ofDigests(digests),
                counts,
                text(json, "rowsBelow"),
                json.has("lastSave") ? OptionalLong.of(json.path("lastSave").asLong()) : OptionalLong.empty());
    }

    private static Optional<String> text(JsonNode json, String name) {
        return json.optional(name).map(JsonNode::asString);
    }
}
