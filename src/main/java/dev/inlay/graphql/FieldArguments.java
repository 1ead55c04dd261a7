package dev.inlay.graphql;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Arguments as graphql-java gives them, once it has checked them against their types. An absent one is empty. */
public final class FieldArguments {

    private FieldArguments() {}

    @SuppressWarnings("unchecked") // An input object always comes as such a map.
    public static Map<String, @Nullable Object> object(@Nullable Object given) {
        return given == null ? Map.of() : (Map<String, @Nullable Object>) given;
    }

    public static List<?> list(@Nullable Object given) {
        return given == null ? List.of() : (List<?>) given;
    }
}
