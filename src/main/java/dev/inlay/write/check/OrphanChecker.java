package dev.inlay.write.check;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Judges as deletions the rows that Hibernate removes because an edit takes them out of a one-to-one. */
record OrphanChecker(SaveContext context) {

    void check(ChangeTrees roots) {
        SaveContext.bySource(roots.tree().filter(node -> !node.creates() && !node.isElement()))
                .forEach((source, nodes) -> source.entity().attributes(ReferenceAttribute.class).stream()
                        .filter(reference -> nodes.stream()
                                .anyMatch(node -> node.assignments().containsKey(reference)))
                        .filter(reference -> context.model().removesOrphan(source.entity(), reference))
                        .forEach(reference -> check(reference, nodes)));
    }

    private void check(ReferenceAttribute reference, List<ChangeNode> nodes) {
        EntityModel target = reference.target();
        Map<Key, ChangeNode> orphans = new LinkedHashMap<>();
        nodes.stream()
                .filter(node -> node.assignments().containsKey(reference))
                .forEach(node -> Optional.ofNullable(reference.accessor().get(node.entity()))
                        .flatMap(target.key()::ofEntity)
                        .ifPresent(key -> orphans.put(key, node)));
        // A row that should only be marked as deleted would be erased.
        Condition erasable = Condition.when(
                        context.access().rulesOf(reference).deletedFlag().isEmpty())
                .and(context.access().deletable(target));
        Set<Key> allowed = context.queries().meeting(target, orphans.keySet(), erasable);
        Function<Key, RowRights> rights = new StoredRights(context)
                .of(target, orphans.keySet(), context.access().restrictions().locks(target));
        orphans.forEach((key, node) -> {
            rights.apply(key)
                    .againstDeletion()
                    .ifPresent(lock ->
                            context.problems().add(Problem.Kind.LOCKED, node, reference.name(), lock.message()));
            if (!allowed.contains(key)) {
                context.problems()
                        .add(Problem.Kind.FORBIDDEN, node, reference.name(), Messages.text("problem.forbiddenOrphan"));
            }
        });
    }
}
