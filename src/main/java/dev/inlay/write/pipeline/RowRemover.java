package dev.inlay.write.pipeline;

import dev.inlay.Operation;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Precedence;
import dev.inlay.read.deletion.DeletionCohorts;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Inline;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.check.DeletionLocks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Removes rows together with the rows of their inlines and cascades, provided that the user may delete them all. */
final class RowRemover {

    private final SaveContext context;
    private final Access access;
    private final DeletionLocks locks;
    private final DeletionCohorts cohorts;
    private final Consumer<HookRunner.Written> beforeHooks;
    private final Set<Object> removed = Collections.newSetFromMap(new IdentityHashMap<>());

    RowRemover(SaveContext context, Consumer<HookRunner.Written> beforeHooks) {
        this.context = context;
        this.access = context.access();
        this.locks = new DeletionLocks(context);
        this.cohorts = new DeletionCohorts(context.queries());
        this.beforeHooks = row -> {
            // A hook may send statements of its own, such as one that gives the children to another parent.
            if (row.rules().hasHookBefore(row.operation())) {
                cohorts.dissolve();
            }
            beforeHooks.accept(row);
        };
    }

    static boolean isHeldByParent(Inline inline) {
        return inline.ownership() instanceof Ownership.Single single && single.isHeldByParent();
    }

    static void remove(SaveContext context, Collection<Object> rows) {
        RelationSides.release(context.model(), rows);
        // Removing runs the entity's callbacks at once, which an evaluation must not.
        if (context.stores()) {
            for (Object row : referrersFirst(context.model(), rows)) {
                // Loaded, so that the history has their values.
                context.model()
                        .entityOf(row)
                        .elementCollections()
                        .forEach(elements -> Hibernate.initialize(elements.of(row)));
                context.session().remove(row);
            }
        }
    }

    /** Hibernate spends an update on each row that refers to one which was removed before it. */
    private static List<Object> referrersFirst(Model model, Collection<Object> rows) {
        Map<RowId, Object> byId = new LinkedHashMap<>();
        Precedence<RowId> order = new Precedence<>();
        for (Object row : rows) {
            EntityModel type = model.entityOf(row);
            RowId id = new RowId(type, type.key().ofEntity(row).orElseThrow());
            byId.put(id, row);
            for (ReferenceAttribute reference : type.attributes(ReferenceAttribute.class)) {
                if (!reference.isInverse()
                        && reference.target().root().equals(type.root())
                        && reference.read(reference.accessor().get(row)) instanceof Value.Link link) {
                    order.add(id, new RowId(type, link.key()));
                }
            }
        }
        return order.layers(List.copyOf(byId.keySet())).stream()
                .flatMap(List::stream)
                .flatMap(id -> Stream.ofNullable(byId.get(id)))
                .toList();
    }

    /** Returns the rows that leave the database, at whatever depth. */
    Set<Object> removeAll(ChangeTrees roots) {
        cohorts.add(
                roots.nodes().getFirst().source().entity(),
                roots.nodes().stream()
                        .filter(ChangeNode::erases)
                        .map(ChangeNode::key)
                        .toList());
        // One by one, so that a refusal from below is laid on the right record.
        for (ChangeNode root : roots.nodes()) {
            // An earlier one may have taken it along.
            if (!removed.contains(root.entity())) {
                remove(List.of(root));
            }
        }
        roots.tree().flatMap(node -> node.children().values().stream()).forEach(this::remove);
        return removed;
    }

    /** Removes those of some siblings that are to go. */
    private void remove(List<ChangeNode> siblings) {
        List<ChangeNode> going = siblings.stream().filter(ChangeNode::deletes).toList();
        if (going.isEmpty()) {
            return;
        }
        ChangeNode first = going.getFirst();
        going.stream()
                .filter(node -> !node.unlinks())
                .forEach(node -> HookRunner.Written.of(node).ifPresent(beforeHooks));
        List<ChangeNode> leaving =
                going.stream().filter(node -> node.erases() || node.unlinks()).toList();
        if (!leaving.isEmpty()) {
            first.inline()
                    .filter(inline -> !first.parent().orElseThrow().unloaded().contains(inline))
                    .ifPresent(inline -> RelationSides.detach(
                            inline.ownership(),
                            first.parent().orElseThrow().entity(),
                            leaving.stream().map(ChangeNode::entity).toList()));
        }
        for (ChangeNode node : going) {
            if (!node.erases() && !node.unlinks()) {
                ValueAttribute flag = node.source().rules().deletedFlag().orElseThrow();
                flag.accessor()
                        .set(node.entity(), context.stamp(flag, context.clock().instant()));
            }
        }
        SaveContext.bySource(going.stream().filter(node -> node.erases() && !node.isElement()))
                .forEach((source, nodes) -> {
                    Map<Key, Object> rows = new LinkedHashMap<>();
                    nodes.forEach(node -> rows.put(node.key(), node.entity()));
                    erase(nodes.getFirst(), source, rows);
                    checkCascades(nodes.getFirst());
                    locks.checkDetached(nodes.getFirst());
                    context.problems().refuseUnlessOnlyInvalid();
                });
    }

    private void erase(ChangeNode blamed, RowSource source, Map<Key, Object> rows) {
        rows.values().forEach(row -> note(blamed, row));
        List<Runnable> afterwards = new ArrayList<>();
        CascadeWalker cascades = new CascadeWalker(
                context, cohorts, blamed, (own, cascaded) -> afterwards.addAll(eraseInlines(blamed, own, cascaded)));
        cascades.checkObstacles(source.entity(), rows.keySet());
        afterwards.addAll(eraseInlines(blamed, source, rows));
        cascades.overtake(source.entity(), rows.keySet());
        remove(context, rows.values());
        afterwards.forEach(Runnable::run);
    }

    /** Returns what has to wait until the rows themselves are removed, because they hold the foreign key. */
    private List<Runnable> eraseInlines(ChangeNode blamed, RowSource source, Map<Key, Object> rows) {
        List<Runnable> afterwards = new ArrayList<>();
        for (Inline inline : access.registry().inlinesOf(source, Inline::ownsEntities)) {
            Map<Key, Object> children = cohorts.lockBelow(
                    source.entity(),
                    rows.keySet(),
                    Optional.of(OwnerLink.of(inline)),
                    inline.entity(),
                    inline.ownership()::childrenOf);
            List<Key> all = List.copyOf(children.keySet());
            children.values().removeIf(removed::contains);
            if (!cohorts.allPass(
                    List.of("locks", inline), inline.entity(), all, keys -> locks.allowChildren(inline, keys))) {
                locks.checkChildren(blamed, inline, children.keySet());
            }
            context.problems().refuseUnlessOnlyInvalid();
            if (!children.isEmpty() && !mayDeleteAll(inline, all)) {
                forbid(blamed);
            } else if (isHeldByParent(inline)) {
                afterwards.add(() -> eraseChildren(blamed, inline, children));
            } else {
                eraseChildren(blamed, inline, children);
            }
        }
        context.problems().refuseUnlessOnlyInvalid();
        return afterwards;
    }

    /** Returns whether the row is news. */
    private boolean note(ChangeNode blamed, Object row) {
        return removed.add(row) && blamed.erased().add(row);
    }

    private void eraseChildren(ChangeNode blamed, Inline inline, Map<Key, Object> children) {
        Map<RowSource, Map<Key, Object>> bySource = new LinkedHashMap<>();
        children.forEach((key, child) -> {
            RowSource source = inline.as(context.model().entityOf(child));
            if (!access.may(Operation.DELETE, source)) {
                forbid(blamed);
            }
            keepIfSoft(blamed, source.rules());
            beforeHooks.accept(new HookRunner.Written(blamed, source.rules(), Operation.DELETE, child));
            bySource.computeIfAbsent(source, absent -> new LinkedHashMap<>()).put(key, child);
        });
        bySource.forEach((source, rows) -> erase(blamed, source, rows));
    }

    /** Cascades may have taken more rows along. They are still stored, so their scopes can still be asked. */
    private void checkCascades(ChangeNode blamed) {
        Map<EntityModel, List<Object>> cascaded = Sessions.removedEntities(context.session()).stream()
                .filter(row -> note(blamed, row))
                .collect(Collectors.groupingBy(context.model()::entityOf, LinkedHashMap::new, Collectors.toList()));
        cascaded.forEach((type, rows) -> {
            keepIfSoft(blamed, access.registry().rules(type).rows());
            List<Key> keys = rows.stream()
                    .map(row -> type.key().ofEntity(row).orElseThrow())
                    .toList();
            if (!cohorts.allPass("locks", type, keys, all -> locks.allowCascaded(type, all))) {
                locks.checkCascaded(blamed, type, keys);
            }
            if (!allMeet("deletable", type, keys, access.deletable(type))) {
                forbid(blamed);
            }
        });
        context.problems().refuseUnlessOnlyInvalid();
        cascaded.forEach((type, rows) -> access.registry()
                .places(type)
                .forEach(place -> rows.forEach(row ->
                        beforeHooks.accept(new HookRunner.Written(blamed, place.rules(), Operation.DELETE, row)))));
    }

    private void keepIfSoft(ChangeNode blamed, RowRules child) {
        if (child.deletedFlag().isPresent()) {
            context.problems().conflict(blamed, Messages.text("problem.ownsKeptRows", blamed.noun()));
        }
    }

    private void forbid(ChangeNode blamed) {
        context.problems().forbidden(blamed, Messages.text("problem.ownsForbiddenRows", blamed.noun()));
    }

    private boolean mayDeleteAll(RowSource source, List<Key> keys) {
        Condition visible =
                access.rows(source.entity()).and(access.restrictions().allowed(Operation.DELETE, source));
        return access.may(Operation.DELETE, source) && allMeet(source, source.entity(), keys, visible);
    }

    private boolean allMeet(Object question, EntityModel entity, Collection<Key> keys, Condition condition) {
        return condition == Condition.Constant.ALWAYS
                || cohorts.allPass(question, entity, keys, all -> allMeet(entity, all, condition))
                || allMeet(entity, keys, condition);
    }

    private boolean allMeet(EntityModel entity, Collection<Key> keys, Condition condition) {
        return Batches.ofKeys(keys).stream()
                .allMatch(some ->
                        context.queries().count(entity, Condition.keyIn(some).and(condition)) == some.size());
    }
}
