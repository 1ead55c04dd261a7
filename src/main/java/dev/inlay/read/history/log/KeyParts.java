package dev.inlay.read.history.log;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.ValueType;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The history keeps a key in one piece. This takes the values of its attributes out again. */
public final class KeyParts {

    private KeyParts() {}

    /** The canonical text of an attribute that is a part of the key, or of a reference that shares its column with one. */
    public static Optional<String> text(EntityModel entity, Key key, String attribute) {
        List<KeyType.Part> parts = entity.key().parts();
        Predicate<String> isPart = switch (entity.attribute(attribute).orElse(null)) {
            case ReferenceAttribute reference
            when entity.keyAttributes().contains(reference) -> path -> path.startsWith(attribute + ".");
            case ReferenceAttribute reference ->
                path -> entity.twinsOf(attribute).stream()
                        .anyMatch(twin -> twin.name().equals(path));
            case null, default -> attribute::equals;
        };
        List<Integer> found = IntStream.range(0, parts.size())
                .filter(i -> isPart.test(parts.get(i).path()))
                .boxed()
                .toList();
        if (entity.attribute(attribute).orElse(null) instanceof ReferenceAttribute reference) {
            KeyType target = reference.target().key();
            boolean fits = kinds(found.stream().map(parts::get)).equals(kinds(target.parts().stream()));
            List<Object> values = found.stream().map(key.parts()::get).toList();
            return fits ? target.of(values).map(Key::text) : Optional.empty();
        }
        return found.stream().findFirst().map(i -> entity.key().part(key, i).text());
    }

    private static List<ValueType.Kind> kinds(Stream<KeyType.Part> parts) {
        return parts.map(part -> part.type().kind()).toList();
    }
}
