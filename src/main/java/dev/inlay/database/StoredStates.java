package dev.inlay.database;

import dev.inlay.model.Accessor;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * What the entities of a save held before it began. The save keeps this on its thread for the application's code.
 *
 * @param states for an entity, its values by top-level attribute, or none if it is new
 */
public record StoredStates(Model model, Function<Object, Optional<Map<String, @Nullable Object>>> states) {
    private static final ThreadLocal<StoredStates> CURRENT = new ThreadLocal<>();

    public static StoredStates current() {
        StoredStates current = CURRENT.get();
        if (current == null) {
            throw new IllegalStateException("Stored values are known only to the code that Inlay runs for a save.");
        }
        return current;
    }

    public <R> R during(Supplier<R> work) {
        StoredStates outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }

    /** Work to run when the save is over. It keeps the state of one row, and hold of no others. */
    @SuppressWarnings("ReferenceEquality") // An entity may define equality as it likes.
    public Runnable keptFor(Object row, Runnable work) {
        Optional<Map<String, @Nullable Object>> state = states.apply(row);
        StoredStates kept = new StoredStates(model, asked -> {
            Assert.state(asked == row, "After the commit, only the hook's own row has stored values.");
            return state;
        });
        return () -> kept.during(() -> {
            work.run();
            return true;
        });
    }

    public @Nullable Object value(Object row, String dotted) {
        AttributePath path = paths(row, dotted).getFirst();
        Accessor accessor = path.last().accessor();
        for (String name = path.toString(); !name.equals(dotted); name = name.substring(0, name.lastIndexOf('.'))) {
            accessor = ((Accessor.Embedded) accessor).whole();
        }
        Optional<Object> owner = Optional.of(row);
        for (Relation step : path.steps()) {
            owner = stored(owner, step.name(), ((Attribute) step).accessor());
        }
        return stored(owner, path.last().name(), accessor).orElse(null);
    }

    public boolean hasChanged(Object row, String dotted) {
        return paths(row, dotted).stream().anyMatch(path -> hasChanged(row, path));
    }

    private boolean hasChanged(Object row, AttributePath path) {
        SingularAttribute attribute = (SingularAttribute) path.last();
        Object before = value(row, path.toString());
        Object now = path.valueIn(Hibernate.unproxy(row)).orElse(null);
        if (before == null || now == null) {
            return before != null || now != null;
        }
        boolean opaque =
                attribute instanceof ValueAttribute plain && plain.type().kind() == ValueType.Kind.OPAQUE;
        return opaque
                ? !Objects.deepEquals(before, now)
                : !attribute.read(before).equals(attribute.read(now));
    }

    /** A state lacks the key, and what is loaded lazily and has not been: neither can have changed. */
    private Optional<Object> stored(Optional<Object> reached, String name, Accessor accessor) {
        return reached.map(Hibernate::unproxy)
                .flatMap(owner -> states.apply(owner)
                        .map(state -> state.containsKey(name.split("\\.", 2)[0])
                                ? accessor.getFromState(state)
                                : accessor.get(owner)));
    }

    /** An embedded value has one for each of its parts. */
    private List<AttributePath> paths(Object row, String dotted) {
        EntityModel entity = model.entity(Hibernate.getClass(row))
                .orElseThrow(() -> new IllegalArgumentException("%s is no entity, and so has no stored values."
                        .formatted(row.getClass().getSimpleName())));
        List<Attribute> parts = entity.partsOf(dotted);
        List<AttributePath> paths = parts.isEmpty()
                ? List.of(entity.path(dotted))
                : parts.stream().map(AttributePath::of).toList();
        if (paths.stream().anyMatch(AttributePath::isToMany)) {
            throw new IllegalArgumentException("'%s' is a collection. Ask in the hooks of its rows.".formatted(dotted));
        }
        return paths;
    }
}
