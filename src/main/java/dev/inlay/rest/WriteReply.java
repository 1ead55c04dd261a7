package dev.inlay.rest;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

/**
 * The answer to a write while it is put together, so that it can be kept before it is sent.
 *
 * @param shown the keys of the rows whose values are in the body, by the name of their entity
 * @param referenced likewise for the rows whose keys or labels are there as the values of references
 */
record WriteReply(
        HttpStatus status,
        Map<String, String> headers,
        Map<String, Set<String>> shown,
        Map<String, Set<String>> referenced,
        Optional<JsonNode> body) {

    WriteReply(HttpStatus status) {
        this(status, new HashMap<>(), new HashMap<>(), new HashMap<>(), Optional.empty());
    }

    WriteReply with(String header, String value) {
        headers.put(header, value);
        return this;
    }

    WriteReply with(JsonNode json) {
        return new WriteReply(status, headers, shown, referenced, Optional.of(json));
    }

    void shows(EntityModel entity, Key key) {
        shown.computeIfAbsent(entity.name(), absent -> new LinkedHashSet<>()).add(key.text());
    }

    void shows(Field field, Value value) {
        switch (value) {
            case Value.Many many -> many.items().forEach(item -> shows(field, item));
            case Value.Link link -> field.target().ifPresent(target -> refersTo(target, link));
            case Value.AnyLink any -> refersTo(any.entity(), any.link());
            default -> {}
        }
    }

    private void refersTo(EntityModel entity, Value.Link link) {
        referenced
                .computeIfAbsent(entity.name(), absent -> new LinkedHashSet<>())
                .add(link.text());
    }

    void shows(RowTree tree) {
        if (!tree.source().entity().isElement()) {
            shows(tree.source().entity(), tree.row().key());
        }
        tree.lists().values().forEach(rows -> rows.forEach(this::shows));
        tree.fields().forEach(field -> {
            Map<Key, RowTree> targets = tree.targets().getOrDefault(field.apiName(), Map.of());
            Value value = tree.row().value(field.name());
            shows(field, value);
            for (Value item : value instanceof Value.Many many ? many.items() : List.of(value)) {
                if (item instanceof Value.Link link) {
                    Optional.ofNullable(targets.get(link.key())).ifPresent(this::shows);
                }
            }
        });
    }

    void send(Exchange exchange) throws IOException {
        headers.forEach(exchange.response()::setHeader);
        if (body.isPresent()) {
            exchange.send(status, body.get());
        } else {
            exchange.send(status);
        }
    }
}
