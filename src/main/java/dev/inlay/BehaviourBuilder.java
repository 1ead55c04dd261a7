package dev.inlay;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.Behaviour.Phase;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.PropertyName;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The options that say what happens when rows are written. They hold on every way of writing, and run in the save's
 * transaction in this order: values from the user, {@code onChange}, {@code before} hooks, generated values, validation, the
 * SQL, and {@code after} hooks. Where an attribute has no getter, {@link Admin#attribute} names it.
 *
 * @param <T> the entity
 * @param <B> the builder that each option returns
 */
public abstract sealed class BehaviourBuilder<T, B extends BehaviourBuilder<T, B>> permits FormBuilder {

    final List<DeclaredForm.Fill> fills = new ArrayList<>();
    private final List<Behaviour> behaviours = new ArrayList<>();

    BehaviourBuilder() {}

    /**
     * Fills in a field from the user whenever a row is created, and locks it. A path through a reference picks the row
     * that has the value: {@code path(Customer::getRep).then(Employee::getEmail), User::name}. Roles named by
     * {@link FieldOptions#editableBy} may choose for themselves.
     */
    public final B fillFromUser(TypedPropertyPath<T, ?> path, Function<User, @Nullable Object> value) {
        fills.add(new DeclaredForm.Fill(PropertyName.of(path), value, true));
        return self();
    }

    /** Like {@link #fillFromUser(TypedPropertyPath, Function)}, by name. */
    public final B fillFromUser(String path, Function<User, @Nullable Object> value) {
        return fillFromUser(Admin.attribute(path), value);
    }

    /** Like {@link #fillFromUser(TypedPropertyPath, Function)}, but only as a default that the user can change. */
    public final B initial(TypedPropertyPath<T, ?> path, Function<User, @Nullable Object> value) {
        fills.add(new DeclaredForm.Fill(PropertyName.of(path), value, false));
        return self();
    }

    /**
     * Fills in a field whenever another is given a new value, unless the same write gives both. A form shows the result at
     * once, and the user can overtype it: {@code onChange(Line::getBook, Line::getPrice, line -> line.getBook().getPrice())}.
     * Emptying the other field fills in nothing.
     */
    public final <V> B onChange(
            TypedPropertyPath<T, ?> changed, TypedPropertyPath<T, V> field, Function<T, @Nullable V> value) {
        return add(new Behaviour.OnChange(
                PropertyName.of(changed), PropertyName.of(field), row -> value.apply(cast(row))));
    }

    /** Makes a field optional, and gives it a value if it is left empty. This suits keys too. */
    public final <V> B whenEmpty(TypedPropertyPath<T, V> field, Function<T, @Nullable V> value) {
        return add(new Behaviour.WhenEmpty(PropertyName.of(field), row -> value.apply(cast(row))));
    }

    /**
     * Computes a stored, read-only field on each save, before validation. In a {@link AdminBuilder#tree} the descendants
     * of a changed row are computed again too.
     */
    public final <V> B derive(TypedPropertyPath<T, V> field, Function<T, @Nullable V> value) {
        return add(new Behaviour.Derive(PropertyName.of(field), row -> value.apply(cast(row))));
    }

    /** Fills a field that is left empty with a unique slug: "Crème brûlée" gives {@code creme-brulee}, then {@code creme-brulee-2}. */
    public final B slug(TypedPropertyPath<T, String> field, TypedPropertyPath<T, ?> from) {
        return add(new Behaviour.Slug(PropertyName.of(field), PropertyName.of(from)));
    }

    /** Numbers new rows 1, 2, 3 within each value of a group. No number is given twice, even after a deletion. */
    public final B number(TypedPropertyPath<T, ? extends Number> field, TypedPropertyPath<T, ?> group) {
        return add(new Behaviour.Numbering(PropertyName.of(field), PropertyName.of(group), Optional.empty()));
    }

    /** Numbers new rows within each value of a group, and stores a text made from the number, such as {@code PD-7}. */
    public final B number(
            TypedPropertyPath<T, String> field, TypedPropertyPath<T, ?> group, BiFunction<T, Long, String> format) {
        return add(new Behaviour.Numbering(
                PropertyName.of(field),
                PropertyName.of(group),
                Optional.of((row, number) -> format.apply(cast(row), number))));
    }

    /** Read-only fields that record a row's creation: a date or time gets the time, and a text the user's name. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B stampCreated(TypedPropertyPath<T, ?>... fields) {
        PropertyName.all(fields).forEach(field -> add(new Behaviour.Stamp(field, false)));
        return self();
    }

    /** Like {@link #stampCreated}, on every save that changes the row or its inline rows. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final B stampUpdated(TypedPropertyPath<T, ?>... fields) {
        PropertyName.all(fields).forEach(field -> add(new Behaviour.Stamp(field, true)));
        return self();
    }

    /** Refuses a row for which a rule does not hold, with a message beside a field. Rules run once each field is valid. */
    public final B validate(TypedPropertyPath<T, ?> field, Predicate<T> holds, String message) {
        return add(new Behaviour.Rule(Optional.of(PropertyName.of(field)), row -> holds.test(cast(row)), message));
    }

    /** Refuses a row for which a rule does not hold, with a message on the row as a whole. */
    public final B validate(Predicate<T> holds, String message) {
        return add(new Behaviour.Rule(Optional.empty(), row -> holds.test(cast(row)), message));
    }

    /**
     * Runs when a row is new, or when it or one of its inline rows has changed: after the edits are applied, children
     * first. Like every hook in the transaction it can throw a {@link RefusedException}.
     */
    public final B beforeSave(BiConsumer<T, User> hook) {
        return hook(Phase.BEFORE, EnumSet.of(Operation.ADD, Operation.CHANGE), hook);
    }

    /** Runs for each row before it is added, changed or deleted. */
    public final B before(Operation operation, BiConsumer<T, User> hook) {
        return hook(Phase.BEFORE, EnumSet.of(operation), hook);
    }

    /** Runs for each row once its SQL is sent, so that a new one has its key. The save can still be refused. */
    public final B after(Operation operation, BiConsumer<T, User> hook) {
        return hook(Phase.AFTER, EnumSet.of(operation), hook);
    }

    /** Runs for each row once the save is committed, as sending a mail should. The entity is detached by then. */
    public final B afterCommit(Operation operation, BiConsumer<T, User> hook) {
        return hook(Phase.AFTER_COMMIT, EnumSet.of(operation), hook);
    }

    /**
     * Narrows a picker by another field: {@code choices(Reading::getMonitor, Monitor::getSite, Reading::getSite)} offers
     * and accepts only the monitors of the reading's site. In an inline the other field can be one of the parent's.
     */
    public final <R, V> B choices(
            TypedPropertyPath<T, R> reference, TypedPropertyPath<R, V> whose, TypedPropertyPath<T, V> equals) {
        return add(new Behaviour.Choices(PropertyName.of(reference), PropertyName.of(whose), PropertyName.of(equals)));
    }

    /**
     * Gives a text the editor and validation of a Java type that depends on another field, for attribute-and-value rows:
     * {@code typedBy(Spec::getValue, Spec::getAttribute, Attribute::javaType)}. The canonical text is stored.
     */
    @SuppressWarnings("unchecked") // The function is given the values of that other field only.
    public final <V> B typedBy(
            TypedPropertyPath<T, String> field, TypedPropertyPath<T, V> by, Function<V, Class<?>> type) {
        return add(new Behaviour.TypedBy(PropertyName.of(field), PropertyName.of(by), value -> type.apply((V) value)));
    }

    /** Keeps the name of an uploaded file in a text attribute, and downloads the file under it. */
    public final B fileName(TypedPropertyPath<T, byte[]> content, TypedPropertyPath<T, String> name) {
        return add(new Behaviour.FileName(PropertyName.of(content), PropertyName.of(name)));
    }

    abstract B self();

    final B add(Behaviour behaviour) {
        behaviours.add(behaviour);
        return self();
    }

    final List<Behaviour> behaviours() {
        return List.copyOf(behaviours);
    }

    @SuppressWarnings("unchecked") // A declaration's functions are given rows of its own entity only.
    final T cast(Object row) {
        return (T) row;
    }

    private B hook(Phase phase, Set<Operation> operations, BiConsumer<T, User> hook) {
        return add(new Behaviour.Hook(phase, operations, (row, user) -> hook.accept(cast(row), user)));
    }
}
