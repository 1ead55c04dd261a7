package dev.inlay.write;

import dev.inlay.hibernate.write.WriteListener;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.approval.ApprovalGate;
import dev.inlay.write.approval.RehearsedValues;
import dev.inlay.write.history.SaveOrigin;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.owner.KeptAncestors;
import dev.inlay.write.owner.OwnerLocks;
import dev.inlay.write.owner.OwnerSaves;
import dev.inlay.write.owner.PendingOwners;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeRehearser;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import dev.inlay.write.pipeline.SavePipeline;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Session;

/** Writes lists of changes in batches within one transaction, and remembers whether all of them went through. */
final class BatchedWrite {

    /** Enough for the rows to share their queries, and few enough for one session to hold. */
    private static final int BATCH = 500;

    /** Actions and deletions can be slow for each row, so progress is told more often. */
    private static final int SLOW_BATCH = 50;

    private final Session session;
    private final Access access;
    private final Validator validator;
    private final Clock clock;
    private final ApprovalGate gate;
    private final PendingOwners owners;
    private final KeptAncestors ancestors;
    private final List<Runnable> afterCommit = new ArrayList<>();
    private Optional<String> recorded = Optional.empty();
    private int unfinished;

    /** The part of the heap's budget that the rows of those hooks need until they have run. */
    private long keptForHooks;

    BatchedWrite(Session session, Access access, Validator validator, Clock clock, ApprovalGate gate) {
        this.session = session;
        this.access = access;
        this.validator = validator;
        this.clock = clock;
        this.gate = gate;
        this.owners = new PendingOwners(access.registry().inlines());
        this.ancestors = new KeptAncestors(session, access.registry().model(), owners.locks());
    }

    KeptAncestors ancestors() {
        return ancestors;
    }

    OwnerLocks locks() {
        return owners.locks();
    }

    /** The function gives the path of the change with an index. */
    BulkOutcome run(Resource resource, List<Change> changes, IntFunction<RowPath> path, Progress progress) {
        unfinished++;
        List<Outcome.Accepted> saved = new ArrayList<>();
        while (saved.size() < changes.size()) {
            int from = saved.size();
            boolean slow = changes.get(from) instanceof Change.Act || changes.get(from) instanceof Change.Delete;
            List<Change> batch =
                    changes.subList(from, WriteWeight.endOfBatch(changes, from, slow ? SLOW_BATCH : BATCH));
            for (List<Change> some : cut(resource, batch)) {
                int first = saved.size();
                if (first > 0) {
                    session.clear();
                }
                saved.addAll(holdOrSave(resource, some, index -> path.apply(first + index)));
                if (!progress.reached(saved.size())) {
                    return new BulkOutcome.Cancelled();
                }
            }
        }

        unfinished--;
        return new BulkOutcome.Saved(List.copyOf(saved));
    }

    private List<Outcome.Accepted> holdOrSave(Resource resource, List<Change> changes, IntFunction<RowPath> path) {
        Map<Integer, Outcome.Held> held = gate.hold(resource, changes, path);
        List<ChangeNode> rest = IntStream.range(0, changes.size())
                .filter(i -> !held.containsKey(i))
                .mapToObj(i -> new ChangeNode(changes.get(i), resource, null, path.apply(i)))
                .toList();
        List<Outcome.Accepted> outcomes = new ArrayList<>();
        if (!rest.isEmpty()) {
            save(
                    new Queries(session, access),
                    pipeline -> outcomes.addAll(pipeline.run(resource, new ChangeTrees(rest))));
        }
        new TreeMap<>(held).forEach(outcomes::add);
        return outcomes;
    }

    /** Judges changes as one batch, unless their files are too many, and leaves their edits in the session's entities. */
    BulkOutcome rehearse(Rehearsal rehearsal, Resource resource, List<Change> changes, IntFunction<RowPath> path) {
        List<Outcome.Accepted> judged = new ArrayList<>();
        long kept = 0;
        for (List<Change> some : cut(resource, changes)) {
            List<ChangeNode> part = nodes(resource, some, judged.size(), path);
            if (!judged.isEmpty()) {
                session.clear();
            }
            HeapReservation reservation = HeapReservation.open();
            try (reservation) {
                HeapReservation.take(kept);
                SaveContext context =
                        SaveContext.rehearsing(session, access, clock, gate.reverts(), gate.approver(), rehearsal, 0);
                judged.addAll(rehearse(rehearsal, resource, new ChangeTrees(part), context));
                kept += rehearsal.forgetStored(part)
                        ? 0
                        : context.queries().files().inUse();
            }
        }
        return new BulkOutcome.Saved(judged);
    }

    private List<Outcome.Saved> rehearse(
            Rehearsal rehearsal, Resource resource, ChangeTrees roots, SaveContext context) {
        RehearsedValues values = new RehearsedValues(context);
        boolean mayBeHeld = access.registry().approvals().reach(resource, access);
        List<Outcome.Saved> judged = new ChangeRehearser(context, validator, rehearsal)
                .run(resource, roots, mayBeHeld ? () -> values.noteBefore(roots) : () -> {});
        Set<ChangeNode> held = values.roles(roots).keySet();
        for (int i = 0; i < judged.size(); i++) {
            rehearsal.foreseeHolding(
                    resource, judged.get(i).key(), held.contains(roots.nodes().get(i)));
        }
        return judged;
    }

    /** Saves the records whose rows were written by another way. */
    void saveOwners(Function<SaveOrigin, RowPath> path) {
        unfinished++;
        Access told = gate.approver().map(access.registry()::access).orElse(access);
        new OwnerSaves(session, access, told, validator, owners).run(path, (queries, nodes) -> {
            if (!nodes.isEmpty()) {
                save(queries, pipeline -> pipeline.run(nodes));
            }
        });
        unfinished--;
    }

    boolean allWentThrough() {
        return unfinished == 0 && owners.isEmpty();
    }

    ApprovalGate gate() {
        return gate;
    }

    /** The id of one of the saves that this has put into the history. */
    Optional<String> recorded() {
        return recorded;
    }

    List<Runnable> afterCommit() {
        return Stream.concat(afterCommit.stream(), gate.events().stream()).toList();
    }

    void afterCommit(Runnable work) {
        afterCommit.add(work);
    }

    private static List<ChangeNode> nodes(
            Resource resource, List<Change> changes, int first, IntFunction<RowPath> path) {
        return IntStream.range(0, changes.size())
                .mapToObj(i -> new ChangeNode(changes.get(i), resource, null, path.apply(first + i)))
                .toList();
    }

    private List<List<Change>> cut(Resource resource, List<Change> batch) {
        return new ChangeSizes(new Queries(session, access), access.registry().inlines()).cut(resource, batch);
    }

    private void save(Queries queries, Consumer<SavePipeline> steps) {
        WriteJournal journal = new WriteJournal(access.registry().model());
        SaveContext context = new SaveContext(
                session,
                access,
                queries,
                new ProblemCollector(),
                owners,
                clock,
                gate.reverts(),
                gate.approver(),
                Optional.empty(),
                Optional.empty());
        SavePipeline pipeline = new SavePipeline(context, validator, journal, gate.written());
        HeapReservation reservation = HeapReservation.open();
        try (reservation) {
            HeapReservation.take(keptForHooks);
            List<Runnable> hooks = journal.storedStates(session).during(() -> {
                WriteListener.watching(session, journal, () -> steps.accept(pipeline));
                return pipeline.afterCommit();
            });
            if (!hooks.isEmpty()) {
                queries.files().loadExpected();
                keptForHooks += queries.files().inUse();
                afterCommit.addAll(hooks);
            }
            queries.leftOut().checkIntact();
        } finally {
            queries.leftOut().forget();
        }
        recorded = recorded.or(pipeline::recorded);
        ancestors.saved(journal);
    }
}
