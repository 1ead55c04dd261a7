package dev.inlay.http;

import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.JsonRowWriter;
import dev.inlay.document.json.JsonValues;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.FieldChange;
import dev.inlay.read.history.InlineChange;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Field;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A request for approval as both APIs give it, with fields by their API names. */
public final class RequestJson {

    private RequestJson() {}

    public static ObjectNode of(RequestView request) {
        ObjectNode json = Json.object()
                .put(JsonNames.KEY, request.key())
                .put("status", name(request.status()))
                .put("resource", request.resource().name())
                .set("roles", Json.strings(request.roles()))
                .put("mayDecide", request.mayBeDecided())
                .put("asker", request.asked().username())
                .put("askedAt", request.asked().time().toString());
        request.decided()
                .ifPresent(step -> json.put("decider", step.username())
                        .put("decidedAt", step.time().toString()));
        if (!request.reason().isEmpty()) {
            json.put("reason", request.reason());
        }
        request.replacedBy().ifPresent(key -> json.put("replacedBy", key));
        request.action().ifPresent(action -> json.put("action", action.name()).set("arguments", arguments(request)));
        return json.setAll(change(request)).set("others", others(request));
    }

    public static ObjectNode arguments(RequestView request) {
        ObjectNode arguments = Json.object();
        request.arguments().forEach(it -> arguments.set(it.field().name(), value(it.field(), it.after())));
        return arguments;
    }

    /** What it would do to its record. */
    public static ObjectNode change(RequestView request) {
        return row(request.record())
                .put("record", request.recordKey().map(Key::text).orElse(null));
    }

    /** The rows that it would change or delete besides. */
    public static JsonNode others(RequestView request) {
        return Json.array(request.others().stream()
                .map(row -> row(row).put("place", row.source().place())));
    }

    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static ObjectNode row(RowChange row) {
        ObjectNode json = Json.object()
                .put("record", row.key().equals(Key.UNSAVED) ? null : row.key().text())
                .put(JsonNames.LABEL, row.label())
                .put("kind", name(row.kind()))
                .set("changes", Json.array(row.fields().stream().map(RequestJson::field)));
        for (InlineChange inline : row.inlines()) {
            String name = inline.inline().name();
            json.withObjectProperty("lists")
                    .set(name, Json.array(inline.rows().stream().map(RequestJson::row)));
            inline.order().stream()
                    .flatMap(order -> order.moves().stream())
                    .forEach(move -> json.withObjectProperty("moves")
                            .withArrayProperty(name)
                            .addObject()
                            .put(JsonNames.LABEL, move.label())
                            .put("from", move.from())
                            .put("to", move.to()));
        }
        return json;
    }

    private static ObjectNode field(FieldChange change) {
        Field field = change.field();
        ObjectNode json = Json.object().put("field", field.apiName());
        if (change.secret()) {
            return json.put("secret", true);
        }
        boolean links = field.links().isPresent();
        return json.set(links ? "removed" : "old", value(field, change.before()))
                .set(links ? "added" : "new", value(field, change.after()));
    }

    private static JsonNode value(Field field, Value value) {
        return switch (value) {
            case Value.Many many -> Json.array(many.items().stream().map(item -> value(field, item)));
            case Value.Link link -> JsonRowWriter.link(link);
            case Value.Binary file -> Json.object().put("size", file.size()).put("md5", file.digest());
            default -> JsonValues.write(field, value);
        };
    }
}
