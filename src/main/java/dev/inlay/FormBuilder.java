package dev.inlay;

import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The options that an entity's own form shares with an inline. Properties are getter references or dotted strings, and
 * an option that lists them adds to its earlier calls, so the two notations mix.
 *
 * @param <T> the entity
 * @param <B> the builder that each option returns
 */
public abstract sealed class FormBuilder<T, B extends FormBuilder<T, B>> permits AdminBuilder, InlineBuilder {

    private final List<DeclaredForm.Fieldset> fieldsets = new ArrayList<>();
    private final List<DeclaredForm.Options> options = new ArrayList<>();
    private final List<DeclaredForm.Computed> computed = new ArrayList<>();
    private final List<DeclaredInline> inlines = new ArrayList<>();
    private final List<DeclaredForm.Sort> sort = new ArrayList<>();
    private final List<DeclaredForm.Grant> grants = new ArrayList<>();
    private final List<DeclaredForm.Fill> fills = new ArrayList<>();
    private final List<BiConsumer<Object, User>> beforeSave = new ArrayList<>();

    FormBuilder() {}

    /** The fields of the form, in order. Without this or a fieldset, all attributes appear in source order. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B fields(TypedPropertyPath<T, ?>... properties) {
        return addFieldset("", PropertyName.all(properties));
    }

    public final B fields(String... properties) {
        return addFieldset("", PropertyName.all(properties));
    }

    /** A group of fields under a heading. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B fieldset(String heading, TypedPropertyPath<T, ?>... properties) {
        return addFieldset(heading, PropertyName.all(properties));
    }

    public final B fieldset(String heading, String... properties) {
        return addFieldset(heading, PropertyName.all(properties));
    }

    /** Fields that are shown but that nobody edits. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B readOnly(TypedPropertyPath<T, ?>... properties) {
        PropertyName.all(properties).forEach(name -> addOptions("readOnly", name, FieldOptions::readOnly));
        return self();
    }

    public final B readOnly(String... properties) {
        PropertyName.all(properties).forEach(name -> addOptions("readOnly", name, FieldOptions::readOnly));
        return self();
    }

    /** Sets the label, help text or access rules of one field. */
    public final B field(TypedPropertyPath<T, ?> property, Consumer<FieldOptions> options) {
        return addOptions("field", PropertyName.of(property), options);
    }

    public final B field(String property, Consumer<FieldOptions> options) {
        return addOptions("field", PropertyName.of(property), options);
    }

    /**
     * Defines a read-only value that {@code list} and {@code fields} can name. A getter that is not persistent needs no
     * definition. The function sees the whole entity, whatever the user may view. Related rows are loaded on use,
     * even where they are mapped as eager, so read them through their getters.
     */
    public final <V> B computed(String name, Class<V> type, BiFunction<T, User, @Nullable V> function) {
        computed.add(new DeclaredForm.Computed(name, type, (row, user) -> function.apply(cast(row), user)));
        return self();
    }

    /** Edits a collection's rows as a table inside this form, and saves them with it. */
    public final <C> B tabular(TypedPropertyPath<T, ? extends Collection<C>> children) {
        return tabular(children, inline -> {});
    }

    public final <C> B tabular(
            TypedPropertyPath<T, ? extends Collection<C>> children, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.TABULAR), options);
    }

    /** Edits the rows that refer to this one as a table. This entity need not map a collection of them. */
    public final <C> B tabular(Class<C> child, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(child, DeclaredInline.Style.TABULAR), options);
    }

    /** Like {@link #tabular(TypedPropertyPath, Consumer)}, for a collection that has no getter. */
    public final B tabular(String children, Consumer<InlineBuilder<Object>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.TABULAR), options);
    }

    /** Edits a collection's rows as one small form each, which suits rows with many fields. */
    public final <C> B stacked(TypedPropertyPath<T, ? extends Collection<C>> children) {
        return stacked(children, inline -> {});
    }

    public final <C> B stacked(
            TypedPropertyPath<T, ? extends Collection<C>> children, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.STACKED), options);
    }

    public final <C> B stacked(Class<C> child, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(child, DeclaredInline.Style.STACKED), options);
    }

    public final B stacked(String children, Consumer<InlineBuilder<Object>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.STACKED), options);
    }

    /** The order of the rows until the user picks another. Further calls break ties, and the key breaks the last. */
    public final B sort(TypedPropertyPath<T, ?> property) {
        return addSort(PropertyName.of(property), false);
    }

    public final B sort(String property) {
        return addSort(PropertyName.of(property), false);
    }

    public final B sortDescending(TypedPropertyPath<T, ?> property) {
        return addSort(PropertyName.of(property), true);
    }

    public final B sortDescending(String property) {
        return addSort(PropertyName.of(property), true);
    }

    /**
     * Lets a role, named without the {@code ROLE_} prefix, perform these operations. On an inline this can only narrow
     * what the parent and the child's own {@link Admin} allow.
     */
    public final B allow(String role, Operation first, Operation... more) {
        grants.add(new DeclaredForm.Grant(role, EnumSet.of(first, more)));
        return self();
    }

    /**
     * Fills in a field from the user whenever a row is created, and locks it. A path through a reference picks the row
     * that has the value: {@code path(Customer::getRep).then(Employee::getEmail), User::name}. Roles named by
     * {@link FieldOptions#editableBy} may choose for themselves.
     */
    public final B fillFromUser(TypedPropertyPath<T, ?> path, Function<User, @Nullable Object> value) {
        fills.add(new DeclaredForm.Fill(PropertyName.of(path), value));
        return self();
    }

    public final B fillFromUser(String path, Function<User, @Nullable Object> value) {
        fills.add(new DeclaredForm.Fill(PropertyName.of(path), value));
        return self();
    }

    /**
     * Runs in the save's transaction when a row is new or when it or one of its inline rows has changed: after the edits
     * are applied, children first, and before validation. As in {@link #computed}, read related rows through their
     * getters.
     */
    public final B beforeSave(BiConsumer<T, User> hook) {
        beforeSave.add((row, user) -> hook.accept(cast(row), user));
        return self();
    }

    abstract B self();

    final DeclaredForm form() {
        return new DeclaredForm(
                List.copyOf(fieldsets),
                List.copyOf(options),
                List.copyOf(computed),
                List.copyOf(inlines),
                List.copyOf(sort),
                List.copyOf(grants),
                List.copyOf(fills),
                List.copyOf(beforeSave));
    }

    private B addFieldset(String heading, List<PropertyName> names) {
        fieldsets.add(new DeclaredForm.Fieldset(heading, names));
        return self();
    }

    private B addOptions(String option, PropertyName name, Consumer<FieldOptions> customizer) {
        FieldOptions field = new FieldOptions();
        customizer.accept(field);
        options.add(new DeclaredForm.Options(option, name, field.options()));
        return self();
    }

    private <C> B addInline(InlineBuilder<C> inline, Consumer<InlineBuilder<C>> customizer) {
        customizer.accept(inline);
        inlines.add(inline.build());
        return self();
    }

    private B addSort(PropertyName name, boolean descending) {
        sort.add(new DeclaredForm.Sort(name, descending));
        return self();
    }

    @SuppressWarnings("unchecked") // A declaration's functions are given rows of its own entity only.
    private T cast(Object row) {
        return (T) row;
    }
}
