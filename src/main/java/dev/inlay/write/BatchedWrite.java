package dev.inlay.write;

import dev.inlay.hibernate.WriteListener;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.write.history.SaveOrigin;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.owner.OwnerSaves;
import dev.inlay.write.owner.PendingOwners;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import dev.inlay.write.pipeline.SavePipeline;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hibernate.Session;

/** Writes a list of changes in batches within one transaction, and remembers whether it finished. */
final class BatchedWrite {

    /** Enough for the rows to share their queries, and few enough for one session to hold. */
    private static final int BATCH = 500;

    /** Actions and deletions can be slow for each row, so progress is told more often. */
    private static final int SLOW_BATCH = 50;

    private final Access access;
    private final Resource resource;
    private final Validator validator;
    private final Clock clock;
    private final Optional<String> reverts;
    private final List<Runnable> afterCommit = new ArrayList<>();

    private boolean finished;

    BatchedWrite(Access access, Resource resource, Validator validator, Clock clock, Optional<String> reverts) {
        this.access = access;
        this.resource = resource;
        this.validator = validator;
        this.clock = clock;
        this.reverts = reverts;
    }

    /** The function gives the path of the change with an index. */
    BulkOutcome run(
            Session session, PendingOwners owners, List<Change> changes, IntFunction<RowPath> path, Progress progress) {
        List<Outcome.Saved> saved = new ArrayList<>();
        while (saved.size() < changes.size()) {
            int from = saved.size();
            boolean slow = changes.get(from) instanceof Change.Act || changes.get(from) instanceof Change.Delete;
            List<ChangeNode> batch = IntStream.range(from, Math.min(changes.size(), from + (slow ? SLOW_BATCH : BATCH)))
                    .mapToObj(i -> new ChangeNode(changes.get(i), resource, null, path.apply(i)))
                    .toList();
            if (from > 0) {
                session.clear();
            }
            saved.addAll(save(session, owners, save -> save.run(resource, new ChangeTrees(batch))));
            if (!progress.reached(saved.size())) {
                return new BulkOutcome.Cancelled();
            }
        }

        finished = true;
        return new BulkOutcome.Saved(List.copyOf(saved));
    }

    /** Saves the records whose rows this attempt, or an earlier one of its transaction, wrote by another way. */
    void saveOwners(Session session, PendingOwners owners, Function<SaveOrigin, RowPath> path) {
        finished = false;
        new OwnerSaves(session, access, validator, owners).run(path, nodes -> {
            if (!nodes.isEmpty()) {
                var unused = save(session, owners, save -> {
                    save.run(nodes);
                    return nodes;
                });
            }
        });
        finished = true;
    }

    boolean isFinished() {
        return finished;
    }

    List<Runnable> afterCommit() {
        return afterCommit;
    }

    private <R> R save(Session session, PendingOwners owners, Function<SavePipeline, R> steps) {
        WriteJournal journal = new WriteJournal(access.registry().model());
        SaveContext context = new SaveContext(
                session,
                access,
                new Queries(session, access),
                new ProblemCollector(),
                owners,
                clock,
                reverts,
                Optional.empty());
        SavePipeline save = new SavePipeline(context, validator, journal);
        return journal.storedStates(session).during(() -> {
            R saved = WriteListener.watching(session, journal, () -> steps.apply(save));
            afterCommit.addAll(save.afterCommit());
            return saved;
        });
    }
}
