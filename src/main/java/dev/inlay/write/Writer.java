package dev.inlay.write;

import dev.inlay.User;
import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.read.Queries;
import dev.inlay.registry.Access;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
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
import org.hibernate.FlushMode;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;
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
        Attempt attempt = new Attempt(registry.access(user), resource, change);
        Outcome saved;
        try {
            saved = transaction.execute(status -> attempt.run());
        } catch (RuntimeException thrown) {
            // A rollback on a lost connection fails too, and Spring then throws that in place of the cause.
            RuntimeException failure = Objects.requireNonNullElse(attempt.failure, thrown);
            if (failure instanceof Problems.Refusal refusal) {
                return new Outcome.Refused(refusal.problems());
            }
            Problem problem = passing(failure, attempt.finished != null).orElseThrow(() -> failure);
            log.warn("A save of {} failed: {}", resource, failure.toString());
            return new Outcome.Refused(List.of(problem));
        }
        Objects.requireNonNull(attempt.finished).committed();
        return saved;
    }

    /** The problem for a failure that may be gone at the next try. */
    private static Optional<Problem> passing(RuntimeException failure, boolean committing) {
        if (DatabaseUnavailableException.explains(failure)) {
            return Optional.of(Problem.general(
                    Kind.UNAVAILABLE,
                    committing
                            ? "The connection to the database broke at the very end. Check in another tab whether"
                                    + " your changes were stored before you save again."
                            : "The database cannot be reached, so nothing was saved. Try again in a moment."));
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PessimisticLockException
                    || cause instanceof LockTimeoutException
                    || cause instanceof OptimisticLockException
                    || cause instanceof SQLTransactionRollbackException
                    || cause instanceof ConcurrencyFailureException) {
                return Optional.of(Problem.general(
                        Kind.CONFLICT, "Someone else was saving the same records, so nothing was saved. Try again."));
            }
        }
        return Optional.empty();
    }

    /** The work inside one transaction, and how far it came. */
    private final class Attempt {

        private final Access access;
        private final Resource resource;
        private final Change change;
        private @Nullable RuntimeException failure;
        private @Nullable Save finished;

        Attempt(Access access, Resource resource, Change change) {
            this.access = access;
            this.resource = resource;
            this.change = change;
        }

        Outcome run() {
            SessionImplementor session = Objects.requireNonNull(
                            EntityManagerFactoryUtils.getTransactionalEntityManager(factory))
                    .unwrap(SessionImplementor.class);
            // No query may flush half-applied edits, and a refusal must come with the statement of its own row.
            session.setHibernateFlushMode(FlushMode.COMMIT);
            session.setJdbcBatchSize(1);
            Journal journal = new Journal(registry.model());
            Save save = new Save(
                    new Work(session, access, new Queries(session, access), new Problems(), clock), validator, journal);
            try {
                Outcome saved = statements.watching(session, journal, () -> save.run(resource, change));
                finished = save;
                return saved;
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
    }
}
