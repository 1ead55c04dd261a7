package dev.inlay.read;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Key;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Resource;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The levels of a tree as conditions. A row that is its own parent, as old data may have one, counts as a root. */
record Levels(Access access, Resource tree) {

    /** The children of a row, or the rows whose parent is absent for this user. */
    Condition of(Optional<Key> parent) {
        return parent.map(key -> below(List.of(key))).orElseGet(() -> Condition.not(below(Condition.Constant.ALWAYS)));
    }

    Condition below(Collection<Key> parents) {
        return below(Condition.keyIn(parents));
    }

    /** For a user who may not read the reference, no row has a parent. */
    private Condition below(Condition parents) {
        return Condition.when(access.reads(tree.rules(), AttributePath.of(toParent())))
                .and(Condition.related(
                        toParent(), parents.and(access.liveRows(toParent().target()))))
                .and(Condition.not(ownParent()));
    }

    private Condition ownParent() {
        return new Condition.Custom((row, query, builder) ->
                builder.equal(Predicates.path(row, toParent().name()), row));
    }

    private ReferenceAttribute toParent() {
        return tree.rules().tree().orElseThrow();
    }
}
