package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One caller's OpenAPI document, which their answers must keep to. */
public final class Contract {

    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final ObjectNode document;
    private final Map<JsonNode, Schema> compiled = new ConcurrentHashMap<>();

    public Contract(ApiClient client) {
        this.document = client.get("openapi.json").row();
    }

    public ObjectNode document() {
        return document;
    }

    /** What swagger-parser has against the document. */
    public List<String> messages() {
        SwaggerParseResult result = new OpenAPIV3Parser().readContents(document.toString(), null, null);
        assertThat(result.getOpenAPI().getOpenapi()).isEqualTo("3.1.0");
        return result.getMessages();
    }

    void check(Answer answer) {
        URI uri = answer.response().uri();
        String path = uri.getPath()
                .substring(document.at("/servers/0/url").stringValue().length());
        String method = answer.response().request().method().toLowerCase(Locale.ROOT);
        boolean laidOut = String.valueOf(uri.getQuery()).matches(".*\\b(flat|keyed)=.*");
        if (answer.status() >= 400) {
            validate(document.at("/components/responses/Problem"), answer);
        } else if (!laidOut && !path.matches("/(openapi.json|_docs.*)?") && !method.matches("head|options")) {
            JsonNode response = document.get("paths")
                    .propertyStream()
                    .filter(described -> path.matches(described.getKey().replaceAll("\\{\\w+}", "[^/]+") + "/?"))
                    .min(Comparator.comparingInt(described ->
                            described.getKey().replaceAll("[^{]", "").length()))
                    .map(described ->
                            described.getValue().path(method).path("responses").path("" + answer.status()))
                    .filter(JsonNode::isObject)
                    .orElseThrow(() ->
                            new AssertionError("Not described: %s %s %d".formatted(method, path, answer.status())));
            validate(response, answer);
        }
    }

    private void validate(JsonNode response, Answer answer) {
        JsonNode content = response.path("content");
        String type = answer.header("Content-Type");
        if (content.has(type)
                && content.get(type).has("schema")
                && answer.body().length() < 200_000) {
            Schema schema = compiled.computeIfAbsent(content.get(type).get("schema"), this::compile);
            assertThat(schema.validate(answer.json())).as(answer.body()).isEmpty();
        } else {
            assertThat(content.has(type) || content.has("*/*") || answer.body().isEmpty())
                    .as("%s is described", type)
                    .isTrue();
        }
    }

    /** Stricter than the document, which leaves room for later members: a row may have none that it does not name. */
    private Schema compile(JsonNode schema) {
        ObjectNode components = document.withObject("/components/schemas").deepCopy();
        components
                .valueStream()
                .filter(row -> row.path("properties").has("_label"))
                .forEach(row -> ((ObjectNode) row).put("additionalProperties", false));
        String whole = ((ObjectNode) schema.deepCopy()).set("$defs", components).toString();
        return SCHEMAS.getSchema(whole.replace("#/components/schemas/", "#/$defs/"));
    }
}
