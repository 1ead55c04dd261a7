package dev.inlay.write.approval;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.deletion.DeletePlan;
import dev.inlay.read.deletion.DeletePlanner;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.pipeline.ProblemCollector;
import java.util.Collection;
import java.util.List;

/** Refuses to hold a deletion that a foreign key blocks. A save hears that from the database, which a rehearsal never asks. */
record BlockedDeletions(Access access, Queries queries) {

    /** @param held the indexes of the changes that are about to be held */
    void refuse(ChangeScreener.Batch batch, Collection<Integer> held) {
        Resource resource = batch.resource();
        List<Integer> deletions = held.stream()
                .filter(index -> batch.changes().get(index) instanceof Change.Delete)
                .toList();
        // Rows that go together may refer to each other.
        List<Key> together = batch.changes().stream()
                .filter(Change.Delete.class::isInstance)
                .flatMap(change -> change.namedKey().stream())
                .toList();
        if (deletions.isEmpty() || hookMayClearTheWay(resource) || !isReferredTo(resource, together)) {
            return;
        }
        ProblemCollector problems = new ProblemCollector();
        String message = Messages.text("problem.referredToDelete", Messages.inSentence(resource.label()));
        for (int index : deletions) {
            List<Key> own = List.of(batch.changes().get(index).namedKey().orElseThrow());
            if (own.equals(together) || isReferredTo(resource, own)) {
                problems.add(new Problem(Problem.Kind.CONFLICT, batch.path().apply(index), "", message));
            }
        }
        problems.refuseIfAny();
    }

    private boolean isReferredTo(Resource resource, List<Key> keys) {
        return !new DeletePlanner(access, queries)
                .plan(resource, keys)
                .with(DeletePlan.Effect.REFERRING)
                .isEmpty();
    }

    private static boolean hookMayClearTheWay(RowSource place) {
        return place.withVariants()
                .anyMatch(type -> type.rules().hasHookBefore(Operation.DELETE)
                        || type.form().inlines().stream()
                                .filter(Inline::ownsEntities)
                                .anyMatch(BlockedDeletions::hookMayClearTheWay));
    }
}
