package dev.inlay.write.pipeline;

import dev.inlay.hibernate.write.WriteListener;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.Adjustment;
import dev.inlay.write.Outcome;
import dev.inlay.write.approval.WrittenRowRules;
import dev.inlay.write.behaviour.DependentRows;
import dev.inlay.write.behaviour.HookRunner;
import dev.inlay.write.behaviour.TreeKeeper;
import dev.inlay.write.check.CollectionFiles;
import dev.inlay.write.check.DeferredConstraints;
import dev.inlay.write.check.DependentChoiceChecker;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.check.VetoChecker;
import dev.inlay.write.failure.DivertedWrites;
import dev.inlay.write.failure.SharedStatementRules;
import dev.inlay.write.failure.ViolationTranslator;
import dev.inlay.write.history.AdjustmentFinder;
import dev.inlay.write.history.HistoryWriter;
import dev.inlay.write.history.StoredValueReader;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.owner.LockPlan;
import dev.inlay.write.owner.OwnerFinder;
import dev.inlay.write.owner.PendingOwners;
import jakarta.validation.Validator;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;

/** One write, step by step, inside its transaction. It ends in a result or in a {@link ProblemCollector.Refusal}. */
public final class SavePipeline {

    private final SaveContext context;
    private final ProblemCollector problems;
    private final WriteJournal journal;
    private final RowValidator validation;
    private final HookRunner hooks;
    private final ChangeApplier applier;
    private final TreeKeeper trees;
    private final DependentRows dependents;
    private final OwnerFinder ownerFinder;
    private final BulkUpdates bulkUpdates;
    private final WrittenRowRules approvals;
    private Optional<String> recorded = Optional.empty();

    public SavePipeline(SaveContext context, Validator validator, WriteJournal journal, WrittenRowRules approvals) {
        this.approvals = approvals;
        this.context = context;
        this.problems = context.problems();
        this.journal = journal;
        this.validation = new RowValidator(context, validator);
        this.hooks = new HookRunner(context);
        this.trees = new TreeKeeper(context, validation);
        this.dependents = new DependentRows(context, validation);
        this.applier = new ChangeApplier(validation, hooks, dependents);
        this.ownerFinder = new OwnerFinder(context);
        this.bulkUpdates = new BulkUpdates(context, validator, journal);
    }

    public List<Outcome.Saved> run(Resource resource, ChangeTrees roots) {
        context.owners().locks().lock(context.queries(), new LockPlan(context).rows(resource, roots));
        applier.check(resource, roots);
        Map<Key, Row> labelled = new HashMap<>(labels(resource, roots, true));
        if (roots.nodes().stream().anyMatch(ChangeNode::changes)) {
            dependents.read(roots);
            writeOrRefuse(roots);
        }
        problems.refuseIfAny();
        StoredValueReader storedValues = new StoredValueReader(context, journal);
        storedValues.correctJournal();
        new DivertedWrites(validation, journal).check(roots, storedValues);
        Map<ChangeNode, List<Adjustment>> adjusted = new AdjustmentFinder(context, journal).find(roots);
        List<HistoryWriter.Line> lines = new HistoryWriter(context).record(roots, journal.entries());
        recorded = lines.stream().findFirst().map(line -> line.origin().id());
        approvals.afterWriting(context, roots, lines);
        ownerFinder.find(roots, dependents.altered(), lines);
        storedValues.deriveAgain(lines);
        Set<ChangeNode> written =
                lines.stream().flatMap(line -> line.root().stream()).collect(Collectors.toSet());
        labelled.putAll(labels(resource, roots, false));
        return roots.nodes().stream()
                .map(root -> new Outcome.Saved(
                        root.key(),
                        Optional.ofNullable(labelled.get(root.key()))
                                .map(Row::label)
                                .orElse(root.source().label()),
                        written.contains(root),
                        adjusted.getOrDefault(root, List.of())))
                .toList();
    }

    /** Takes the same steps for records whose rows were written by another way, and which are locked and loaded. */
    public void run(Map<ChangeNode, PendingOwners.Owner> owners) {
        ChangeTrees roots = new ChangeTrees(List.copyOf(owners.keySet()));
        Map<Inline, Map<Key, ChangeNode>> written = new LinkedHashMap<>();
        owners.forEach((node, owner) -> {
            applier.counts().written(node, owner::growth);
            owner.written()
                    .forEach((inline, rows) ->
                            rows.forEach(row -> written.computeIfAbsent(inline, absent -> new HashMap<>())
                                    .put(row, node)));
        });
        new CollectionFiles(context, validation.validator()).measure(roots);
        dependents.read(roots, owners);
        written.forEach(dependents::admit);
        writeOrRefuse(roots);
        new StoredValueReader(context, journal).correctJournal();
        List<HistoryWriter.Line> lines = new HistoryWriter(context)
                .record(
                        roots,
                        journal.entries(),
                        root -> Objects.requireNonNull(owners.get(root)).origin());
        approvals.afterWriting(context, owners, lines);
        ownerFinder.find(roots, dependents.altered(), lines);
    }

    /** The id of one of the saves that this has put into the history. */
    public Optional<String> recorded() {
        return recorded;
    }

    public List<Runnable> afterCommit() {
        return hooks.afterCommit();
    }

    private void writeOrRefuse(ChangeTrees roots) {
        try {
            write(roots);
        } catch (RuntimeException failure) {
            throw new ViolationTranslator(validation, problems, journal).explain(failure, blamed(roots))
                    ? problems.refusal()
                    : failure;
        }
    }

    private void write(ChangeTrees roots) {
        Session session = context.session();
        List<ChangeNode> kept = roots.kept();
        UniqueValuePlanner unique = new UniqueValuePlanner(validation, roots);
        Set<Object> erased = applier.remove(roots);
        approvals.beforeWriting(context, roots);
        ownerFinder.beforeDeletion(erased);
        if (unique.deletionsGoFirst(
                erased.stream().map(context.model()::entityOf).collect(Collectors.toSet()))) {
            flush(kept, erased);
        }

        approvals.aroundEdits(context, kept, () -> applier.update(kept));
        applier.validate(kept, unique);

        unique.makeRoom();
        new RowInserter(context, journal).persist(roots);
        bulkUpdates.send(Stream.concat(kept.stream(), dependents.altered().stream())
                .filter(node -> !node.isElement() && !node.creates())
                .map(ChangeNode::entity)
                .toList());
        flush(kept, erased);
        VetoChecker vetoes = new VetoChecker(context, journal);
        vetoes.check(roots);

        List<ChangeNode> stored =
                kept.stream().filter(node -> !node.isElement()).toList();
        stored.stream().filter(ChangeNode::creates).forEach(node -> {
            node.keepKey();
            context.access().additions().note(node.source().entity(), node.key());
        });
        new DefaultValueClearer(context).clear(stored);
        trees.checkStored(stored);
        List<Object> descendants =
                trees.deriveDescendants(Stream.concat(stored.stream(), dependents.altered().stream()));
        if (!descendants.isEmpty()) {
            bulkUpdates.send(descendants);
            session.flush();
        }
        new DependentChoiceChecker(context, validation).check(stored);
        checkStillInScope(stored);
        applier.restrictions().checkStored(stored);
        problems.refuseIfAny();
        hooks.after();
        session.flush();
        vetoes.check(roots);
        DeferredConstraints.check(session);
    }

    private void flush(List<ChangeNode> kept, Set<Object> erased) {
        if (kept.stream().anyMatch(node -> !node.unloaded().isEmpty())) {
            // Should such a collection have been loaded after all, its cascade would bring the rows back.
            RelationSides.release(context.model(), erased);
        }
        if (kept.size() + erased.size() < BulkUpdates.MANY) {
            context.session().flush();
            return;
        }
        WriteListener.flushInBatches(context.session(), new SharedStatementRules(context));
    }

    private void checkStillInScope(List<ChangeNode> stored) {
        SaveContext.bySource(stored.stream().filter(node -> node.role() == ChangeNode.Role.NAMED))
                .forEach((source, nodes) -> {
                    Condition scope = context.access().rows(source.entity());
                    Condition edited = context.access().restrictions().edited(source.entity());
                    nodes.stream()
                            .collect(Collectors.groupingBy(
                                    node -> edited != Condition.Constant.ALWAYS
                                            && !node.creates()
                                            && !node.editedFields().isEmpty(),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .forEach((held, some) -> checkAmong(source, some, held ? scope.and(edited) : scope));
                });
    }

    private void checkAmong(RowSource source, List<ChangeNode> nodes, Condition scope) {
        if (scope != Condition.Constant.ALWAYS) {
            Set<ChangeNode> inScope = Set.copyOf(context.meeting(source.entity(), nodes, scope));
            nodes.stream()
                    .filter(node -> !inScope.contains(node))
                    .forEach(node -> problems.forbidden(node, Messages.text("problem.outOfScope", node.noun())));
        }
    }

    /** The node whose statement failed. For a row that only a cascade or a hook touched, the nearest one that it refers to. */
    private ChangeNode blamed(ChangeTrees roots) {
        IdentityHashMap<Object, ChangeNode> nodes = new IdentityHashMap<>();
        roots.tree().forEach(node -> nodes.putIfAbsent(node.entity(), node));
        Set<Object> passed = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> next = new ArrayDeque<>(journal.underWay().stream().toList());
        while (!next.isEmpty()) {
            Object row = next.remove();
            ChangeNode node = nodes.get(row);
            if (node != null) {
                return node;
            }
            if (roots.nodes().size() > 1 && passed.add(row)) {
                context.model().entityOf(row).attributes(ReferenceAttribute.class).stream()
                        .flatMap(reference ->
                                Stream.ofNullable(reference.accessor().get(row)))
                        .filter(Hibernate::isInitialized)
                        .forEach(target -> next.add(Hibernate.unproxy(target)));
            }
        }
        return roots.nodes().getFirst();
    }

    /** The top rows that are to be deleted, or the others. */
    private Map<Key, Row> labels(Resource resource, ChangeTrees roots, boolean deleted) {
        List<Key> keys = roots.nodes().stream()
                .filter(root -> root.deletes() == deleted)
                .map(ChangeNode::key)
                .toList();
        return context.queries().rows(resource.rules(), List.of(), Condition.keyIn(keys));
    }
}
