package dev.inlay.write.json;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One value as JSON, tagged with its kind so that null, an empty text and an empty list stay apart. */
final class ValueJson {

    private ValueJson() {}

    static ObjectNode write(Field field, Value value) {
        return switch (value) {
            case Value.Empty empty -> tag("null");
            case Value.Text text -> tag("text", value);
            case Value.Malformed typed -> tag("malformed", value).put("reason", typed.reason());
            case Value.Numeric number -> tag("number", value);
            case Value.Amounts sum -> tag("text", value);
            case Value.Own own -> tag("text", value);
            case Value.Flag flag -> tag("flag", value);
            case Value.Choice choice -> tag("choice", value).put("label", choice.declaredLabel());
            case Value.Day day -> tag("day", value);
            case Value.TimeOfDay time -> tag("time", value);
            case Value.WallTime time -> tag("wallTime", value);
            case Value.Moment moment -> tag("moment", value);
            case Value.Link link ->
                link(link, field.target().map(EntityModel::name).orElse(""));
            case Value.AnyLink any -> link(any.link(), any.entity().name());
            case Value.Withheld withheld -> tag("withheld").put("fingerprint", withheld.fingerprint());
            case Value.Binary file -> tag("file").put("size", file.size()).put("digest", file.digest());
            case Value.Upload file ->
                tag("upload", value).put("content", Base64.getEncoder().encodeToString(file.bytes()));
            case Value.Many many ->
                tag("list")
                        .putPOJO(
                                "items",
                                many.items().stream()
                                        .map(item -> write(field, item))
                                        .toList());
        };
    }

    /** Empty for a value that was omitted, and for a link that the field can no longer hold. */
    static Optional<Value> read(Field field, JsonNode json) {
        String text = json.path("text").asString("");
        return switch (json.path("is").asString("")) {
            case "null" -> Optional.of(Value.empty());
            case "text" -> Optional.of(new Value.Text(text));
            case "malformed" ->
                Optional.of(new Value.Malformed(text, json.path("reason").asString()));
            case "number" -> Optional.of(new Value.Numeric(new BigDecimal(text)));
            case "flag" -> Optional.of(new Value.Flag(Boolean.parseBoolean(text)));
            case "choice" ->
                Optional.of(new Value.Choice(text, json.path("label").asString()));
            case "day" -> Optional.of(new Value.Day(LocalDate.parse(text)));
            case "time" -> Optional.of(new Value.TimeOfDay(LocalTime.parse(text)));
            case "wallTime" -> Optional.of(new Value.WallTime(LocalDateTime.parse(text)));
            case "moment" -> Optional.of(new Value.Moment(Instant.parse(text)));
            case "link" -> link(field, json);
            case "withheld" ->
                Optional.of(new Value.Withheld(json.path("fingerprint").asInt()));
            case "file" ->
                Optional.of(new Value.Binary(
                        json.path("size").asLong(), json.path("digest").asString()));
            case "upload" ->
                Optional.of(new Value.Upload(
                        text,
                        ByteBuffer.wrap(
                                Base64.getDecoder().decode(json.path("content").asString()))));
            case "list" ->
                Optional.of(json.path("items")
                                .valueStream()
                                .flatMap(item -> read(field, item).stream())
                                .toList())
                        .filter(items -> items.size() == json.path("items").size())
                        .map(Value.Many::new);
            default -> Optional.empty();
        };
    }

    private static Optional<Value> link(Field field, JsonNode json) {
        return Stream.concat(field.target().stream(), field.type().stream().flatMap(type -> type.targets().stream()))
                .filter(target -> target.name().equals(json.path("entity").asString()))
                .findFirst()
                .flatMap(target -> target.key()
                        .parse(json.path("text").asString())
                        .map(key -> new Value.Link(key, json.path("label").asString()))
                        .map(link -> field.target().isPresent() ? link : new Value.AnyLink(target, link)));
    }

    private static ObjectNode link(Value.Link link, String entity) {
        return tag("link", link).put("label", link.label()).put("entity", entity);
    }

    static ObjectNode tag(String kind) {
        return ChangeJson.object().put("is", kind);
    }

    private static ObjectNode tag(String kind, Value value) {
        return tag(kind).put("text", value.text());
    }
}
