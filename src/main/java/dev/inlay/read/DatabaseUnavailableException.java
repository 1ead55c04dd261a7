package dev.inlay.read;

import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientConnectionException;

/** The database could not be reached, so trying again later may work. */
public final class DatabaseUnavailableException extends RuntimeException {

    private static final String CONNECTION_STATES = "08";

    private DatabaseUnavailableException(Throwable cause) {
        super("The database cannot be reached.", cause);
    }

    /** Whether a lost connection is behind a failure, however many layers have wrapped it. */
    public static boolean explains(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof DatabaseUnavailableException
                    || cause instanceof SQLRecoverableException
                    || cause instanceof SQLTransientConnectionException
                    || cause instanceof SQLNonTransientConnectionException
                    || (cause instanceof SQLException sql
                            && String.valueOf(sql.getSQLState()).startsWith(CONNECTION_STATES))) {
                return true;
            }
        }
        return false;
    }

    static RuntimeException orElse(RuntimeException failure) {
        return explains(failure) ? new DatabaseUnavailableException(failure) : failure;
    }
}
