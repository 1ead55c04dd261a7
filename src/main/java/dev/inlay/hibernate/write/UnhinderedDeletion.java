package dev.inlay.hibernate.write;

import java.sql.SQLException;
import java.util.regex.Pattern;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.query.MutationQuery;
import org.springframework.core.NestedExceptionUtils;

/**
 * Keeps a bulk deletion from waiting for rows that stay. MySQL and MariaDB lock each row that it reads, and for a good part of a
 * table they would read all of it. MySQL takes a hint. MariaDB follows none reliably, so there it gives up at the first lock.
 *
 * @param seconds the time limit, which MariaDB's driver sets in a clause that this one's overrides
 */
record UnhinderedDeletion(Dialect dialect, int seconds) {

    private static final Pattern START = Pattern.compile("delete (\\w+) from ");
    private static final Pattern SUBQUERY = Pattern.compile("\\(\\s*select\\b", Pattern.CASE_INSENSITIVE);
    private static final int LOCK_WAIT_TIMEOUT = 1205;

    /** Returns how many rows it has deleted, which is 0 if it has given up. */
    int run(MutationQuery deletion) {
        try {
            return deletion.executeUpdate();
        } catch (RuntimeException failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            if (cause instanceof ReadsOtherRows
                    || (dialect instanceof MariaDBDialect
                            && cause instanceof SQLException sql
                            && sql.getErrorCode() == LOCK_WAIT_TIMEOUT)) {
                return 0;
            }
            throw failure;
        }
    }

    String rewrite(String sql) {
        if (!(dialect instanceof MySQLDialect)) {
            return sql;
        }
        if (SUBQUERY.matcher(sql).find()) {
            throw new ReadsOtherRows();
        }
        return dialect instanceof MariaDBDialect
                ? "set statement innodb_lock_wait_timeout=0, max_statement_time=%s for %s".formatted(seconds, sql)
                : START.matcher(sql).replaceFirst("delete /*+ index($1) */ from ");
    }

    /** The subquery of a filter or a restriction, which the deletion of a single row does not have. */
    private static final class ReadsOtherRows extends RuntimeException {}
}
