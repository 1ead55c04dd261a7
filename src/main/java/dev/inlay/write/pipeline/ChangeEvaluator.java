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
import dev.inlay.write.RowPath;
import dev.inlay.write.behaviour.DependentRows;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.behaviour.StandInNumbers;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.owner.PendingOwners;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes a change through the steps of {@link ChangeApplier} in a session that is never flushed. */
public record ChangeEvaluator(ReadSessions sessions, Validator validator, Clock clock) {

    /** If a row needs a number, the change is tried with two, and whatever comes out differently depends on it. */
    public Evaluation evaluate(User user, Resource resource, Change change) {
        StandInNumbers numbers = new StandInNumbers(0);
        Evaluation one = attempt(user, resource, change, numbers);
        if (!numbers.wereUsed()) {
            return one;
        }
        Evaluation other = attempt(user, resource, change, new StandInNumbers(1));
        return new Evaluation(
                one.problems().stream().filter(other.problems()::contains).toList(),
                agreed(one.byPath(), other.byPath()),
                agreed(one.byKey(), other.byKey()));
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
                    Optional.of(numbers));
            ChangeTrees roots = new ChangeTrees(List.of(new ChangeNode(change, resource, null, RowPath.ROOT)));
            return new StoredStates(context.model(), row -> Sessions.loadedState(session, row))
                    .during(() -> run(context, resource, roots));
        });
    }

    private Evaluation run(SaveContext context, Resource resource, ChangeTrees roots) {
        RowValidator validation = new RowValidator(context, validator);
        DependentRows dependents = new DependentRows(context, validation);
        ChangeApplier applier = new ChangeApplier(validation, new HookRunner(context), dependents);
        ForeseenValues values = new ForeseenValues(context);
        try {
            applier.check(resource, roots);
            // Where an input was not taken, all that follows is worked out from the value that it should replace.
            boolean allTaken = context.problems().isEmpty();
            if (roots.nodes().getFirst().changes()) {
                dependents.read(roots);
                List<ChangeNode> kept = roots.kept();
                UniqueValuePlanner unique = new UniqueValuePlanner(validation, roots);
                applier.remove(roots);
                applier.update(kept);
                if (allTaken) {
                    values.read(kept, dependents.altered());
                }
                applier.validate(kept, unique);
            }
            context.problems().refuseIfAny();
            return values.with(List.of());
        } catch (ProblemCollector.Refusal refusal) {
            return values.with(refusal.problems());
        }
    }

    private static <K> Map<K, Map<String, Value>> agreed(
            Map<K, Map<String, Value>> one, Map<K, Map<String, Value>> other) {
        Map<K, Map<String, Value>> rows = new HashMap<>();
        one.forEach((row, values) -> {
            Map<String, Value> same = new HashMap<>(values);
            same.entrySet().retainAll(other.getOrDefault(row, Map.of()).entrySet());
            rows.put(row, same);
        });
        return rows;
    }
}
