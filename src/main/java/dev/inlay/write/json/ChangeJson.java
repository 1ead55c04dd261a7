package dev.inlay.write.json;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes a change as versioned JSON, and reads it back under a declaration that may have changed since. The text has no
 * secret. It does have digests of what the user saw, withheld values included, so it must never be sent to a client.
 */
public final class ChangeJson {

    private static final int VERSION = 1;

    /**
     * What could be read.
     *
     * @param change empty if the top row's type, key or action no longer fits
     * @param dropped the secrets, large uploads, and what the declaration no longer has, such as {@code Order.note} or {@code Line 7}
     */
    public record Read(Optional<Change> change, List<String> dropped) {}

    /** An upload is still on its user's disk, and must not crowd out what was typed. */
    private static final int UPLOADS_IN_A_DRAFT = 256 * 1024;

    private long roomForUploads;

    private ChangeJson(long roomForUploads) {
        this.roomForUploads = roomForUploads;
    }

    public static String write(Resource resource, Change change) {
        return write(resource, change, UPLOADS_IN_A_DRAFT);
    }

    /** The uploads that do not fit into a number of bytes are left out. */
    public static String write(Resource resource, Change change, long roomForUploads) {
        return object().put("version", VERSION)
                .put("entity", resource.entity().name())
                .set("change", new ChangeJson(roomForUploads).json(resource, change))
                .toString();
    }

    public static Read read(Resource resource, String json) {
        JsonNode root = JsonMapper.shared().readTree(json);
        if (root.path("version").asInt(0) != VERSION
                || !root.path("entity").asString("").equals(resource.entity().name())) {
            throw new IllegalArgumentException("This is no change of %s in version %d"
                    .formatted(resource.entity().name(), VERSION));
        }
        List<String> dropped = new ArrayList<>();
        Optional<Change> change = new ChangeJsonReader(dropped).change(resource, root.path("change"));
        return new Read(change, List.copyOf(dropped));
    }

    /** A change to a stored row does not say its subtype, so the forms of all are asked. */
    static List<Field> fields(RowSource place) {
        return place.withVariants()
                .flatMap(type -> type.form().fields().stream())
                .toList();
    }

    static Optional<List<Field>> parameters(RowSource place, String action) {
        return place instanceof Resource resource
                ? resource.action(action).map(RowAction::parameters)
                : Optional.empty();
    }

    static ObjectNode object() {
        return JsonMapper.shared().createObjectNode();
    }

    private ObjectNode json(RowSource place, Change change) {
        ObjectNode json = switch (change) {
            case Change.Create create -> {
                ObjectNode row = object().put("do", "create").set("values", values(fields(place), create.values()));
                create.type().ifPresent(type -> row.put("type", type.name()));
                create.template().ifPresent(key -> row.put("template", key.text()));
                create.id().ifPresent(id -> row.put("id", id.toString()));
                yield row;
            }
            case Change.Update update -> edited("update", place, update);
            case Change.Link link -> edited("link", place, link.update());
            case Change.Delete delete -> stored("delete", delete.key(), delete.seen());
            case Change.Restore restore -> stored("restore", restore.key(), Seen.NOTHING);
            case Change.Act act ->
                stored("act", act.key(), act.seen())
                        .put("action", act.action())
                        .set("values", values(parameters(place, act.action()).orElse(List.of()), act.arguments()));
            case Change.Reorder reorder -> reordered(reorder);
        };
        change.children().forEach((name, rows) -> {
            ArrayNode list = json.withObjectProperty("inlines").putArray(name);
            place.anyInline(name).ifPresent(inline -> rows.forEach(row -> list.add(json(inline, row))));
        });
        return json;
    }

    private ObjectNode edited(String kind, RowSource place, Change.Update update) {
        Map<String, Value> before = new LinkedHashMap<>();
        Map<String, Value> values = new LinkedHashMap<>();
        update.edits().forEach((name, edit) -> {
            edit.seen().ifPresent(seen -> before.put(name, seen));
            values.put(name, edit.value());
        });
        ObjectNode json = stored(kind, update.key(), update.seen());
        json.set("before", values(fields(place), before));
        json.set("values", values(fields(place), values));
        update.edits().forEach((name, edit) -> {
            if (edit.fromSeen()) {
                json.withObjectProperty("fromSeen").put(name, true);
            }
        });
        return json;
    }

    private static ObjectNode stored(String kind, Key key, Seen seen) {
        ObjectNode row = object().put("do", kind).put("key", key.text());
        ObjectNode known = row.putObject("seen");
        seen.values().digests().forEach(known.putObject("digests")::put);
        seen.rowCounts().forEach(known.putObject("rowCounts")::put);
        seen.rowsBelow().ifPresent(digest -> known.put("rowsBelow", digest));
        seen.lastSave().ifPresent(save -> known.put("lastSave", save));
        return row;
    }

    /** A stored row is the text of its key, and a new one the index of its change. */
    private static ObjectNode reordered(Change.Reorder reorder) {
        ObjectNode json = object().put("do", "reorder");
        ArrayNode order = json.putArray("order");
        for (Change.Place place : reorder.order()) {
            switch (place) {
                case Change.Stored row -> order.add(row.key().text());
                case Change.Created row -> order.add(row.index());
            }
        }
        reorder.seen().stream().map(Key::text).forEach(json.putArray("before")::add);
        return json;
    }

    /** What is given for a field that nobody knows may be a secret too. */
    private ObjectNode values(List<Field> fields, Map<String, Value> values) {
        ObjectNode json = object();
        values.forEach((name, value) -> json.set(
                name,
                plainField(fields, name)
                        .filter(field -> takeRoomFor(value))
                        .map(field -> ValueJson.write(field, value))
                        .orElse(ValueJson.tag("omitted"))));
        return json;
    }

    private boolean takeRoomFor(Value value) {
        int size = value instanceof Value.Upload file ? file.content().remaining() : 0;
        boolean fits = size <= roomForUploads;
        roomForUploads -= fits ? size : 0;
        return fits;
    }

    /** The field with a name, unless it is a secret. */
    static Optional<Field> plainField(List<Field> fields, String name) {
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .reduce((one, other) -> other.rule().isSecret() ? other : one)
                .filter(field -> !field.rule().isSecret());
    }
}
