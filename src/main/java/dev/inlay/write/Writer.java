package dev.inlay.write;

import dev.inlay.User;
import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem.Kind;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.sql.SQLTransactionRollbackException;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The one write path. It takes a tree of changes and stores all of it, with its history, or none of it. Nothing that the
 * caller has checked is trusted: rights, scopes, field rules and concurrent edits are all judged here.
 */
public final class Writer {

    private static final Logger log = LoggerFactory.getLogger(Writer.class);

    private final EntityManagerFactory factory;
    private final TransactionTemplate transaction;
    private final Registry registry;
    private final Validator validator;
    private final Clock clock;
    private final Statements statements;

    public Writer(
            EntityManagerFactory factory,
            PlatformTransactionManager transactions,
            ValidatorFactory validators,
            Registry registry,
            Clock clock) {
        this.factory = factory;
        this.registry = registry;
        this.validator = Validation.rowValidator(validators, registry.model());
        this.clock = clock;
        this.transaction = new TransactionTemplate(transactions);
        transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        // Under MySQL's default, reads after a wait for a lock could still show the rows as they were before it.
        transaction.setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
        this.statements = Statements.of(factory.unwrap(SessionFactoryImplementor.class));
    }

    public Outcome write(User user, Resource resource, Change change) {
        return switch (attempt(user, resource, List.of(change), index -> "", Progress.NONE, true)) {
            case BulkOutcome.Saved saved -> saved.rows().getFirst();
            case BulkOutcome.Refused refused -> new Outcome.Refused(refused.problems());
            case BulkOutcome.Cancelled cancelled -> throw new IllegalStateException("Nobody can cancel a single write");
        };
    }

    /** Stores many top rows, all or none. Each is judged, hooked and recorded as it would be alone. */
    public BulkOutcome writeAll(User user, Resource resource, List<Change> changes, Progress progress) {
        return attempt(user, resource, changes, Problem::topRow, progress, true);
    }

    /** Does all that {@link #writeAll} does up to the commit, and then takes it back. */
    public BulkOutcome rehearse(User user, Resource resource, List<Change> changes, Progress progress) {
        return attempt(user, resource, changes, Problem::topRow, progress, false);
    }

    private BulkOutcome attempt(
            User user,
            Resource resource,
            List<Change> changes,
            IntFunction<String> path,
            Progress progress,
            boolean commit) {
        Attempt attempt = new Attempt(registry.access(user), resource, validator, clock, statements);
        BulkOutcome outcome;
        try {
            outcome = transaction.execute(status -> {
                BulkOutcome result = attempt.run(session(), changes, path, progress);
                if (!commit || !attempt.isFinished()) {
                    status.setRollbackOnly();
                }
                return result;
            });
        } catch (RuntimeException thrown) {
            RuntimeException failure = attempt.causeOf(thrown);
            if (failure instanceof Problems.Refusal refusal) {
                return new BulkOutcome.Refused(refusal.problems());
            }
            Problem problem = passing(failure, commit && attempt.isFinished()).orElseThrow(() -> failure);
            log.warn("A save of {} failed: {}", resource, failure.toString());
            return new BulkOutcome.Refused(List.of(problem));
        }
        if (commit && attempt.isFinished()) {
            attempt.committed();
        }
        return outcome;
    }

    private SessionImplementor session() {
        return Objects.requireNonNull(EntityManagerFactoryUtils.getTransactionalEntityManager(factory))
                .unwrap(SessionImplementor.class);
    }

    /** The problem for a failure that may be gone at the next try. */
    private static Optional<Problem> passing(RuntimeException failure, boolean committing) {
        if (DatabaseUnavailableException.explains(failure)) {
            return Optional.of(Problem.general(
                    Kind.UNAVAILABLE,
                    committing ? Messages.text("problem.commitUnknown") : Messages.text("problem.unreachable")));
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PessimisticLockException
                    || cause instanceof LockTimeoutException
                    || cause instanceof OptimisticLockException
                    || cause instanceof SQLTransactionRollbackException
                    || cause instanceof ConcurrencyFailureException) {
                return Optional.of(Problem.general(Kind.CONFLICT, Messages.text("problem.busy")));
            }
        }
        return Optional.empty();
    }
}
