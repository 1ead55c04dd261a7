package dev.inlay;

import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.DeclaredSection;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The options that shape a form. Properties are getter references or dotted strings, and an option that lists them adds
 * to its earlier calls, so the two notations mix.
 *
 * @param <T> the entity
 * @param <B> the builder that each option returns
 */
public abstract sealed class FormBuilder<T, B extends FormBuilder<T, B>> extends BehaviourBuilder<T, B>
        permits RowsBuilder, SubtypeBuilder {

    private final List<DeclaredForm.Fieldset> fieldsets = new ArrayList<>();
    private final List<DeclaredForm.Options> options = new ArrayList<>();
    private final List<DeclaredForm.Definition> definitions = new ArrayList<>();
    private final List<DeclaredInline> inlines = new ArrayList<>();
    private final List<String> tabs = new ArrayList<>();
    private final Map<String, SectionOptions> sections = new LinkedHashMap<>();

    FormBuilder() {}

    /** The fields of the form, in order. Without this or a fieldset, all attributes appear in source order. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B fields(TypedPropertyPath<T, ?>... properties) {
        return addFieldset("", PropertyName.all(properties));
    }

    /** Like {@link #fields(TypedPropertyPath...)}, by name. */
    public final B fields(String... properties) {
        return addFieldset("", PropertyName.all(properties));
    }

    /**
     * Leaves attributes out of the default fields, columns and filters, as in {@code exclude(Book::getLegacyCode)}. An
     * option that names one, such as {@code list}, still shows it.
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B exclude(TypedPropertyPath<T, ?>... properties) {
        return addFlag("exclude", PropertyName.all(properties), FieldOption.Flag.EXCLUDED);
    }

    /** Like {@link #exclude(TypedPropertyPath...)}, by name. */
    public final B exclude(String... properties) {
        return addFlag("exclude", PropertyName.all(properties), FieldOption.Flag.EXCLUDED);
    }

    /** A group of fields under a heading. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B fieldset(String heading, TypedPropertyPath<T, ?>... properties) {
        return addFieldset(heading, PropertyName.all(properties));
    }

    /** Like {@link #fieldset(String, TypedPropertyPath...)}, by name. */
    public final B fieldset(String heading, String... properties) {
        return addFieldset(heading, PropertyName.all(properties));
    }

    /** Collapses the fieldset with this heading, or puts it under a condition. */
    public final B section(String heading, Consumer<SectionOptions> options) {
        options.accept(sections.computeIfAbsent(heading, absent -> new SectionOptions()));
        return self();
    }

    /** Puts the fields and inlines that are declared from here on into a tab. Earlier ones stand above the tabs. */
    public final B tab(String label) {
        tabs.add(label);
        return self();
    }

    /** Fields that are shown but that nobody edits. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B readOnly(TypedPropertyPath<T, ?>... properties) {
        return addFlag("readOnly", PropertyName.all(properties), FieldOption.Flag.READ_ONLY);
    }

    /** Like {@link #readOnly(TypedPropertyPath...)}, by name. */
    public final B readOnly(String... properties) {
        return addFlag("readOnly", PropertyName.all(properties), FieldOption.Flag.READ_ONLY);
    }

    /** Sets the label, help text or access rules of one field. */
    public final B field(TypedPropertyPath<T, ?> property, Consumer<FieldOptions> options) {
        return addOptions("field", PropertyName.of(property), options);
    }

    /** Like {@link #field(TypedPropertyPath, Consumer)}, by name. */
    public final B field(String property, Consumer<FieldOptions> options) {
        return addOptions("field", PropertyName.of(property), options);
    }

    /**
     * Keeps the stored rows that meet a condition as they are, with the rows of their inlines, wherever they are reached
     * and for administrators too. An {@link Action} goes by its own {@code when}, which is how a record is reopened.
     *
     * @param reason what users read on a locked record, and when a write is refused
     */
    public final B lock(Scope<T> rows, String reason) {
        return lock(rows, reason, lock -> {});
    }

    /** A lock that leaves some fields or inlines open, or does not bind some roles. */
    public final B lock(Scope<T> rows, String reason, Consumer<LockOptions<T>> exceptions) {
        LockOptions<T> lock = new LockOptions<>();
        exceptions.accept(lock);
        return add(lock.declare(rows, reason));
    }

    /**
     * Defines a read-only value that {@code list} and {@code fields} can name. A getter that is not persistent needs no
     * definition. The function sees the whole entity, whatever the user may view. Lazy references and
     * collections are loaded on use, for a page of rows at once.
     */
    public final <V> B computed(String name, Class<V> type, BiFunction<T, User, @Nullable V> function) {
        definitions.add(new DeclaredForm.Computed(name, type, (row, user) -> function.apply(cast(row), user)));
        return self();
    }

    /** Defines a sortable number that {@code list} and {@code fields} can name: the related rows that the user may view. */
    public final B count(String name, TypedPropertyPath<T, ?> rows) {
        definitions.add(new DeclaredForm.Count(name, PropertyName.of(rows)));
        return self();
    }

    /** Like {@link #count}, for the sum of a number across a collection: {@code ofMany(Order::getLines).then(Line::getUnits)}. */
    public final B sum(String name, TypedPropertyPath<T, ? extends Number> numbers) {
        definitions.add(new DeclaredForm.Sum(name, PropertyName.of(numbers)));
        return self();
    }

    /**
     * Edits a collection's rows as a table inside this form, and saves them with it. The rows of a many-to-many can be
     * linked and unlinked too, and are never deleted.
     */
    public final <C> B tabular(TypedPropertyPath<T, ? extends Collection<C>> children) {
        return tabular(children, inline -> {});
    }

    /** Like {@link #tabular(TypedPropertyPath)}, with options for the rows. */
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

    /** Like {@link #stacked(TypedPropertyPath)}, with options for the rows. */
    public final <C> B stacked(
            TypedPropertyPath<T, ? extends Collection<C>> children, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.STACKED), options);
    }

    /** Edits the rows that refer to this one as one small form each. This entity need not map a collection of them. */
    public final <C> B stacked(Class<C> child, Consumer<InlineBuilder<C>> options) {
        return addInline(new InlineBuilder<>(child, DeclaredInline.Style.STACKED), options);
    }

    /** Like {@link #stacked(TypedPropertyPath, Consumer)}, for a collection that has no getter. */
    public final B stacked(String children, Consumer<InlineBuilder<Object>> options) {
        return addInline(new InlineBuilder<>(PropertyName.of(children), DeclaredInline.Style.STACKED), options);
    }

    /** Edits the row at the other end of a one-to-one inside this form. It may be absent. */
    public final <C> B oneToOne(TypedPropertyPath<T, C> row) {
        return oneToOne(row, inline -> {});
    }

    /** Like {@link #oneToOne(TypedPropertyPath)}, with options for the row. */
    public final <C> B oneToOne(TypedPropertyPath<T, C> row, Consumer<InlineBuilder<C>> options) {
        return addInline(
                new InlineBuilder<C>(PropertyName.of(row), DeclaredInline.Style.ONE_TO_ONE).atMost(1), options);
    }

    final DeclaredForm form() {
        Map<String, DeclaredSection> built = new LinkedHashMap<>();
        sections.forEach((heading, section) -> built.put(heading, section.build()));
        return new DeclaredForm(
                List.copyOf(fieldsets),
                List.copyOf(tabs),
                Collections.unmodifiableMap(built),
                List.copyOf(options),
                List.copyOf(definitions),
                List.copyOf(inlines),
                List.copyOf(fills),
                behaviours());
    }

    private String openTab() {
        return tabs.isEmpty() ? "" : tabs.getLast();
    }

    private B addFieldset(String heading, List<PropertyName> names) {
        fieldsets.add(new DeclaredForm.Fieldset(openTab(), heading, names));
        return self();
    }

    private B addFlag(String option, List<PropertyName> names, FieldOption.Flag flag) {
        names.forEach(name -> addOptions(option, name, field -> field.with(flag)));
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
        inlines.add(inline.build(openTab()));
        return self();
    }
}
