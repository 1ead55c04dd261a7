package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.RefusedException;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.Behaviour.Phase;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the application's hooks, and keeps those for after the commit until then. */
final class Hooks {

    private static final Logger log = LoggerFactory.getLogger(Hooks.class);

    /** A row that was written, and the node on which a hook's refusal shows. */
    record Written(Node blamed, RowRules rules, Operation operation, Object subject) {

        static Optional<Written> of(Node node) {
            Operation operation = node.creates() ? Operation.ADD : node.deletes() ? Operation.DELETE : Operation.CHANGE;
            return node.subject().map(subject -> new Written(node, node.source().rules(), operation, subject));
        }
    }

    private final Work work;
    private final List<Written> written = new ArrayList<>();

    Hooks(Work work) {
        this.work = work;
    }

    /** Runs the action that a node names, if it names one. */
    void act(Node node) {
        if (!(node.change() instanceof Change.Act act) || !(node.source() instanceof Resource resource)) {
            return;
        }
        Optional<Behaviour.Action> applying = resource.rules().all(Behaviour.Action.class).stream()
                .filter(action -> action.label().equals(act.action()))
                .filter(action -> work.queries()
                                .count(
                                        resource.entity(),
                                        Condition.keyIs(act.key())
                                                .and(work.access().rows(resource, action)))
                        > 0)
                .findFirst();
        if (applying.isEmpty()) {
            work.problems()
                    .add(
                            Problem.Kind.CONFLICT,
                            node,
                            "",
                            "“%s” does not apply to this %s as it is now.".formatted(act.action(), node.noun()));
            throw work.problems().refusal();
        }
        refusable(
                node,
                () -> applying.get()
                        .effect()
                        .accept(node.entity(), work.access().user()));
    }

    /** Runs a row's hooks for before its write, and notes it for the later ones. */
    void before(Written row) {
        written.add(row);
        run(Phase.BEFORE, row);
    }

    void after() {
        written.forEach(row -> run(Phase.AFTER, row));
    }

    /** The save stands by now, so a hook that fails can only be logged, and does not stop the others. */
    void afterCommit() {
        for (Written row : written) {
            for (Behaviour.Hook hook : hooks(Phase.AFTER_COMMIT, row)) {
                try {
                    hook.action().accept(row.subject(), work.access().user());
                } catch (RuntimeException e) {
                    log.error(
                            "A hook of {} failed after the commit", row.rules().entity(), e);
                }
            }
        }
    }

    private void run(Phase phase, Written row) {
        refusable(
                row.blamed(),
                () -> hooks(phase, row)
                        .forEach(hook -> hook.action()
                                .accept(row.subject(), work.access().user())));
    }

    private void refusable(Node blamed, Runnable applicationCode) {
        try {
            applicationCode.run();
        } catch (RefusedException refusal) {
            work.problems().invalid(blamed, "", String.valueOf(refusal.getMessage()));
            throw work.problems().refusal();
        }
    }

    private static List<Behaviour.Hook> hooks(Phase phase, Written row) {
        return row.rules().all(Behaviour.Hook.class).stream()
                .filter(hook -> hook.phase() == phase && hook.operations().contains(row.operation()))
                .toList();
    }
}
