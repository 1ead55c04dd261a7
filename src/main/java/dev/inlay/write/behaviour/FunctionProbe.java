package dev.inlay.write.behaviour;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Inline;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Finds out what the function of an inline's row reads, by calling it while something else stands in for a part of the record.
 * A stand-in goes straight into the Java field and out again, so neither a setter nor a flush ever sees it.
 */
record FunctionProbe(Inline inline) {

    /** Whether a function goes to its parent's collection for this row. */
    boolean readsSiblings(DerivedField field, Object row) {
        Object parent = parentOf(row);
        if (parent == null || collections().isEmpty()) {
            return false;
        }
        if (!Hibernate.isInitialized(parent)) {
            field.answer(row);
            if (!Hibernate.isInitialized(parent)) {
                return false;
            }
        }
        AtomicBoolean touched = new AtomicBoolean();
        Object real = Hibernate.unproxy(parent);
        AtomicBoolean over = new AtomicBoolean();
        List<Runnable> undo = new ArrayList<>();
        undo.add(() -> over.set(true));
        for (Collection<Object> rows : collectionsOf(real)) {
            // One that is kept out of reach may be read unnoticed.
            exchange(real, rows, tripwire(rows, touched, over)).ifPresentOrElse(undo::add, () -> touched.set(true));
        }
        during(undo, () -> field.answer(row));
        return touched.get();
    }

    /** Whether a function loads the row's parent, or answers otherwise without it. */
    boolean readsParent(DerivedField field, Object row) {
        Object parent = parentOf(row);
        if (parent == null) {
            return false;
        }
        boolean wasLoaded = Hibernate.isInitialized(parent);
        Optional<Value> answer = field.answer(row);
        if (!wasLoaded) {
            return Hibernate.isInitialized(parent);
        }
        return exchange(row, parent, null)
                .map(undo -> !during(List.of(undo), () -> field.answer(row)).equals(answer))
                .orElse(true);
    }

    /** Lets a parent's collections seem to lack some rows, until the results are run. */
    List<Runnable> hide(Object parent, Set<Object> hidden) {
        List<Runnable> undo = new ArrayList<>();
        for (Collection<Object> rows : collectionsOf(parent)) {
            Collection<Object> rest = CollectionFactory.createApproximateCollection(rows, rows.size());
            rows.stream()
                    .filter(row -> !hidden.contains(Hibernate.unproxy(row)))
                    .forEach(rest::add);
            exchange(parent, rows, rest).ifPresent(undo::add);
        }
        return undo;
    }

    /** It may be a proxy. */
    @Nullable
    Object parentOf(Object row) {
        return inline.ownership()
                .toParent()
                .map(reference -> reference.accessor().get(row))
                .orElse(null);
    }

    /** Those that can hold the inline's rows. An inline need not be declared by one. */
    List<Collection<Object>> collectionsOf(Object parent) {
        return collections().stream()
                .map(collection -> collection.accessor().collectionOf(parent))
                .toList();
    }

    static <T> T during(List<Runnable> undo, Supplier<T> work) {
        try {
            return work.get();
        } finally {
            undo.reversed().forEach(Runnable::run);
        }
    }

    private List<CollectionAttribute> collections() {
        return inline.parent().entity().attributes(CollectionAttribute.class).stream()
                .filter(collection ->
                        !collection.manyToMany() && collection.target().overlaps(inline.entity()))
                .toList();
    }

    /** It ends the function at its first use, so that no row is loaded. For code that keeps it, it then acts as the collection. */
    private static Object tripwire(Collection<?> like, AtomicBoolean touched, AtomicBoolean over) {
        Class<?> type = like instanceof SortedSet ? SortedSet.class : like instanceof Set ? Set.class : List.class;
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (over.get()) {
                return ReflectionUtils.invokeMethod(method, like, arguments);
            }
            touched.set(true);
            throw new UnsupportedOperationException();
        });
    }

    /** Returns what puts the value back, or nothing if no field has it. */
    @SuppressWarnings("ReferenceEquality")
    private static Optional<Runnable> exchange(Object holder, Object value, @Nullable Object standIn) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                holder.getClass(),
                fields::add,
                field -> !Modifier.isStatic(field.getModifiers())
                        && field.getType().isInstance(value)
                        && (standIn == null || field.getType().isInstance(standIn))
                        && field.trySetAccessible()
                        && ReflectionUtils.getField(field, holder) == value);
        fields.forEach(field -> ReflectionUtils.setField(field, holder, standIn));
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(() -> fields.forEach(field -> ReflectionUtils.setField(field, holder, value)));
    }
}
