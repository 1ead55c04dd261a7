package dev.inlay.write.pipeline;

import dev.inlay.hibernate.LinkList;
import dev.inlay.hibernate.MemberIndex;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.registry.Ownership;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** Keeps both sides of a relation in step. Entities are compared by identity, as their own equals may do anything. */
final class RelationSides {

    /** A row whose reference no longer leads to the holder of a collection, unless it has been pointed back since. */
    private record Leaver(Object entity, ReferenceAttribute reference, Object former) {
        @SuppressWarnings("ReferenceEquality")
        boolean isGone() {
            Object now = reference.accessor().get(entity);
            return now != former && (now == null || !isSame(now, Hibernate.unproxy(former)));
        }
    }

    private final MemberIndex members = new MemberIndex();
    private final IdentityHashMap<Collection<Object>, List<Leaver>> leavers = new IdentityHashMap<>(4);

    /** Hangs a new or a linked child on its parent. */
    void attach(Ownership ownership, Object parent, Object child) {
        ownership.toParent().ifPresent(reference -> reference.accessor().set(child, parent));
        switch (ownership) {
            case Ownership.Children children ->
                children.collection().ifPresent(collection -> members.add(collection.of(parent), child));
            case Ownership.Linked linked -> link(linked.attribute(), parent, child);
            case Ownership.Single single -> single.attribute().accessor().set(parent, child);
            case Ownership.Elements elements -> {}
        }
    }

    /** Takes children off their parent, where a cascade would otherwise bring them back. */
    static void detach(Ownership ownership, Object parent, Collection<Object> rows) {
        switch (ownership) {
            case Ownership.Children children ->
                children.collection().ifPresent(collection -> remove(collection.of(parent), rows));
            case Ownership.Linked linked -> unlink(linked.attribute(), parent, rows);
            case Ownership.Single single -> single.attribute().accessor().set(parent, null);
            case Ownership.Elements elements -> {}
        }
    }

    /** Adds to the side of a many-to-many that is written, and to the other if that is loaded. */
    void link(CollectionAttribute collection, Object owner, Object target) {
        Object real = Hibernate.unproxy(target);
        side(collection, owner).ifPresent(rows -> members.add(rows, real));
        collection
                .otherSide(owner.getClass())
                .flatMap(other -> side(other, real))
                .ifPresent(rows -> members.add(rows, owner));
    }

    static void unlink(CollectionAttribute collection, Object owner, Collection<Object> targets) {
        if (targets.isEmpty()) {
            return;
        }
        List<Object> real = targets.stream().map(Hibernate::unproxy).toList();
        side(collection, owner).ifPresent(rows -> remove(rows, real));
        collection
                .otherSide(owner.getClass())
                .ifPresent(other ->
                        real.forEach(target -> side(other, target).ifPresent(rows -> remove(rows, List.of(owner)))));
    }

    /** Sets a reference, and mends the collections that mirror it where they are loaded. Call {@link #finishMoves} afterwards. */
    void point(Object entity, ReferenceAttribute reference, @Nullable Object target) {
        Object former = reference.accessor().get(entity);
        if (former != null) {
            // Taking a row out of a collection that removes its orphans would delete it, where it is only meant to
            // move.
            mirrors(entity, reference, former, mirror -> !mirror.removesOrphans())
                    .forEach(rows -> leavers.computeIfAbsent(rows, absent -> new ArrayList<>())
                            .add(new Leaver(entity, reference, former)));
        }
        reference.accessor().set(entity, target);
        mirrors(entity, reference, target, mirror -> true).forEach(rows -> members.add(rows, entity));
    }

    /** Takes the rows that have been pointed elsewhere out of their former collections, in one pass over each. */
    void finishMoves() {
        leavers.forEach((rows, left) -> remove(
                rows, left.stream().filter(Leaver::isGone).map(Leaver::entity).toList()));
        leavers.clear();
    }

    /** Takes rows that are about to be deleted out of the one-to-ones and collections that hold them, in one pass over each. */
    static void release(Model model, Collection<Object> entities) {
        IdentityHashMap<Collection<Object>, List<Object>> leaving = new IdentityHashMap<>();
        for (Object entity : entities) {
            EntityModel type = model.entityOf(entity);
            for (ReferenceAttribute reference : type.attributes(ReferenceAttribute.class)) {
                mirrors(entity, reference, reference.accessor().get(entity), mirror -> true)
                        .forEach(rows -> leaving.computeIfAbsent(rows, absent -> new ArrayList<>())
                                .add(entity));
                releaseOneToOne(entity, reference);
            }
            for (CollectionAttribute collection : type.attributes(CollectionAttribute.class)) {
                // Emptied, so that a cascade cannot take the shared rows along.
                if (collection.manyToMany()) {
                    unlink(collection, entity, List.copyOf(collection.of(entity)));
                }
            }
        }
        leaving.forEach(RelationSides::remove);
    }

    /** Reorders a list in place, so that Hibernate sees which indexes changed. */
    static void reorder(Collection<Object> collection, List<Object> order) {
        List<Object> list = (List<Object>) collection;
        list.removeIf(Objects::isNull);
        List<Object> before = list.stream().map(Hibernate::unproxy).toList();
        List<Object> after = RowOrderPlanner.permuted(before, order);
        for (int i = 0; i < after.size(); i++) {
            if (!isSame(before.get(i), after.get(i))) {
                list.set(i, after.get(i));
            }
        }
    }

    private static void releaseOneToOne(Object entity, ReferenceAttribute reference) {
        Object target = reference.accessor().get(entity);
        if (target == null || !Hibernate.isInitialized(target)) {
            return;
        }
        for (ReferenceAttribute mirror : reference.target().attributes(ReferenceAttribute.class)) {
            Object held = reference.name().equals(mirror.mappedBy())
                    ? mirror.accessor().get(target)
                    : null;
            if (held != null && isSame(held, entity)) {
                mirror.accessor().set(target, null);
            }
        }
    }

    /** One side of a many-to-many, unless it only mirrors the other and is not loaded. */
    private static Optional<Collection<Object>> side(CollectionAttribute collection, Object holder) {
        return collection.mappedBy() == null
                ? Optional.of(LinkList.of(holder, collection.name(), collection.of(holder)))
                : Optional.of(collection.of(holder)).filter(Hibernate::isInitialized);
    }

    private static List<Collection<Object>> mirrors(
            Object entity,
            ReferenceAttribute reference,
            @Nullable Object target,
            Predicate<CollectionAttribute> wanted) {
        if (target == null
                || reference.target().attributes(CollectionAttribute.class).isEmpty()) {
            return List.of();
        }
        // The index of a list is written by its owner, so such a list has to be loaded.
        return reference.target().attributes(CollectionAttribute.class).stream()
                .filter(mirror -> reference.name().equals(mirror.mappedBy())
                        && mirror.to().javaType().isInstance(entity))
                .filter(wanted)
                .filter(mirror -> mirror.indexed()
                        || (Hibernate.isInitialized(target) && Hibernate.isInitialized(mirror.of(target))))
                .map(mirror -> mirror.of(Hibernate.unproxy(target)))
                .toList();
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
