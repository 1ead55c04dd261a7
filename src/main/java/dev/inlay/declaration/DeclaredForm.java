package dev.inlay.declaration;

import dev.inlay.User;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link dev.inlay.FormBuilder} was told. */
public record DeclaredForm(
        List<Fieldset> fieldsets,
        List<String> tabs,
        Map<String, DeclaredSection> sections,
        List<Options> options,
        List<Definition> definitions,
        List<DeclaredInline> inlines,
        List<Fill> fills,
        List<Behaviour> behaviours) {

    public static final DeclaredForm EMPTY =
            new DeclaredForm(List.of(), List.of(), Map.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    public record Fieldset(String tab, String heading, List<PropertyName> fields) {}

    /** The options of one field, and the name of the builder method that gave them. */
    public record Options(String method, PropertyName field, List<FieldOption> options) {}

    /** A read-only value that lists and forms can name. */
    public sealed interface Definition {
        String name();
    }

    public record Computed(String name, Class<?> type, BiFunction<Object, User, @Nullable Object> function)
            implements Definition {}

    public record Count(String name, PropertyName rows) implements Definition {}

    public record Sum(String name, PropertyName numbers) implements Definition {}

    /** A value from the user for a new row. One that is not fixed is only a start, which the user can change. */
    public record Fill(PropertyName path, Function<User, @Nullable Object> value, boolean fixed) {}
}
