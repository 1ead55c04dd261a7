package dev.inlay.write.check;

import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Refuses a save of which a listener of the application's has stopped a part. Hibernate says nothing of that. */
public record VetoChecker(SaveContext context, WriteJournal journal) {

    public static void report(ProblemCollector problems, ChangeNode node) {
        problems.forbidden(node, Messages.text("problem.vetoed", node.noun()));
    }

    /** After a flush. */
    public void check(ChangeTrees roots) {
        Set<Object> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        journal.perhapsKept()
                .forEach((entity, rows) -> context.queries()
                        .entities(entity, Condition.keyIn(rows.keySet()))
                        .keySet()
                        .forEach(key -> kept.add(rows.get(key))));
        journal.perhapsKept().clear();
        List<ChangeNode> vetoed = roots.tree()
                .filter(node -> !node.isElement())
                .filter(node -> lacksStatement(node) || node.erased().stream().anyMatch(kept::contains))
                .toList();
        vetoed.forEach(node -> report(context.problems(), node));
        if (vetoed.isEmpty() && !kept.isEmpty()) {
            // An orphan, or a row that a hook removed.
            report(context.problems(), roots.nodes().getFirst());
        }
        context.problems().refuseIfAny();
    }

    private boolean lacksStatement(ChangeNode node) {
        return node.creates() ? journal.lacksInsert(node.entity()) : journal.lacksUpdate(node.entity());
    }
}
