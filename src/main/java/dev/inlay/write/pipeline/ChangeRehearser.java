package dev.inlay.write.pipeline;

import dev.inlay.database.StoredStates;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.AttributePath;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.Outcome;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.behaviour.DependentRows;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.behaviour.ValueGenerator;
import dev.inlay.write.check.DependentChoiceChecker;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.check.ScopeForecast;
import dev.inlay.write.check.UniqueValueForecast;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.hibernate.LazyInitializationException;
import org.hibernate.TransientObjectException;

/**
 * Takes many changes through the steps of {@link ChangeApplier}, and foresees what it can of the checks that a save makes
 * on the stored result. It only reads, and the caller must clear the session afterwards.
 */
public record ChangeRehearser(SaveContext context, Validator validator, Rehearsal rehearsal) {

    /**
     * Ends in a result or in a {@link ProblemCollector.Refusal}.
     *
     * @param onceChecked runs when the rows are loaded, and before any edit is made
     */
    public List<Outcome.Saved> run(Resource resource, ChangeTrees roots, Runnable onceChecked) {
        return run(resource, roots, onceChecked, true);
    }

    /** Unless it validates, it makes the edits as far as that is possible, and refuses only what may not be tried at all. */
    public List<Outcome.Saved> run(Resource resource, ChangeTrees roots, Runnable onceChecked, boolean validates) {
        return new StoredStates(context.model(), row -> Sessions.loadedState(context.session(), row)).during(() -> {
            judge(resource, roots, onceChecked, validates);
            if (validates) {
                context.problems().refuseIfAny();
            }
            Map<RowSource, List<AttributePath>> titles = new HashMap<>();
            return roots.nodes().stream()
                    .map(root -> new Outcome.Saved(
                            rehearsal.keep(root.source().entity(), root.entity(), root.creates()),
                            label(
                                    root,
                                    titles.computeIfAbsent(
                                            root.source(),
                                            it -> context.access().title(it.rules()))),
                            root.changes(),
                            List.of()))
                    .toList();
        });
    }

    private void judge(Resource resource, ChangeTrees roots, Runnable onceChecked, boolean validates) {
        RowValidator validation = new RowValidator(context, validator);
        DependentRows dependents = new DependentRows(context, validation);
        ChangeApplier applier = new ChangeApplier(validation, new HookRunner(context), dependents);
        if (!attempt(() -> applier.check(resource, roots))) {
            return;
        }
        onceChecked.run();
        List<Runnable> loans = new ArrayList<>();
        roots.tree()
                .forEach(node -> node.assignments()
                        .forEach((attribute, value) ->
                                value.ifPresent(target -> loans.add(rehearsal.lendKey(context.model(), target)))));
        try {
            if (validates) {
                apply(roots, applier, validation, dependents);
            } else {
                regardless(() -> {
                    dependents.read(roots);
                    applier.remove(roots);
                });
                regardless(() -> applier.update(roots.kept()));
            }
        } finally {
            loans.reversed().forEach(Runnable::run);
        }
    }

    private void apply(ChangeTrees roots, ChangeApplier applier, RowValidator validation, DependentRows dependents) {
        List<ChangeNode> kept = roots.kept();
        Set<Object> erased = Collections.newSetFromMap(new IdentityHashMap<>());
        UniqueValuePlanner unique = new UniqueValuePlanner(validation, roots);
        boolean applied = attempt(() -> {
            dependents.read(roots);
            erased.addAll(applier.remove(roots));
            applier.update(kept);
        });
        if (!applied || !attempt(() -> applier.validate(kept, unique))) {
            return;
        }
        new UniqueValueForecast(validation, rehearsal).check(unique.claims(), kept, erased);
        context.problems().refuseIfAny();
        if (applier.leftCodeOut()) {
            rehearsal.leaveCodeOut();
        } else {
            attempt(() -> {
                new DependentChoiceChecker(context, validation).foresee(kept);
                new ScopeForecast(context).check(roots.nodes());
            });
        }
    }

    /** A hook that is left out here may clear away what stands in the way, so a refusal counts for nothing. */
    private boolean regardless(Runnable steps) {
        try {
            return attempt(steps);
        } catch (ProblemCollector.Refusal refusal) {
            return false;
        }
    }

    /** False if the steps trip over a row that is not stored, which leaves the judgement to the save. */
    private boolean attempt(Runnable steps) {
        try {
            return ValueGenerator.tentatively(() -> {
                        steps.run();
                        return true;
                    })
                    .isPresent();
        } catch (LazyInitializationException | TransientObjectException unstored) {
            return false;
        } catch (ProblemCollector.Refusal refusal) {
            // Validation ends with one that is empty where it has left out a hook.
            context.problems().refuseIfAny();
            return true;
        }
    }

    /** For finding the row by it. It lacks the parts that might be of rows which the user cannot see. */
    private String label(ChangeNode root, List<AttributePath> title) {
        StringJoiner label = new StringJoiner(" ");
        attempt(() -> title.stream()
                .filter(part -> isSurelyVisible(part, root))
                .flatMap(part -> part.valueIn(root.entity()).map(((SingularAttribute) part.last())::read).stream())
                .map(value -> value instanceof Value.Choice choice ? choice.label() : value.text())
                .filter(text -> !text.isBlank())
                .forEach(label::add));
        return label.toString();
    }

    /** A new row refers to what the user has picked. Any other row on the way may be outside their scope. */
    private boolean isSurelyVisible(AttributePath part, ChangeNode root) {
        return part.isDirect()
                || part.steps().stream()
                        .skip(root.creates() ? 1 : 0)
                        .allMatch(step -> context.access().through(step) == Condition.Constant.ALWAYS);
    }
}
