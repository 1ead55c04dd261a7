package dev.inlay.write.behaviour;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;

/** Keeps rows that form a tree a tree, and lets descendants follow the values that are derived from their ancestors. */
public record TreeKeeper(SaveContext context, RowValidator validation) {

    /** Before the application's functions run, as they may follow parents for ever. */
    public void checkInMemory(List<ChangeNode> nodes) {
        boolean cyclic = false;
        for (ChangeNode node : moved(nodes)) {
            ReferenceAttribute toParent = node.source().rules().tree().orElseThrow();
            Set<Object> passed = Collections.newSetFromMap(new IdentityHashMap<>());
            Object row = toParent.accessor().get(node.entity());
            while (row != null && passed.add(Hibernate.unproxy(row))) {
                row = toParent.accessor().get(row);
            }
            // A circle further up, such as a root that is its own parent, is not this row's doing.
            if (passed.contains(node.entity())) {
                validation.report(node, toParent.name(), Messages.text("problem.cycle", node.noun()));
                cyclic = true;
            }
        }
        if (cyclic) {
            throw context.problems().refusal();
        }
    }

    /** Once more after the flush and under locks, since two moves that are each harmless can together close a circle. */
    public void checkStored(List<ChangeNode> nodes) {
        for (ChangeNode node : moved(nodes)) {
            if (node.creates()) {
                continue;
            }
            ReferenceAttribute toParent = node.source().rules().tree().orElseThrow();
            EntityModel entity = toParent.target();
            Set<Key> passed = new HashSet<>();
            Set<Key> level = Set.of(node.key());
            do {
                context.queries().lock(entity, Condition.keyIn(level));
                level = context.queries().targets(entity, toParent, Condition.keyIn(level));
            } while (passed.addAll(level));
            if (passed.contains(node.key())) {
                validation.report(node, toParent.name(), Messages.text("problem.cycle", node.noun()));
            }
        }
        context.problems().refuseIfAny();
    }

    /** Derives again, level by level, below a stored row that has changed. Rows out of the user's scope follow too. */
    public void deriveDescendants(ChangeNode node) {
        RowRules rules = node.source().rules();
        List<Behaviour.Derive> derived = rules.all(Behaviour.Derive.class);
        if (node.creates()
                || node.assignments().isEmpty()
                || derived.isEmpty()
                || rules.tree().isEmpty()) {
            return;
        }
        ReferenceAttribute toParent = rules.tree().get();
        Set<Key> passed = new HashSet<>();
        Set<Key> level = Set.of(node.key());
        while (passed.addAll(level)) {
            Map<Key, Object> children =
                    context.queries().lock(toParent.target(), Condition.related(toParent, Condition.keyIn(level)));
            // Those that are locked with this very row have followed it already, as the rows of its inline.
            Map<Key, RowRights> locks =
                    FrozenValues.ofFollowers(context, toParent.target(), children.keySet(), lock -> true);
            children.forEach((key, child) -> ValueGenerator.derive(
                    context.access()
                            .registry()
                            .rules(context.model().entityOf(child))
                            .rows(),
                    child,
                    locks.get(key)));
            level = children.keySet();
        }
        context.session().flush();
    }

    private static List<ChangeNode> moved(List<ChangeNode> nodes) {
        return nodes.stream()
                .filter(node -> node.source()
                        .rules()
                        .tree()
                        .filter(node.assignments()::containsKey)
                        .isPresent())
                .toList();
    }
}
