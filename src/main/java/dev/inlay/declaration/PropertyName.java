package dev.inlay.declaration;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * A property as a declaration named it.
 *
 * @param fault why a getter reference names no property; kept, so that start-up can report it among all the others
 */
public record PropertyName(String path, @Nullable String fault) {

    public static PropertyName of(String path) {
        return new PropertyName(path, null);
    }

    public static PropertyName of(TypedPropertyPath<?, ?> getter) {
        try {
            return of(getter.toDotPath());
        } catch (RuntimeException e) {
            return new PropertyName(
                    "?", "Only a getter, such as Invoice::getTotal, names a property. " + e.getMessage());
        }
    }

    public static List<PropertyName> all(String[] paths) {
        return Arrays.stream(paths).map(PropertyName::of).toList();
    }

    public static List<PropertyName> all(TypedPropertyPath<?, ?>[] getters) {
        return Arrays.stream(getters).map(PropertyName::of).toList();
    }
}
