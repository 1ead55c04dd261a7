package dev.inlay;

import dev.inlay.approval.ApprovalOptions;
import dev.inlay.declaration.ApprovalDeclaration;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The options that an entity's own screens share with an inline: the order of the rows, who may do what, and subtypes.
 *
 * @param <T> the entity
 * @param <B> the builder that each option returns
 */
public abstract sealed class RowsBuilder<T, B extends RowsBuilder<T, B>> extends FormBuilder<T, B>
        permits AdminBuilder, InlineBuilder {

    private final List<DeclaredRows.Sort> sort = new ArrayList<>();
    private final List<DeclaredRows.Grant> grants = new ArrayList<>();
    private final Map<Class<?>, SubtypeBuilder<?>> subtypes = new LinkedHashMap<>();

    RowsBuilder() {}

    /** The order of the rows until the user picks another. Further calls break ties, and the key breaks the last. */
    public final B sort(TypedPropertyPath<T, ?> property) {
        sort.add(new DeclaredRows.Sort(PropertyName.of(property), false));
        return self();
    }

    /** Like {@link #sort(TypedPropertyPath)}, by name. */
    public final B sort(String property) {
        return sort(Admin.attribute(property));
    }

    /** Like {@link #sort(TypedPropertyPath)}, with the largest or latest first. */
    public final B sortDescending(TypedPropertyPath<T, ?> property) {
        sort.add(new DeclaredRows.Sort(PropertyName.of(property), true));
        return self();
    }

    /** Like {@link #sortDescending(TypedPropertyPath)}, by name. */
    public final B sortDescending(String property) {
        return sortDescending(Admin.attribute(property));
    }

    /**
     * Lets a role, named without the {@code ROLE_} prefix, perform these operations. On an inline this can only narrow
     * what the parent and the child's own {@link Admin} allow. Viewing includes exporting, and adding or changing includes importing.
     */
    public final B allow(String role, Operation first, Operation... more) {
        grants.add(new DeclaredRows.Grant(role, EnumSet.of(first, more), Optional.empty()));
        return self();
    }

    /**
     * Lets a role add, change or delete only some of the rows that it may view, such as its own or the drafts. A change and
     * a deletion are judged on the stored row, and an addition on the row that it stores.
     */
    public final B allow(String role, Function<User, Scope<T>> rows, Operation first, Operation... more) {
        grants.add(new DeclaredRows.Grant(role, EnumSet.of(first, more), Optional.of(rows::apply)));
        return self();
    }

    /**
     * Holds each save that changes a field, or the rows of an inline, until someone else with a role has approved it. That
     * includes a new record that is given a value there. It holds wherever the entity's rows are written, for administrators too.
     */
    public final B needsApproval(TypedPropertyPath<T, ?> field, String role) {
        return needsApproval(field, role, rule -> {});
    }

    /** The same, only for some rows or not for some roles. */
    public final B needsApproval(TypedPropertyPath<T, ?> field, String role, Consumer<ApprovalOptions<T>> options) {
        return add(new ApprovalDeclaration<>(role, options).forField(PropertyName.of(field)));
    }

    /** Holds each addition, each change or each deletion until someone else with a role has approved it. */
    public final B needsApproval(Operation operation, String role) {
        return needsApproval(operation, role, rule -> {});
    }

    /** The same, only for some rows or not for some roles. */
    public final B needsApproval(Operation operation, String role, Consumer<ApprovalOptions<T>> options) {
        return add(new ApprovalDeclaration<>(role, options).forOperations(operation));
    }

    /** Holds each addition and each change after which the row meets a condition, until someone else with a role has approved it. */
    public final B needsApproval(Scope<T> rows, String role) {
        return needsApproval(rows, role, rule -> {});
    }

    /** The same, but not for some roles. */
    public final B needsApproval(Scope<T> rows, String role, Consumer<ApprovalOptions<T>> options) {
        return add(new ApprovalDeclaration<T>(role, options.andThen(rule -> rule.when(rows)))
                .forOperations(Operation.ADD, Operation.CHANGE));
    }

    /** Options for the rows of one subclass. Without any, its own attributes follow the common fields. */
    @SuppressWarnings("unchecked") // Each builder is kept under the class that it is for.
    public final <S extends T> B subtype(Class<S> subtype, Consumer<SubtypeBuilder<S>> options) {
        options.accept((SubtypeBuilder<S>) subtypes.computeIfAbsent(subtype, type -> new SubtypeBuilder<S>()));
        return self();
    }

    final DeclaredRows rows() {
        Map<Class<?>, DeclaredForm> forms = new LinkedHashMap<>();
        subtypes.forEach((type, builder) -> forms.put(type, builder.form()));
        return new DeclaredRows(form(), Collections.unmodifiableMap(forms), List.copyOf(sort), List.copyOf(grants));
    }
}
