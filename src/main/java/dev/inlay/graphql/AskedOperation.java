package dev.inlay.graphql;

import dev.inlay.graphql.schema.ScalarCoercions;
import dev.inlay.http.Body;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.http.Limits;
import dev.inlay.text.Messages;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** What a request asks for, in its body or in its URL. */
record AskedOperation(String query, Optional<String> name, Map<String, Object> variables) {

    /** Data belongs in variables, which the limits of a body cover. */
    private static final int LONGEST_QUERY = 100_000;

    static AskedOperation read(HttpServletRequest request, Limits limits) throws IOException {
        JsonNode json = request.getMethod().equals("GET") ? parameters(request) : new Body(request, limits).required();
        JsonNode query = json.path("query");
        JsonNode name = json.path("operationName");
        JsonNode variables = json.path("variables");
        if (!query.isString()
                || query.stringValue().isBlank()
                || (json.hasNonNull("operationName") && !name.isString())
                || (json.hasNonNull("variables") && !variables.isObject())) {
            throw malformed();
        }
        if (query.stringValue().length() > LONGEST_QUERY) {
            throw new Failure(HttpStatus.CONTENT_TOO_LARGE, Messages.text("graphql.tooLong", LONGEST_QUERY));
        }
        return new AskedOperation(
                query.stringValue(),
                name.stringValueOpt().filter(text -> !text.isEmpty()),
                variables.isObject()
                        ? ScalarCoercions.EXACT.convertValue(variables, new TypeReference<Map<String, Object>>() {})
                        : Map.of());
    }

    private static JsonNode parameters(HttpServletRequest request) {
        try {
            return Json.object()
                    .put("query", request.getParameter("query"))
                    .put("operationName", request.getParameter("operationName"))
                    .set(
                            "variables",
                            ScalarCoercions.EXACT.readTree(
                                    Objects.requireNonNullElse(request.getParameter("variables"), "null")));
        } catch (IllegalStateException | JacksonException | NumberFormatException e) {
            // The first is the container's answer to a URL that is not properly percent-encoded.
            throw malformed();
        }
    }

    private static Failure malformed() {
        return new Failure(HttpStatus.BAD_REQUEST, Messages.text("graphql.malformed"));
    }
}
