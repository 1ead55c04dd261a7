package dev.inlay;

import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The options by which a field, a fieldset or an inline follows the other values of its record, as they are typed.
 *
 * {@snippet :
 * .field(Claim::getPoliceReference, field -> field.shownWhen(Claim::getKind, THEFT).required())
 * }
 *
 * <p>A condition is a path with the values that meet it, or a {@link Scope} with neither {@code via} nor
 * {@code where}. That of an inline is about its parent.
 *
 * @param <B> the builder that each option returns
 */
public sealed interface Conditional<B> permits FieldOptions, SectionOptions, InlineBuilder {

    /** Shows it only while the record meets a condition. Otherwise it is not demanded, and keeps its value. This is no right. */
    B shownWhen(Scope<?> condition);

    /** Demands a value, or of an inline a row, while the record meets a condition. */
    B requiredWhen(Scope<?> condition);

    /** Refuses an edit if the record meets a condition both before and after the save. */
    B readOnlyWhen(Scope<?> condition);

    /** Like {@link #shownWhen(Scope)}, while the record has one of these values at a path. */
    default <T> B shownWhen(TypedPropertyPath<T, ?> path, Object value, Object... others) {
        return shownWhen(among(path, value, others));
    }

    /** Like {@link #requiredWhen(Scope)}, while the record has one of these values at a path. */
    default <T> B requiredWhen(TypedPropertyPath<T, ?> path, Object value, Object... others) {
        return requiredWhen(among(path, value, others));
    }

    /** Like {@link #readOnlyWhen(Scope)}, while the record has one of these values at a path. */
    default <T> B readOnlyWhen(TypedPropertyPath<T, ?> path, Object value, Object... others) {
        return readOnlyWhen(among(path, value, others));
    }

    private static <T> Scope<T> among(TypedPropertyPath<T, ?> path, Object value, Object[] others) {
        return Scope.in(
                path, Stream.concat(Stream.of(value), Arrays.stream(others)).toList());
    }
}
