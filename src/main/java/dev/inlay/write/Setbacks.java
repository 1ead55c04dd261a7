package dev.inlay.write;

import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.read.Gate;
import dev.inlay.text.Messages;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.dao.ConcurrencyFailureException;

/** Recognises the failures of a write that may be gone at the next try. */
final class Setbacks {

    /** A deadlock or a wait for a lock that the database itself ended: the standard's class, and PostgreSQL's own. */
    private static final Pattern LOCK_STATES = Pattern.compile("40...|55P03");

    private Setbacks() {}

    /** None is tried again unasked, as the application's hooks may have done more than the rollback undoes. */
    static Optional<Problem> problem(RuntimeException failure, boolean committing) {
        return DatabaseUnavailableException.reason(failure)
                .map(reason -> switch (reason) {
                    case UNREACHABLE ->
                        Problem.general(
                                Problem.Kind.UNAVAILABLE,
                                committing
                                        ? Messages.text("problem.commitUnknown")
                                        : Messages.text("problem.unreachable"));
                    case TIMEOUT -> Problem.general(Problem.Kind.CONFLICT, Messages.text("problem.timeout"));
                    case CROWDED -> Problem.general(Problem.Kind.UNAVAILABLE, Messages.text("problem.crowded"));
                })
                .or(() -> isContention(failure)
                        ? Optional.of(Problem.general(Problem.Kind.CONFLICT, Messages.text("problem.busy")))
                        : Optional.empty());
    }

    static Gate.Tally.Ending ending(RuntimeException failure) {
        return !DatabaseUnavailableException.explains(failure) && isContention(failure)
                ? Gate.Tally.Ending.CONFLICT
                : Gate.Tally.Ending.of(failure);
    }

    private static boolean isContention(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PessimisticLockException
                    || cause instanceof LockTimeoutException
                    || cause instanceof OptimisticLockException
                    || cause instanceof org.hibernate.PessimisticLockException
                    || cause instanceof SQLTransactionRollbackException
                    || cause instanceof ConcurrencyFailureException
                    || (cause instanceof SQLException sql
                            && LOCK_STATES
                                    .matcher(String.valueOf(sql.getSQLState()))
                                    .matches())) {
                return true;
            }
        }
        return false;
    }
}
