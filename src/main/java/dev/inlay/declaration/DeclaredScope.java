package dev.inlay.declaration;

import dev.inlay.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forms of a {@link Scope}. "All" is all of no scopes, and "none" is any of none. */
public sealed interface DeclaredScope<T> extends Scope<T> {

    record AllOf<T>(List<Scope<T>> scopes) implements DeclaredScope<T> {}

    record AnyOf<T>(List<Scope<T>> scopes) implements DeclaredScope<T> {}

    record Via<T>(PropertyName relation) implements DeclaredScope<T> {}

    record Where<T>(Scope.Criteria<T> criteria) implements DeclaredScope<T> {}

    record In<T>(PropertyName path, List<Object> values) implements DeclaredScope<T> {

        public static <T> In<T> of(PropertyName path, Collection<? extends @Nullable Object> values) {
            List<Object> present = new ArrayList<>();
            for (Object value : values) {
                if (value != null) {
                    present.add(value);
                }
            }
            return new In<>(path, List.copyOf(present));
        }
    }
}
