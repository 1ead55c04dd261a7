package dev.inlay.app.start;

import dev.inlay.app.connect.schema.Vendor;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A first connection to the database, through the driver that suits the server, and the login that gave it. */
record FirstConnection(Login login, Connection connection) implements AutoCloseable {

    private static final int PATIENCE_SECONDS = 10;

    static FirstConnection make(Login login) {
        int before = DriverManager.getLoginTimeout();
        DriverManager.setLoginTimeout(PATIENCE_SECONDS);
        try {
            return throughEitherDriver(login);
        } finally {
            DriverManager.setLoginTimeout(before);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private static FirstConnection throughEitherDriver(Login login) {
        try {
            return ifSuited(login)
                    .orElseGet(() -> first(OtherDriver.logins(login))
                            .orElseThrow(() -> new CannotStartException(
                                    "The hosts at %s are not all MySQL or all MariaDB; name only one kind in spring.datasource.url."
                                            .formatted(login.url().place()))));
        } catch (SQLException e) {
            ConnectionDiagnosis diagnosis = new ConnectionDiagnosis(login, e);
            if (!login.url().vendor().isMySqlFamily() || diagnosis.plain().isPresent()) {
                throw diagnosis.refusal();
            }
            return afterFailure(login).orElseThrow(diagnosis::refusal);
        }
    }

    /** A driver may fail before the server says what it is, as MariaDB's does at MySQL's usual way of checking passwords. */
    private static Optional<FirstConnection> afterFailure(Login login) {
        List<Login> others;
        try {
            others = OtherDriver.logins(login);
        } catch (CannotStartException e) {
            // Nothing says yet that the other driver is needed, so the first failure is the one to tell.
            return Optional.empty();
        }
        try {
            return attempt(others);
        } catch (SQLException e) {
            ConnectionDiagnosis diagnosis = new ConnectionDiagnosis(others.getLast(), e);
            if (diagnosis.plain().isPresent()) {
                throw diagnosis.refusal();
            }
            return Optional.empty();
        }
    }

    private static Optional<FirstConnection> first(List<Login> logins) {
        try {
            return attempt(logins);
        } catch (SQLException e) {
            throw new ConnectionDiagnosis(logins.getLast(), e).refusal();
        }
    }

    /** Goes on to a login without TLS only if the server has none, never because a handshake failed. */
    private static Optional<FirstConnection> attempt(List<Login> logins) throws SQLException {
        try {
            return ifSuited(logins.getFirst());
        } catch (SQLException e) {
            if (logins.size() > 1 && String.valueOf(e.getMessage()).contains("ssl not enabled in the server")) {
                return ifSuited(logins.getLast());
            }
            throw e;
        }
    }

    /** Empty if the server is the other one of MySQL and MariaDB. */
    private static Optional<FirstConnection> ifSuited(Login login) throws SQLException {
        Connection connection = login.connect();
        if (Vendor.of(connection.getMetaData()) == login.url().vendor()) {
            return Optional.of(new FirstConnection(login, connection));
        }
        connection.close();
        return Optional.empty();
    }
}
