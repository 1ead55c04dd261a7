package dev.inlay.write;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.action.SiteCommand;
import dev.inlay.write.behaviour.CounterTable;
import dev.inlay.write.history.SaveOrigin;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.RowId;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Session;

/**
 * One transaction in which a caller reads and writes by turns, such as to look rows up before it knows what to change.
 * Every write is judged as if it stood alone, and after one that did not go through nothing is committed.
 */
public final class WriteTransaction {

    /** For each resource: enough that different contents seldom share one, and few enough to stay in their table. */
    private static final int CONTENT_LOCKS = 1024;

    private final Access access;
    private final Session session;
    private final Clock clock;
    private final BatchedWrite writes;
    private Queries queries;
    private boolean ownersWait;
    private Optional<Rehearsal> rehearsal = Optional.empty();

    WriteTransaction(Access access, Session session, Clock clock, BatchedWrite writes) {
        this.clock = clock;
        this.access = access;
        this.session = session;
        this.writes = writes;
        this.queries = new Queries(session, access);
        // No query may flush half-applied edits, and a refusal must come with the statement of its own row.
        session.setHibernateFlushMode(FlushMode.COMMIT);
        session.setJdbcBatchSize(1);
    }

    public Access access() {
        return access;
    }

    /** For statements that {@link #queries} has no way to send. */
    public Session session() {
        return session;
    }

    /** Has something run once this transaction is committed. */
    public void afterCommit(Runnable work) {
        writes.afterCommit(work);
    }

    /** For reading and locking. The entities that it gives last only until the next write. */
    public Queries queries() {
        return queries;
    }

    /** Locks those of some rows that meet a condition, after their owners as a write would. Returns whether there are any. */
    public boolean hold(EntityModel entity, Collection<Key> keys, Condition among) {
        if (!access.registry().inlines().links(entity).isEmpty()) {
            hold(keys.stream().map(key -> new RowId(entity, key)).toList());
        }
        return queries.hold(entity, Condition.keyIn(keys).and(among));
    }

    /** Locks rows of several entities with their owners, in the order that all writes keep. */
    public void hold(Collection<RowId> rows) {
        writes.locks().lock(queries, rows);
    }

    /**
     * Lets the writes from now on count as one for the records that own their rows, so that a rule over all rows of a record
     * is not judged half-way. Nothing is committed until {@link #saveOwners} has gone through.
     */
    public void postponeOwners() {
        ownersWait = true;
    }

    /** Returns the problems, each at the path that a function gives for the key of the written record that caused it. */
    public List<Problem> saveOwners(Resource written, Function<Key, RowPath> path) {
        writes.ancestors().drop();
        try {
            writes.saveOwners(
                    origin -> origin.entity().isA(written.entity()) ? path.apply(origin.key()) : RowPath.ROOT);
            return List.of();
        } catch (ProblemCollector.Refusal refusal) {
            return refusal.problems();
        }
    }

    /** Within some work, each write is only judged: it sends no change, and takes no key or number. */
    public <R> R rehearse(Rehearsal own, Supplier<R> work) {
        rehearsal = Optional.of(own);
        try {
            return work.get();
        } finally {
            rehearsal = Optional.empty();
        }
    }

    public boolean isRehearsing() {
        return rehearsal.isPresent();
    }

    /** Whether a write waits for an approval, or in a rehearsal is foreseen to. */
    public boolean isHeld(Resource resource, Outcome.Accepted outcome) {
        return !(outcome instanceof Outcome.Saved saved)
                || rehearsal.filter(it -> it.isHeld(resource, saved.key())).isPresent();
    }

    public ReceiptTable receipts() {
        return new ReceiptTable(queries, clock);
    }

    /** Lets go of the entities that were read so far, so that a long reading does not pile them up. */
    public void forget() {
        forget(writes.ancestors().areAlone());
    }

    private void forget(boolean keepsAncestors) {
        if (!keepsAncestors) {
            session.clear();
            writes.ancestors().drop();
        }
        queries = new Queries(session, access);
    }

    /**
     * Waits for any transaction that stores the same content, and makes later ones wait. Rows that are looked for and
     * not found cannot be locked, so both would otherwise create them.
     *
     * @param hash the same on every instance
     */
    public void waitForSameContent(Resource resource, int hash) {
        new CounterTable(queries, queries.guards().tenant())
                .take("_content", resource.name() + ":" + Math.floorMod(hash, CONTENT_LOCKS));
    }

    /**
     * Runs a command's code, once no other transaction of the tenant runs the same command. The session then behaves as the
     * application's repositories expect.
     */
    <R> R runAlone(SiteCommand command, Supplier<R> code) {
        new CounterTable(queries, queries.guards().tenant()).take("_command", command.name());
        session.setHibernateFlushMode(FlushMode.AUTO);
        R result = code.get();
        session.flush();
        return result;
    }

    public BulkOutcome writeAll(Resource resource, List<Change> changes, Progress progress) {
        return write(resource, changes, RowPath::top, progress);
    }

    public Outcome write(Resource resource, Change change) {
        return switch (write(resource, List.of(change), index -> RowPath.ROOT, Progress.NONE)) {
            case BulkOutcome.Saved saved -> saved.rows().getFirst();
            case BulkOutcome.Refused refused -> new Outcome.Refused(refused.problems());
            case BulkOutcome.Cancelled cancelled -> throw new IllegalStateException("Nobody can cancel a single write");
        };
    }

    private BulkOutcome write(Resource resource, List<Change> changes, IntFunction<RowPath> path, Progress progress) {
        // A row that was loaded before its lock could be stale.
        forget(writes.ancestors().begin(resource, changes, ownersWait && rehearsal.isEmpty()));
        boolean keeps = false;

        try {
            if (rehearsal.isPresent()) {
                return writes.rehearse(rehearsal.get(), resource, changes, path);
            }
            BulkOutcome outcome = writes.run(resource, changes, path, progress);
            if (outcome instanceof BulkOutcome.Saved && !ownersWait) {
                writes.saveOwners(SaveOrigin::path);
            }
            keeps = outcome instanceof BulkOutcome.Saved && ownersWait;
            return outcome;
        } catch (ProblemCollector.Refusal refusal) {
            return new BulkOutcome.Refused(refusal.problems());
        } finally {
            if (keeps) {
                writes.ancestors().keep(resource);
            } else {
                writes.ancestors().drop();
            }
            if (rehearsal.isPresent()) {
                // No flush may find the edits.
                forget();
            }
        }
    }
}
