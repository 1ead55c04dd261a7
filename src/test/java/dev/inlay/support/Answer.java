package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What the REST API answered. */
public record Answer(HttpResponse<String> response) {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** JSON from a text that may have single quotes. */
    public static JsonNode json(String text) {
        return JSON.readTree(text.replace('\'', '"'));
    }

    public int status() {
        return response.statusCode();
    }

    public Answer is(int status) {
        assertThat(status())
                .as("%s: %s", response.request(), StringUtils.truncate(" " + body(), 2000))
                .isEqualTo(status);
        return this;
    }

    public String body() {
        return response.body();
    }

    public JsonNode json() {
        return JSON.readTree(body());
    }

    /** The row of an answer that went well. */
    public ObjectNode row() {
        assertThat(status()).as(body()).isBetween(200, 201);
        return (ObjectNode) json();
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    /** The values at a path such as {@code results/lines/code}, through any arrays on the way. */
    public List<String> texts(String path) {
        assertThat(status()).as(body()).isBetween(200, 201);
        Stream<JsonNode> nodes = items(json());
        for (String name : path.split("/", -1)) {
            nodes = nodes.flatMap(node -> items(node.required(name)));
        }
        return nodes.map(node -> node.isString() ? node.stringValue() : node.toString())
                .toList();
    }

    public String text(String path) {
        return String.join(", ", texts(path));
    }

    /** The errors of a problem, each like {@code 422 lines[1].quantity}. */
    public List<String> errors() {
        assertThat(header("Content-Type")).as(body()).isEqualTo("application/problem+json");
        return json().get("errors")
                .valueStream()
                .map(error -> (status() + " " + error.get("path").stringValue()).strip())
                .toList();
    }

    /** The status of a problem and its one sentence. */
    public String detail() {
        return status() + " " + json().path("detail").stringValue(body());
    }

    private static Stream<JsonNode> items(JsonNode node) {
        return node.isArray() ? node.valueStream() : Stream.of(node);
    }
}
