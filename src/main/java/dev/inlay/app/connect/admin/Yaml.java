package dev.inlay.app.connect.admin;

import com.google.errorprone.annotations.FormatMethod;
import dev.inlay.model.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * One node of the file. Where it is not what its reader expects, it notes that with its line and gives something
 * harmless, so that all mistakes are found in one go. Values stay the texts that were typed: {@code no} is no flag.
 */
record Yaml(Node node, List<String> mistakes) {

    @FormatMethod
    void refuse(String message, Object... arguments) {
        mistakes.add("Line %d: %s".formatted(node.getStartMark().getLine() + 1, message.formatted(arguments)));
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        refuse("One value belongs here.");
        return "";
    }

    /** A list, or one value that stands for a list of one. */
    List<Yaml> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(item -> new Yaml(item, mistakes)).toList()
                : List.of(this);
    }

    List<String> texts() {
        return items().stream().map(Yaml::text).filter(text -> !text.isEmpty()).toList();
    }

    boolean flag() {
        return oneOf(Map.of("true", true, "false", false)).orElse(false);
    }

    int count() {
        String text = text();
        if (text.matches("\\d{1,9}")) {
            return Integer.parseInt(text);
        }
        refuse("'%s' is not a whole number.", text);
        return 1;
    }

    /** One of some words, in any case. */
    <T> Optional<T> oneOf(Map<String, T> meanings) {
        String word = text();
        Optional<T> meaning = Optional.ofNullable(meanings.get(word.toLowerCase(Locale.ROOT)));
        if (meaning.isEmpty() && !word.isEmpty()) {
            refuse("'%s' is not one of %s.", word, String.join(", ", new TreeSet<>(meanings.keySet())));
        }
        return meaning;
    }

    /** Passes on each name of a map with its value. A name with nothing after it is an empty map. */
    void forEach(BiConsumer<Yaml, Yaml> reader) {
        if (node instanceof MappingNode map) {
            Set<String> seen = new HashSet<>();
            for (NodeTuple entry : map.getValue()) {
                Yaml name = new Yaml(entry.getKeyNode(), mistakes);
                if (seen.add(name.text())) {
                    reader.accept(name, new Yaml(entry.getValueNode(), mistakes));
                } else {
                    name.refuse("'%s' appears twice.", name.text());
                }
            }
        } else if (!(node instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
            refuse("Lines of the form 'name: value' belong here.");
        }
    }

    /** The names of a map, and none of anything else. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        if (isMap()) {
            forEach((name, value) -> names.add(name.text()));
        }
        return names;
    }

    /** What a map has under a name. */
    Optional<Yaml> at(String wanted) {
        Map<String, Yaml> values = new HashMap<>();
        if (isMap()) {
            forEach((name, value) -> values.put(name.text(), value));
        }
        return Optional.ofNullable(values.get(wanted));
    }

    /** Reads a map whose names are fixed. */
    void read(Map<String, Consumer<Yaml>> readers) {
        forEach((name, value) -> {
            String option = name.text();
            Consumer<Yaml> reader = readers.get(option);
            if (reader == null) {
                Set<String> known = new TreeSet<>(readers.keySet());
                String guess = Names.suggestion(option, known);
                name.refuse(
                        "There is no option '%s' here.%s",
                        option, guess.isEmpty() ? " The options are %s.".formatted(String.join(", ", known)) : guess);
            } else {
                reader.accept(value);
            }
        });
    }
}
