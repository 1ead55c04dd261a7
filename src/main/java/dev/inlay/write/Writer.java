package dev.inlay.write;

import dev.inlay.User;
import dev.inlay.database.HostDatabase;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.read.limit.DatabaseGate.Tally;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.approval.ApprovalDemand;
import dev.inlay.write.approval.ApprovalGate;
import dev.inlay.write.approval.ApprovalHost;
import dev.inlay.write.approval.ApprovalTries;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.failure.LostCommit;
import dev.inlay.write.failure.TransientFailures;
import dev.inlay.write.pipeline.ChangeEvaluator;
import dev.inlay.write.revert.Revert;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.transaction.annotation.Isolation;

/**
 * The one write path. It takes a tree of changes and stores all of it, with its history, or none of it. Nothing that the
 * caller has checked is trusted: rights, scopes, field rules and concurrent edits are all judged here.
 * A write for which the heap has no room is rolled back, and throws {@link NoRoomException}.
 */
public final class Writer {

    private static final Logger log = LoggerFactory.getLogger(Writer.class);

    /** Under MySQL's default, reads after a wait for a lock could still show the rows as they were before it. */
    private static final Isolation ISOLATION = Isolation.READ_COMMITTED;

    private record Commit<R>(BatchedWrite writes, R result) {}

    private final HostDatabase database;
    private final Registry registry;
    private final Validator validator;
    private final Clock clock;
    private final DatabaseGate gate;
    private final ApprovalHost host;

    public Writer(
            HostDatabase database,
            ValidatorFactory validators,
            Registry registry,
            Clock clock,
            DatabaseGate gate,
            ApprovalHost host) {
        this(database, RowValidator.rowValidator(validators, registry.model()), registry, clock, gate, host);
    }

    private Writer(
            HostDatabase database,
            Validator validator,
            Registry registry,
            Clock clock,
            DatabaseGate gate,
            ApprovalHost host) {
        this.database = database;
        this.validator = validator;
        this.registry = registry;
        this.clock = clock;
        this.gate = gate;
        this.host = host;
    }

    /** The same path, but inside the transaction that the thread has open, if it has one. */
    public Writer joiningCaller() {
        return new Writer(database.joiningCaller(), validator, registry, clock, gate, host);
    }

    public Outcome write(User user, Resource resource, Change change) {
        return write(user, resource, change, Optional.empty(), queries -> {}, (commit, saved) -> {});
    }

    /**
     * Tells what {@link #write} would store and refuse, and only reads. It takes no lock, key or number, and runs no hook or
     * action: where the save would run one first, its values are estimates and it judges only what was typed. What takes the stored
     * result to judge is left to the save: unique and foreign keys, dependent choices, the scope, the mapping's cascades,
     * and the other records that own the rows.
     */
    public Evaluation evaluate(User user, Resource resource, Change change) {
        return new ChangeEvaluator(new ReadSessions(database, registry, gate), validator, clock)
                .evaluate(user, resource, change);
    }

    /** Stores many top rows, all or none. Each is judged, hooked and recorded as it would be alone. */
    public BulkOutcome writeAll(User user, Resource resource, List<Change> changes, Progress progress) {
        return transact(
                user,
                transaction -> transaction.writeAll(resource, changes, progress),
                outcome -> true,
                Writer::refused);
    }

    /**
     * Lets a caller read and write by turns in one transaction. If only the write shows that a change needs an approval, all is
     * rolled back and the work runs again.
     *
     * @param commits whether a result is one to commit, provided that all writes went through
     * @param failed the result for a failure that may be gone at the next try
     */
    public <R> R transact(
            User user, Function<WriteTransaction, R> work, Predicate<R> commits, Function<Problem, R> failed) {
        return transact(user, ApprovalGate.Terms.PLAIN, work, commits, failed);
    }

    /** The same for a write that reverts a save or is approved. */
    public <R> R transact(
            User user,
            ApprovalGate.Terms terms,
            Function<WriteTransaction, R> work,
            Predicate<R> commits,
            Function<Problem, R> failed) {
        return transact(user, terms, work, commits, failed, (commit, result) -> {});
    }

    /** The requests that changes have become which need an approval. */
    public Approvals approvals() {
        return new Approvals(this, new ReadSessions(database, registry, gate), host, clock);
    }

    public CommandRunner commands() {
        return new CommandRunner(this, new ReadSessions(database, registry, gate), validator);
    }

    /** Like {@link #write}, and notes which save it takes back. */
    public Outcome revert(User user, Revert revert) {
        return write(
                user,
                revert.resource(),
                revert.change(),
                Optional.of(revert.save()),
                queries -> {},
                (commit, saved) -> {});
    }

    /** @param unsettled gets a commit whose outcome stays unknown, with the result that it would have had */
    private <R> R transact(
            User user,
            ApprovalGate.Terms terms,
            Function<WriteTransaction, R> work,
            Predicate<R> commits,
            Function<Problem, R> failed,
            BiConsumer<LostCommit, R> unsettled) {
        if (registry.isReadOnly()) {
            // Access would refuse too, but only after locking the rows, for which the database may give no right.
            return failed.apply(Problem.general(Problem.Kind.FORBIDDEN, Messages.text("problem.readOnlySite")));
        }
        return ApprovalTries.run(terms, known -> attempt(user, known, work, commits, failed, unsettled), failed);
    }

    private <R> ApprovalTries.Try<R> attempt(
            User user,
            ApprovalGate.Terms terms,
            Function<WriteTransaction, R> work,
            Predicate<R> commits,
            Function<Problem, R> failed,
            BiConsumer<LostCommit, R> unsettled) {
        Map<Change, ApprovalDemand> missed = new HashMap<>();
        Access access = registry.access(user);
        List<Commit<R>> committing = new ArrayList<>();
        long start = System.nanoTime();
        R result;
        HeapReservation reservation = HeapReservation.open();
        try (reservation) {
            result = gate.pass(
                    database.tenants().current(),
                    user,
                    () -> database.inTransaction(ISOLATION, (session, status) -> {
                        gate.limit(session);
                        BatchedWrite writes = new BatchedWrite(
                                session,
                                access,
                                validator,
                                clock,
                                new ApprovalGate(database, session, access, validator, clock, host, terms));
                        WriteTransaction transaction = new WriteTransaction(access, session, clock, writes);
                        R done = StatementTimeLimit.locking(session, () -> work.apply(transaction));
                        boolean complete = commits.test(done) && writes.allWentThrough();
                        missed.putAll(complete ? writes.gate().missed() : Map.of());
                        if (complete && missed.isEmpty()) {
                            committing.add(new Commit<>(writes, done));
                        } else {
                            status.setRollbackOnly();
                        }
                        return done;
                    }));
        } catch (RuntimeException failure) {
            LostCommit.Finding finding = !committing.isEmpty() && TransientFailures.leavesCommitOpen(failure)
                    ? inquire(user, committing.getFirst(), unsettled)
                    : LostCommit.Finding.NOT_STORED;
            if (finding == LostCommit.Finding.STORED) {
                gate.note(Tally.Path.WRITE, Tally.Ending.DONE, start);
                return ApprovalTries.Try.of(committing.getFirst().result());
            }
            gate.note(Tally.Path.WRITE, TransientFailures.ending(failure), start);
            Problem problem = finding == LostCommit.Finding.UNKNOWN
                    ? Problem.ofLostCommit(Messages.text("problem.commitUnknown"))
                    : TransientFailures.problem(failure, user).orElseThrow(() -> failure);
            log.warn("A save by {} failed: {}", user, failure.toString());
            return ApprovalTries.Try.of(failed.apply(problem));
        }
        gate.note(Tally.Path.WRITE, committing.isEmpty() ? Tally.Ending.NOT_DONE : Tally.Ending.DONE, start);
        committing.forEach(commit -> database.afterCommit(commit.writes().afterCommit()));
        return new ApprovalTries.Try<>(result, missed);
    }

    private <R> LostCommit.Finding inquire(User user, Commit<R> commit, BiConsumer<LostCommit, R> unsettled) {
        Optional<String> save = commit.writes().recorded();
        if (save.isEmpty() || database.isJoined()) {
            return LostCommit.Finding.UNKNOWN;
        }
        List<Runnable> hooks = commit.writes().afterCommit();
        LostCommit lost = new LostCommit(database, gate, user, save.get(), () -> database.afterCommit(hooks));
        LostCommit.Finding finding = lost.inquire();
        if (finding == LostCommit.Finding.UNKNOWN) {
            unsettled.accept(lost, commit.result());
        }
        return finding;
    }

    private static BulkOutcome refused(Problem problem) {
        return new BulkOutcome.Refused(List.of(problem));
    }

    Outcome write(
            User user,
            Resource resource,
            Change change,
            Optional<String> reverts,
            Consumer<Queries> alongside,
            BiConsumer<LostCommit, Outcome.Saved> unsettled) {
        Function<WriteTransaction, Outcome> work = transaction -> {
            alongside.accept(transaction.queries());
            return transaction.write(resource, change);
        };
        return transact(
                user,
                ApprovalGate.Terms.of(reverts, Optional.empty()),
                work,
                any -> true,
                problem -> new Outcome.Refused(List.of(problem)),
                (commit, result) -> {
                    if (result instanceof Outcome.Saved saved) {
                        unsettled.accept(commit, saved);
                    }
                });
    }
}
