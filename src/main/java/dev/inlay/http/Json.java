package dev.inlay.http;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** JSON by Jackson's own defaults, which nothing in the host can change. */
public final class Json {

    private Json() {}

    public static ObjectNode object() {
        return JsonMapper.shared().createObjectNode();
    }

    public static ArrayNode array(Stream<? extends JsonNode> items) {
        return JsonMapper.shared().createArrayNode().addAll(items.toList());
    }

    public static ArrayNode strings(Collection<String> texts) {
        ArrayNode array = array(Stream.empty());
        texts.forEach(array::add);
        return array;
    }

    public static void send(HttpServletResponse response, HttpStatus status, String type, JsonNode json)
            throws IOException {
        byte[] bytes = JsonMapper.shared().writeValueAsBytes(json);
        response.setStatus(status.value());
        response.setContentType(type);
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }
}
