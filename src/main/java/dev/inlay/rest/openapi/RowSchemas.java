package dev.inlay.rest.openapi;

import dev.inlay.Operation;
import dev.inlay.document.json.JsonNames;
import dev.inlay.http.Json;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.action.NamedAction;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schemas of rows as one user reads and writes them. Each is added to the document when it is first referred to. */
final class RowSchemas {

    private record Use(RowSource source, boolean input, boolean anySubtype) {}

    private final Access access;
    private final ObjectNode components;
    private final Map<Use, String> names = new HashMap<>();

    RowSchemas(Access access, ObjectNode components) {
        this.access = access;
        this.components = components;
    }

    static ObjectNode named(String name) {
        return Json.object().put("$ref", "#/components/schemas/" + name);
    }

    static ObjectNode type(String type) {
        return Json.object().put("type", type);
    }

    static ObjectNode arrayOf(ObjectNode items) {
        return type("array").set("items", items);
    }

    static ObjectNode anyOf(ObjectNode... schemas) {
        return Json.object().set("anyOf", Json.array(Stream.of(schemas)));
    }

    ObjectNode row(RowSource source) {
        return refer(new Use(source, false, !source.variants().isEmpty()));
    }

    ObjectNode input(RowSource source) {
        return refer(new Use(source, true, !source.variants().isEmpty()));
    }

    /** Like {@link #input}, with the fields that a new row cannot do without. */
    ObjectNode newRow(Resource resource, Map<String, Value> defaults) {
        List<String> required = resource.form().fields().stream()
                .filter(field -> field.isRequired() && access.writes(resource.rules(), field, true))
                .filter(field -> defaults.getOrDefault(field.name(), Value.empty()) instanceof Value.Empty)
                .map(Field::apiName)
                .toList();
        return required.isEmpty()
                ? input(resource)
                : type("object")
                        .set("allOf", Json.array(Stream.of(input(resource))))
                        .set("required", Json.strings(required));
    }

    ObjectNode arguments(NamedAction action) {
        ObjectNode schema = type("object").put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        for (Field parameter : action.parameters()) {
            properties.set(
                    parameter.name(),
                    parameter.target().isPresent() ? named("RowKey") : ValueSchemas.of(parameter, true));
            if (parameter.isRequired()) {
                schema.withArrayProperty("required").add(parameter.name());
            }
        }
        return schema;
    }

    private ObjectNode refer(Use use) {
        if (!names.containsKey(use)) {
            String name = freeName(use);
            names.put(use, name);
            // In the document before it is filled, since rows refer to each other in circles.
            fill(components.putObject(name), use);
        }
        return named(names.getOrDefault(use, ""));
    }

    private void fill(ObjectNode schema, Use use) {
        RowSource source = use.source();
        if (use.anySubtype()) {
            ArrayNode types = schema.putArray("anyOf");
            source.creatable().forEach(variant -> types.add(refer(new Use(variant, use.input(), false))));
            return;
        }
        ObjectNode properties =
                schema.put("type", "object").put("title", source.label()).putObject("properties");
        if (!use.input() || source instanceof Inline) {
            properties.set(JsonNames.KEY, type("string"));
        }
        if (source.entity().isInHierarchy()) {
            properties.set(
                    JsonNames.TYPE, type("string").put("const", source.entity().name()));
        }
        RecordOutline outline = new RecordOutline(access, source);
        Collection<RecordOutline.Member> members = outline.members().values();
        if (use.input()) {
            members.stream().filter(outline::isWritable).forEach(it -> properties.set(it.name(), written(it)));
            if (source instanceof Inline && access.may(Operation.DELETE, source)) {
                properties.set(JsonNames.DELETE, type("boolean").put("default", false));
            }
        } else {
            properties.set(JsonNames.LABEL, type("string"));
            if (access.restrictions().canBeLocked(source.entity())) {
                properties.set(JsonNames.LOCKED, type("string").put("description", "Why the row is locked, if it is."));
            }
            members.stream().filter(outline::isReadable).forEach(it -> properties.set(it.name(), read(outline, it)));
            if (members.stream().anyMatch(RecordOutline.Rows.class::isInstance)) {
                properties.set(JsonNames.PARTIAL, named("PartialLists"));
                properties.set(JsonNames.NEXT, named("NextPages"));
            }
            properties.set(JsonNames.PAGED, named("Paged"));
            if (source instanceof Resource) {
                properties.set(JsonNames.ADJUSTED, named("Adjustments"));
                if (access.registry().hasApprovals()) {
                    properties.set(
                            JsonNames.PENDING,
                            arrayOf(type("string"))
                                    .put(
                                            "description",
                                            "In a record that is read alone: its pending requests for approval."));
                }
            }
            schema.set("required", Json.strings(List.of(JsonNames.KEY, JsonNames.LABEL)));
        }
    }

    private ObjectNode read(RecordOutline outline, RecordOutline.Member member) {
        if (member instanceof RecordOutline.Rows rows) {
            return rows.isSingle() ? anyOf(row(rows.source()), type("null")) : arrayOf(row(rows.source()));
        }
        Field field = ((RecordOutline.Own) member).field();
        if (access.registry().measures().hasSeveralCurrencies(field)) {
            ObjectNode byCurrency =
                    type("object").set("additionalProperties", type("string").put("format", "decimal"));
            ObjectNode sum = access.registry().measures().isGuessed(field)
                    ? anyOf(ValueSchemas.of(field, false), byCurrency)
                    : byCurrency;
            return described(sum.put("readOnly", true), field);
        }
        ObjectNode one = field.target().isEmpty()
                ? ValueSchemas.of(field, false)
                : anyOf(type("string"), member.below().map(this::row).orElse(named("RowLink")));
        boolean elsewhere = field.target().isPresent()
                || field.is(ValueType.Kind.ANY)
                || field.path().filter(path -> !path.isDirect()).isPresent();
        boolean primitive = field.attribute()
                .filter(it ->
                        it.accessor().javaType().isPrimitive() && !it.name().contains("."))
                .isPresent();
        ObjectNode schema = field.isMany()
                ? arrayOf(one)
                : elsewhere ? anyOf(one, named("Withheld"), type("null")) : ValueSchemas.orNull(one, !primitive);
        return described(outline.isWritable(member) ? schema : schema.put("readOnly", true), field);
    }

    private ObjectNode written(RecordOutline.Member member) {
        if (member instanceof RecordOutline.Rows rows) {
            return rows.isSingle() ? anyOf(input(rows.source()), type("null")) : arrayOf(input(rows.source()));
        }
        Field field = ((RecordOutline.Own) member).field();
        ObjectNode one = field.target().isPresent() ? named("RowReference") : ValueSchemas.of(field, true);
        ObjectNode schema = field.isMany() ? arrayOf(one) : ValueSchemas.orNull(one, !field.isRequired());
        return described(field.rule().isSecret() ? schema.put("writeOnly", true) : schema, field);
    }

    private static ObjectNode described(ObjectNode schema, Field field) {
        schema.put("title", field.label());
        return field.rule().help().isEmpty()
                ? schema
                : schema.put("description", field.rule().help());
    }

    /** Such as {@code SalesOrderLinesInput}. OpenAPI allows only ASCII here. */
    private String freeName(Use use) {
        boolean subtype = !use.anySubtype() && use.source().entity().isInHierarchy();
        String base = OpenApiDocument.camel(use.source().place()
                        + (subtype ? "-as-" + use.source().entity().name() : ""))
                + (use.input() ? "Input" : "");
        String name = base;
        for (int number = 2; components.has(name); number++) {
            name = base + number;
        }
        return name;
    }
}
