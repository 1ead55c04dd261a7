package dev.inlay.transfer;

import dev.inlay.document.JsonNames;
import dev.inlay.registry.Field;
import dev.inlay.transfer.file.Spaces;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** One row as a file names it: by a text, or in JSON by an object with some of its fields. */
sealed interface Mention {

    record Named(String text) implements Mention {}

    record Described(JsonNode json) implements Mention {}

    /** The rows that a datum names, of which only a many-to-many can have several. */
    static List<Mention> in(Datum datum) {
        if (datum.isBlank()) {
            return List.of();
        }
        boolean many = datum.slot().owned().filter(Field::isMany).isPresent();
        Optional<JsonNode> json = datum.json().filter(JsonNode::isContainer);
        if (json.isPresent()) {
            return (many && json.get().isArray() ? json.get().valueStream() : json.stream())
                    .map(Mention::of)
                    .toList();
        }
        String text = datum.cell().text();
        return many ? split(text, "[;|\\n]") : List.of(new Named(text));
    }

    /** The same text as a list with commas, which is the second guess since labels have commas too. */
    static List<Mention> split(String text, String separators) {
        return Arrays.stream(text.split(separators))
                .map(Spaces::trim)
                .filter(item -> !item.isEmpty())
                .<Mention>map(Named::new)
                .toList();
    }

    private static Mention of(JsonNode json) {
        if (json.hasNonNull(JsonNames.KEY)) {
            return new Named(Candidates.KEY_MARK
                    + JsonEntries.cell(json.get(JsonNames.KEY)).text());
        }
        if (json.size() == 1 && json.hasNonNull(JsonNames.LABEL)) {
            return new Named(JsonEntries.cell(json.get(JsonNames.LABEL)).text());
        }
        return json.isObject()
                ? new Described(json)
                : new Named(JsonEntries.cell(json).text());
    }
}
