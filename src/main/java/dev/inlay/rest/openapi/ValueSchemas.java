package dev.inlay.rest.openapi;

import static dev.inlay.rest.openapi.RowSchemas.anyOf;
import static dev.inlay.rest.openapi.RowSchemas.named;
import static dev.inlay.rest.openapi.RowSchemas.type;

import dev.inlay.http.Json;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schema of each kind of plain value, to match {@link dev.inlay.document.json.JsonValues}. */
final class ValueSchemas {

    private static final Set<Class<?>> WIDE = Set.of(Long.class, BigInteger.class);

    private ValueSchemas() {}

    static ObjectNode of(Field field, boolean input) {
        ValueType type = field.type().orElseThrow();
        return switch (type.kind()) {
            case TEXT -> text(field, input);
            case TOKEN, OPAQUE -> type.javaType() == UUID.class ? type("string").put("format", "uuid") : type("string");
            case INTEGER -> type("integer").put("format", WIDE.contains(type.javaType()) ? "int64" : "int32");
            case DECIMAL ->
                (input ? Json.object().set("type", Json.strings(List.of("string", "number"))) : type("string"))
                        .put("format", "decimal")
                        .set("examples", Json.strings(List.of("12.50")));
            case BOOLEAN -> type("boolean");
            case CHOICE -> type("string").set("enum", Json.strings(type.choices()));
            case DATE -> type("string").put("format", "date");
            // Not the formats of JSON Schema, which ask for an offset.
            case TIME -> type("string").put("format", "time-local").set("examples", Json.strings(List.of("14:30:00")));
            case DATE_TIME ->
                type("string")
                        .put("format", "date-time-local")
                        .set("examples", Json.strings(List.of("2026-12-31T14:30:00")));
            case INSTANT -> type("string").put("format", "date-time");
            case JSON -> Json.object();
            case FILE -> named(input ? "FileUpload" : "StoredFile");
            case ANY -> named("TypedRowLink");
        };
    }

    static ObjectNode orNull(ObjectNode schema, boolean nullable) {
        if (!nullable || schema.isEmpty()) {
            return schema;
        }
        if (!schema.has("type")) {
            return anyOf(schema, type("null"));
        }
        if (schema.get("type").isString()) {
            schema.set("type", Json.strings(List.of(schema.get("type").stringValue())));
        }
        schema.withArrayProperty("type").add("null");
        if (schema.has("enum")) {
            schema.withArrayProperty("enum").addNull();
        }
        return schema;
    }

    private static ObjectNode text(Field field, boolean input) {
        int length = field.attribute().orElse(null) instanceof ValueAttribute value
                ? value.limits().length()
                : 0;
        return input && length > 0 && !field.rule().isSecret()
                ? type("string").put("maxLength", length)
                : type("string");
    }
}
