package dev.inlay.registry;

import dev.inlay.User;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Something that screens show for a row: a column, a filter or an entry of a form. */
public record Field(String name, String label, Source source, FieldRule rule) {

    /** Where a field's value comes from. */
    public sealed interface Source {}

    public record Stored(AttributePath path) implements Source {}

    public record Computed(ValueType type, BiFunction<Object, User, @Nullable Object> function) implements Source {}

    public Optional<AttributePath> path() {
        return source instanceof Stored(AttributePath path) ? Optional.of(path) : Optional.empty();
    }

    /** The row's own attribute behind this field. Only such a field can be edited. */
    public Optional<SingularAttribute> attribute() {
        return path().filter(AttributePath::isDirect)
                .map(AttributePath::last)
                .filter(SingularAttribute.class::isInstance)
                .map(SingularAttribute.class::cast);
    }

    /** The entity that the field's values link to, if they are links. */
    public Optional<EntityModel> target() {
        return path().map(AttributePath::last)
                .filter(Relation.class::isInstance)
                .map(last -> ((Relation) last).target());
    }

    /** The type of the field's values, unless they are links. */
    public Optional<ValueType> type() {
        return switch (source) {
            case Computed computed -> Optional.of(computed.type());
            case Stored stored ->
                stored.path().last() instanceof ValueAttribute value ? Optional.of(value.type()) : Optional.empty();
        };
    }

    public boolean isNumeric() {
        return type().filter(type -> type.kind().isNumeric()).isPresent();
    }

    public boolean isRequired() {
        return attribute().filter(SingularAttribute::required).isPresent();
    }

    public boolean isSortable() {
        return path().filter(path -> !path.isToMany()).isPresent()
                && type().filter(type -> type.kind() == ValueType.Kind.OPAQUE).isEmpty();
    }
}
