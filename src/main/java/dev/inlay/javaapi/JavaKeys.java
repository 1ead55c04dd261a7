package dev.inlay.javaapi;

import dev.inlay.RecordLink;
import dev.inlay.RefusedException;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.PathMatch;
import dev.inlay.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Converts between keys and the objects by which the application's code names a row. */
final class JavaKeys {

    private JavaKeys() {}

    static Object toJava(Key key) {
        return key.parts().size() == 1 ? key.parts().getFirst() : key.parts();
    }

    static RecordLink toLink(EntityModel entity, Key key, String label) {
        return new RecordLink(entity.root().javaType(), toJava(key), label);
    }

    /** For a write, to which a value that no key can have is a row that is not found. */
    static Key require(RowSource source, Object given) {
        return parse(source.entity(), given)
                .orElseThrow(() -> UserGateway.refusal(
                        RefusedException.Kind.NOT_FOUND,
                        "",
                        Messages.text("problem.gone", Messages.inSentence(source.label()))));
    }

    /**
     * Empty for a value that no key can have, such as a malformed text.
     *
     * @throws IllegalArgumentException for an object that is no way to name such a row
     */
    static Optional<Key> parse(EntityModel entity, Object given) {
        Assert.notNull(given, () -> "Null is no key of %s.".formatted(entity));
        if (given instanceof RowView<?> view && view.entity().overlaps(entity)) {
            return parse(entity, view.key());
        }
        if (given instanceof RecordLink link) {
            Assert.isTrue(
                    entity.root().javaType().isAssignableFrom(link.entity()),
                    () -> "A link to a %s is no key of %s."
                            .formatted(link.entity().getSimpleName(), entity));
            return parse(entity, link.key());
        }
        if (!entity.isElement() && entity.root().javaType().isInstance(given)) {
            return Optional.of(entity.key()
                    .ofEntity(given)
                    .orElseThrow(() -> new IllegalArgumentException("This %s has no key yet.".formatted(entity))));
        }
        List<KeyType.Part> parts = entity.key().parts();
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            KeyType.Part part = parts.get(i);
            Object value = given instanceof List<?> list && list.size() == parts.size()
                    ? list.get(i)
                    : parts.size() == 1 && isPlain(part.type(), given) ? given : partOf(given, part, entity);
            if (given instanceof List<?> && value != null && !isPlain(part.type(), value)) {
                throw new IllegalArgumentException(
                        "A list names one %s, by the plain values of its key.".formatted(entity));
            }
            values.add(
                    value == null ? null : PathMatch.coerce(part.type(), value).orElse(null));
        }
        return entity.key().of(values);
    }

    /** Whether an object is of a type, or has a text by which it can be read as one. */
    static boolean isPlain(ValueType type, Object given) {
        return ClassUtils.isAssignableValue(type.javaType(), given)
                || given instanceof Enum<?>
                || ValueTypes.of(given.getClass()).kind() != ValueType.Kind.OPAQUE;
    }

    /** Reads an {@code @EmbeddedId}, which lacks a part's first name, or an {@code @IdClass}, which has only that. */
    private static @Nullable Object partOf(Object identifier, KeyType.Part part, EntityModel entity) {
        String[] names = part.path().split("\\.", 2);
        DirectFieldAccessor fields = new DirectFieldAccessor(identifier);
        boolean mayBeIdentifier =
                entity.model().entity(Hibernate.getClassLazy(identifier)).isEmpty();
        return fields.getPropertyValue(Stream.of(part.path(), names[names.length - 1], names[0])
                .filter(name -> mayBeIdentifier && fields.isReadableProperty(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "%s is no key of %s.".formatted(identifier.getClass().getSimpleName(), entity))));
    }
}
