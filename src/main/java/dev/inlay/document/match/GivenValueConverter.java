package dev.inlay.document.match;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.JsonValues;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings what a client gave into the form in which the read path gives it, so that the two can be compared. */
final class GivenValueConverter {

    private GivenValueConverter() {}

    /** The value, unless it takes the database to tell. What does not parse becomes a {@link Value.Malformed}. */
    static Optional<Value> known(Field field, GivenValue given) {
        return switch (given) {
            case GivenValue.Plain(Value value) -> Optional.of(typed(field, value));
            case GivenValue.Described(Document document) ->
                document.key().map(key -> typed(field, new Value.Text(key)));
            case GivenValue.Several several -> Optional.empty();
            case GivenValue.Amended amended -> Optional.empty();
        };
    }

    static Value typed(Field field, Value value) {
        if (!(value instanceof Value.Text(String text))) {
            return value;
        }
        if (field.target().isPresent()) {
            Optional<Value> link = field.target().get().link(text).map(Value.class::cast);
            return link.orElseGet(() -> new Value.Malformed(text, Messages.text("api.notAKey")));
        }
        ValueType type = field.type().orElseThrow();
        if (!type.kind().isComparable() || field.rule().isSecret()) {
            return value;
        }
        try {
            return type.read(type.parse(text));
        } catch (InvalidValueException e) {
            return new Value.Malformed(text, String.valueOf(e.getMessage()));
        }
    }

    /** Whether a query can look for the value. */
    static boolean isFindable(Value value) {
        return !(value instanceof Value.Empty
                || value instanceof Value.Malformed
                || value instanceof Value.Withheld
                || value instanceof Value.Many);
    }

    /** A value without what a client must not learn of it. */
    static Value open(Value value) {
        return value instanceof Value.Withheld ? JsonNames.WITHHELD_VALUE : value;
    }

    /** By their texts too, since a stored value need not be one that its type would accept, such as NaN or MySQL's empty ENUM. */
    static boolean isSame(Field field, Value given, Value stored) {
        if (given.equals(stored) || (given instanceof Value.Empty && stored.equals(new Value.Many(List.of())))) {
            return true;
        }
        if (field.is(ValueType.Kind.JSON)) {
            return JsonValues.tree(given).equals(JsonValues::compare, JsonValues.tree(stored));
        }
        boolean hasText =
                !given.text().isEmpty() || (given instanceof Value.Malformed && stored instanceof Value.Choice);
        return hasText && given.text().equals(stored.text());
    }

    /** All links that a many-to-many is to have. */
    static List<GivenValue> links(Field field, GivenValue.Amended amended, Optional<Value> current) {
        Set<Value> removed =
                amended.removed().stream().map(key -> typed(field, key)).collect(Collectors.toSet());
        Stream<Value> kept = current.stream()
                .flatMap(value -> value instanceof Value.Many many ? many.items().stream() : Stream.empty())
                .filter(link -> !removed.contains(link));
        return Stream.concat(kept, amended.added().stream().map(key -> typed(field, key)))
                .distinct()
                .<GivenValue>map(GivenValue.Plain::new)
                .toList();
    }
}
