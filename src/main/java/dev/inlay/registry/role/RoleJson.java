package dev.inlay.registry.role;

import dev.inlay.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.util.Assert;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The form in which a role is stored. Every later release has to read each version of it. */
public final class RoleJson {

    private static final int VERSION = 1;

    private RoleJson() {}

    public static String write(RoleDefinition role) {
        ObjectNode json = JsonMapper.shared().createObjectNode().put("version", VERSION);
        ObjectNode entities = json.putObject("entities");
        role.entities().forEach((entity, rule) -> {
            ObjectNode entry = entities.putObject(entity);
            rule.operations().stream().map(Operation::name).forEach(entry.putArray("allow")::add);
            rule.hidden().forEach(entry.putArray("hide")::add);
            rule.locked().forEach(entry.putArray("lock")::add);
            rule.limit().ifPresent(limit -> {
                ObjectNode rows = entry.putObject("limit").put("path", limit.path());
                limit.attribute().ifPresent(attribute -> rows.put("attribute", attribute));
            });
        });
        return json.toString();
    }

    /** Empty unless all of it is understood, since a part that is passed over might be one that restricts. */
    public static Optional<RoleDefinition> read(String text) {
        try {
            JsonNode json = withOnly(JsonMapper.shared().readTree(text), "version", "entities");
            Assert.isTrue(json.required("version").intValue() == VERSION, "Another version");
            Map<String, RoleDefinition.Rule> entities = new HashMap<>();
            json.required("entities").forEachEntry((entity, rule) -> entities.put(entity, rule(rule)));
            return Optional.of(new RoleDefinition(entities));
        } catch (JacksonException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static RoleDefinition.Rule rule(JsonNode json) {
        withOnly(json, "allow", "hide", "lock", "limit");
        return new RoleDefinition.Rule(
                texts(json.required("allow")).stream().map(Operation::valueOf).collect(Collectors.toSet()),
                texts(json.required("hide")),
                texts(json.required("lock")),
                json.optional("limit").map(RoleJson::limit));
    }

    private static RoleDefinition.Limit limit(JsonNode json) {
        withOnly(json, "path", "attribute");
        return new RoleDefinition.Limit(
                text(json.required("path")), json.optional("attribute").map(RoleJson::text));
    }

    private static JsonNode withOnly(JsonNode json, String... names) {
        Assert.isTrue(json.isObject() && List.of(names).containsAll(json.propertyNames()), "An unknown part");
        return json;
    }

    private static Set<String> texts(JsonNode json) {
        Assert.isTrue(json.isArray(), "No list");
        return json.valueStream().map(RoleJson::text).collect(Collectors.toSet());
    }

    private static String text(JsonNode json) {
        Assert.isTrue(json.isString(), "No text");
        return json.stringValue();
    }
}
