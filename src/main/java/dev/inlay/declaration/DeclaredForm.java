package dev.inlay.declaration;

import dev.inlay.Operation;
import dev.inlay.User;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link dev.inlay.FormBuilder} was told. */
public record DeclaredForm(
        List<Fieldset> fieldsets,
        List<Options> options,
        List<Computed> computed,
        List<DeclaredInline> inlines,
        List<Sort> sort,
        List<Grant> grants,
        List<Fill> fills,
        List<BiConsumer<Object, User>> beforeSave) {

    public record Fieldset(String heading, List<PropertyName> fields) {}

    /** The options of one field, and the name of the builder method that gave them. */
    public record Options(String method, PropertyName field, List<FieldOption> options) {}

    public record Computed(String name, Class<?> type, BiFunction<Object, User, @Nullable Object> function) {}

    public record Sort(PropertyName property, boolean descending) {}

    public record Grant(String role, Set<Operation> operations) {}

    public record Fill(PropertyName path, Function<User, @Nullable Object> value) {}
}
