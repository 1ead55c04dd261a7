package dev.inlay.write;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.registry.Ownership;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Keeps both sides of a relation in step. Entities are compared by identity, as their own equals may do anything. */
final class Relations {

    private Relations() {}

    /** Hangs a new child on its parent. */
    static void attach(Ownership ownership, Object parent, Object child) {
        ownership.reference().ifPresent(reference -> reference.accessor().set(child, parent));
        ownership.collection().ifPresent(collection -> add(collection.of(parent), child));
    }

    /** Takes children out of their parent's collection, where a cascade would otherwise bring them back. */
    static void detach(Ownership ownership, Object parent, Collection<Object> children) {
        ownership.collection().ifPresent(collection -> remove(collection.of(parent), children));
    }

    /** Sets a reference, and mends the collections that mirror it where they are loaded. */
    static void point(Object entity, ReferenceAttribute reference, @Nullable Object target) {
        // Taking a row out of a collection that removes its orphans would delete it, where it is only meant to move.
        mirrors(entity, reference, reference.accessor().get(entity), mirror -> !mirror.removesOrphans())
                .forEach(rows -> remove(rows, List.of(entity)));
        reference.accessor().set(entity, target);
        mirrors(entity, reference, target, mirror -> true).forEach(rows -> add(rows, entity));
    }

    /** Takes a row that is about to be deleted out of every loaded collection that mirrors one of its references. */
    static void release(EntityModel model, Object entity) {
        for (ReferenceAttribute reference : model.attributes(ReferenceAttribute.class)) {
            mirrors(entity, reference, reference.accessor().get(entity), mirror -> true)
                    .forEach(rows -> remove(rows, List.of(entity)));
        }
    }

    private static List<Collection<Object>> mirrors(
            Object entity,
            ReferenceAttribute reference,
            @Nullable Object target,
            java.util.function.Predicate<CollectionAttribute> wanted) {
        if (target == null || !Hibernate.isInitialized(target)) {
            return List.of();
        }
        return reference.target().attributes(CollectionAttribute.class).stream()
                .filter(mirror -> reference.name().equals(mirror.mappedBy())
                        && mirror.to().javaType().isInstance(entity))
                .filter(wanted)
                .map(mirror -> mirror.of(target))
                .filter(Hibernate::isInitialized)
                .toList();
    }

    private static void add(Collection<Object> rows, Object entity) {
        // The entity's own setter may have done it already. A list that is not loaded queues the addition instead.
        if (!Hibernate.isInitialized(rows) || rows.stream().noneMatch(row -> isSame(row, entity))) {
            rows.add(entity);
        }
    }

    private static void remove(Collection<Object> rows, Collection<Object> entities) {
        Set<Object> unwanted = Collections.newSetFromMap(new IdentityHashMap<>());
        unwanted.addAll(entities);
        rows.removeIf(row -> Hibernate.isInitialized(row) && unwanted.contains(Hibernate.unproxy(row)));
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Object row, Object entity) {
        return Hibernate.isInitialized(row) && Hibernate.unproxy(row) == entity;
    }
}
