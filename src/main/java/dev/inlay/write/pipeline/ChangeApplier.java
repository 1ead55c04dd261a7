package dev.inlay.write.pipeline;

import dev.inlay.Operation;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.Problem;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.WriteWeight;
import dev.inlay.write.behaviour.ActionRunner;
import dev.inlay.write.behaviour.DependentRows;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.behaviour.TreeKeeper;
import dev.inlay.write.behaviour.UserValueFiller;
import dev.inlay.write.behaviour.ValueGenerator;
import dev.inlay.write.check.CollectionFiles;
import dev.inlay.write.check.EditChecker;
import dev.inlay.write.check.FieldConditionChecker;
import dev.inlay.write.check.FileUse;
import dev.inlay.write.check.RestrictionChecker;
import dev.inlay.write.check.RowCountChecker;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.failure.TransientFailures;
import jakarta.persistence.PersistenceException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The steps that a save and an evaluation share: they check a change, make it in the entities and validate the result.
 * None of them sends a change to a row. Each may end in a {@link ProblemCollector.Refusal}.
 */
final class ChangeApplier {

    private final SaveContext context;
    private final ProblemCollector problems;
    private final RowValidator validation;
    private final HookRunner hooks;
    private final DependentRows dependents;
    private final ActionRunner actions;
    private final TreeKeeper trees;
    private final RowCountChecker counts;
    private final RestrictionChecker restrictions;
    private final FieldConditionChecker conditions;

    /** Whether an evaluation has passed over a hook or an action, after which it can only estimate values, and judge what was typed. */
    private boolean codeLeftOut;

    ChangeApplier(RowValidator validation, HookRunner hooks, DependentRows dependents) {
        this.context = validation.context();
        this.problems = context.problems();
        this.validation = validation;
        this.hooks = hooks;
        this.dependents = dependents;
        this.restrictions = new RestrictionChecker(context);
        this.actions = new ActionRunner(context, hooks, validation.validator());
        this.trees = new TreeKeeper(context, validation);
        this.counts = new RowCountChecker(context);
        this.conditions = new FieldConditionChecker(context);
    }

    FieldConditionChecker conditions() {
        return conditions;
    }

    RestrictionChecker restrictions() {
        return restrictions;
    }

    boolean leftCodeOut() {
        return codeLeftOut;
    }

    RowCountChecker counts() {
        return counts;
    }

    /** Loads the rows, and judges the edits against the user's rights and against what is stored. */
    void check(Resource resource, ChangeTrees roots) {
        HeapReservation.growTo(roots.tree()
                        .mapToLong(node -> WriteWeight.ofRow(node.source().entity()))
                        .sum()
                + roots.nodes().stream()
                        .mapToLong(node -> WriteWeight.ofValues(node.change(), context.stores()))
                        .sum());
        FileUse.declare(context, validation.validator(), resource, roots);
        new RowLocker(context).load(resource, roots);
        new EditChecker(context).check(roots);
        new TemplateCopier(context).copy(roots);
        new UserValueFiller(context).fill(roots);
        new RowOrderPlanner(context).plan(roots);
        checkRightToChange(roots);
        Map<ChangeNode, RowRights> rights = restrictions.check(roots);
        problems.refuseUnlessOnlyInvalid();
        actions.check(resource, roots);
        new CollectionFiles(context, validation.validator()).measure(roots);
        conditions.readStored(roots);
        context.owners().frozen().note(context, roots, rights);
    }

    /** Takes out the rows that are to go, and returns those that leave the database. */
    Set<Object> remove(ChangeTrees roots) {
        roots.kept().stream()
                .filter(node -> node.role() == ChangeNode.Role.NAMED)
                .forEach(counts::planned);
        counts.check();
        Set<Object> erased = new RowRemover(context, this::before).removeAll(roots);
        dependents.forget(erased);
        return erased;
    }

    /** Makes the edits, and works out what follows from them. */
    void update(List<ChangeNode> kept) {
        EntityUpdater.update(context, validation, kept);
        trees.checkInMemory(kept);
        context.queries()
                .picks()
                .mayBeHeldBy(
                        () -> kept.stream().filter(node -> !node.isElement()).map(ChangeNode::entity));
        runApplicationCode(kept);
    }

    void validate(List<ChangeNode> kept, UniqueValuePlanner unique) {
        kept.forEach(conditions::refuseReadOnlyEdits);
        if (codeLeftOut) {
            kept.forEach(validation::checkTyped);
            throw problems.refusal();
        }
        context.inTurn(kept, validation::check);
        counts.checkByCondition();
        unique.checkDuplicates();
        problems.refuseIfAny();
        context.inTurn(kept, validation::checkRules);
        dependents.check();
        problems.refuseIfAny();
    }

    /** Asked last, because an update that changes nothing needs no right to change. */
    private void checkRightToChange(ChangeTrees roots) {
        roots.tree()
                .filter(node -> (node.action() == ChangeNode.Action.UPDATE || node.action() == ChangeNode.Action.LINK)
                        && node.changes())
                .filter(node -> !context.access().may(Operation.CHANGE, node.source()))
                .forEach(node ->
                        problems.add(Problem.Kind.FORBIDDEN, node, "", RowLocker.forbidden(Operation.CHANGE, node)));
    }

    /**
     * Hooks take children first, so that a parent can sum them up; generated values take parents first, so that a child
     * can build on them. Both may fill in what validation asks for, so they run before it, and if one trips over a missing
     * value the user hears about the value.
     */
    private void runApplicationCode(List<ChangeNode> kept) {
        ValueGenerator generator = new ValueGenerator(context);
        try {
            context.inTurn(kept, node -> {
                generator.fillIn(
                        node,
                        name -> context.mayWrite(node, name) && !conditions.isClosed(node, name),
                        name -> restrictions.leaveOpen(node, name));
                if (node.action() == ChangeNode.Action.ACT && !context.stores()) {
                    codeLeftOut = true;
                } else if (node.action() == ChangeNode.Action.ACT) {
                    actions.run(node);
                    trees.checkInMemory(List.of(node));
                }
            });
            childrenFirst(kept).forEach(node -> HookRunner.Written.of(node).ifPresent(this::before));
            generator.generateAll(kept, dependents);
        } catch (ProblemCollector.Refusal | PersistenceException failure) {
            throw failure;
        } catch (RuntimeException failure) {
            if (TransientFailures.problem(failure, context.access().user()).isEmpty()) {
                kept.forEach(validation::checkTyped);
                problems.refuseIfAny();
            }
            throw failure;
        }
    }

    private void before(HookRunner.Written row) {
        if (context.stores() || context.rehearsal().filter(Rehearsal::runsHooks).isPresent()) {
            hooks.before(row);
        } else {
            codeLeftOut |= row.rules().hasHookBefore(row.operation());
        }
    }

    /** The deepest rows first, and siblings in their own order. */
    private static List<ChangeNode> childrenFirst(List<ChangeNode> nodes) {
        return nodes.stream()
                .sorted(Comparator.comparingInt(ChangeApplier::depth).reversed())
                .toList();
    }

    private static int depth(ChangeNode node) {
        return node.parent().map(parent -> depth(parent) + 1).orElse(0);
    }
}
