package dev.inlay.write.pipeline;

import dev.inlay.User;
import dev.inlay.database.StoredStates;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.value.Value;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.write.Change;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.behaviour.DependentRows;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.behaviour.StandInNumbers;
import dev.inlay.write.behaviour.ValueGenerator;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.owner.PendingOwners;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes a change through the steps of {@link ChangeApplier} in a session that is never flushed. */
public record ChangeEvaluator(ReadSessions sessions, Validator validator, Clock clock) {

    /** So that the two numbers differ in each digit, and in their length. */
    private static final int FAR_APART = 11_111;

    /** If a row needs a number, the change is tried with two, and whatever comes out differently depends on it. */
    public Evaluation evaluate(User user, Resource resource, Change change) {
        StandInNumbers numbers = new StandInNumbers(0);
        Evaluation one = attempt(user, resource, change, numbers);
        if (!numbers.wereUsed()) {
            return one;
        }
        Evaluation other = attempt(user, resource, change, new StandInNumbers(FAR_APART));
        Map<RowPath, Evaluation.Row> rows = new HashMap<>();
        one.rows()
                .forEach((path, row) ->
                        rows.put(path, agreed(row, other.rows().getOrDefault(path, Evaluation.Row.UNCHANGED))));
        return new Evaluation(
                one.problems().stream().filter(other.problems()::contains).toList(), rows, one.complete(), one.exact());
    }

    private Evaluation attempt(User user, Resource resource, Change change, StandInNumbers numbers) {
        return sessions.withSession(user, (access, session) -> {
            // Hibernate keeps no loaded state for read-only entities, and rules may ask for it.
            session.setDefaultReadOnly(false);
            SaveContext context = new SaveContext(
                    session,
                    access,
                    Queries.withoutLocks(session, access),
                    new ProblemCollector(),
                    new PendingOwners(access.registry().inlines()),
                    clock,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.of(numbers),
                    Optional.empty());
            ChangeTrees roots = new ChangeTrees(List.of(new ChangeNode(change, resource, null, RowPath.ROOT)));
            return new StoredStates(context.model(), row -> Sessions.loadedState(session, row))
                    .during(() -> run(context, resource, roots));
        });
    }

    private Evaluation run(SaveContext context, Resource resource, ChangeTrees roots) {
        RowValidator validation = new RowValidator(context, validator);
        DependentRows dependents = new DependentRows(context, validation);
        ChangeApplier applier = new ChangeApplier(validation, new HookRunner(context), dependents);
        ProblemCollector problems = context.problems();
        if (!passes(() -> applier.check(resource, roots))) {
            return new Evaluation(problems.refusal().problems(), Map.of(), false, true);
        }
        // Where an input was not taken, all that follows is worked out from the value that it should replace.
        List<RowPath> spoilt = problems.refusal().problems().stream()
                .map(Problem::row)
                .collect(Collectors.toCollection(ArrayList::new));
        List<ChangeNode> kept = roots.kept();
        if (roots.nodes().getFirst().changes()) {
            UniqueValuePlanner unique = new UniqueValuePlanner(validation, roots);
            boolean applied = passes(() -> {
                dependents.read(roots);
                applier.remove(roots);
                applier.update(kept);
            });
            if (applied) {
                passes(() -> applier.validate(kept, unique));
            } else {
                spoilt.add(RowPath.ROOT);
            }
        }
        return new Evaluation(
                problems.refusal().problems(),
                new ForeseenValues(context, applier.conditions(), spoilt).of(roots, dependents.altered()),
                spoilt.isEmpty(),
                !applier.leftCodeOut());
    }

    /** False if the steps refuse the change, or if a function of the application trips over a half-filled record. */
    private static boolean passes(Runnable steps) {
        try {
            return ValueGenerator.tentatively(() -> {
                        steps.run();
                        return true;
                    })
                    .isPresent();
        } catch (ProblemCollector.Refusal refusal) {
            return false;
        }
    }

    private static Evaluation.Row agreed(Evaluation.Row one, Evaluation.Row other) {
        Map<String, Value> same = new HashMap<>(one.values());
        same.entrySet().retainAll(other.values().entrySet());
        Set<String> unknown = new HashSet<>(one.values().keySet());
        unknown.removeAll(same.keySet());
        unknown.addAll(one.unknown());
        return new Evaluation.Row(same, unknown, one.states(), one.closedBefore());
    }
}
