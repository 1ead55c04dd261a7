package dev.inlay.registry.action;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A declared action that changes nothing, and gives a link or a file.
 *
 * @param fields those whose values the address of a link has
 */
public record RowOutput(Behaviour.Output declared, List<Field> fields) implements NamedAction {

    @Override
    public List<Field> parameters() {
        return List.of();
    }

    public boolean isLink() {
        return declared.target() instanceof Behaviour.Output.Link;
    }

    /** Where a link leads for a row that has these values, by the names of their fields. */
    public Optional<String> address(Function<String, Value> values) {
        return declared.target() instanceof Behaviour.Output.Link link
                ? new AddressTemplate(link.address()).filled(name -> texts(values.apply(name), field(name)))
                : Optional.empty();
    }

    private Field field(String name) {
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> texts(Value value, Field field) {
        return switch (value) {
            case Value.Many many ->
                many.items().stream()
                        .flatMap(item -> texts(item, field).stream())
                        .toList();
            case Value.Link link -> List.of(field.target().orElseThrow().key().plain(link.key()));
            default -> value.text().isBlank() ? List.of() : List.of(value.text());
        };
    }
}
