package dev.inlay.accounts;

import dev.inlay.accounts.AccountChange.Kind;
import dev.inlay.read.Slice;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.springframework.jdbc.core.RowMapper;

/** Who did what to which account, in {@code inlay_user_change}. Its entries outlive the accounts. */
record AccountLog(SqlClient sql, Clock clock) {

    private static final String SELECT =
            "select changed_at, changed_by, username, kind, role_name from inlay_user_change %s order by id desc limit ? offset ?";

    private static final RowMapper<AccountChange> CHANGE = (row, number) -> new AccountChange(
            row.getObject(1, LocalDateTime.class).toInstant(ZoneOffset.UTC),
            row.getString(2),
            row.getString(3),
            Kind.valueOf(row.getString(4)),
            row.getString(5));

    void record(String by, Account account, Kind kind, String role) {
        LocalDateTime now =
                LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
        String insert = """
                insert into inlay_user_change (changed_at, changed_by, user_id, username, kind, role_name)
                values (?, ?, ?, ?, ?, ?)""";
        sql.update(insert, now, by, account.id(), account.name(), kind.name(), role);
    }

    List<AccountChange> all(Slice slice) {
        return sql.list(CHANGE, SELECT.formatted(""), slice.limit(), slice.offset());
    }

    List<AccountChange> of(Account account, Slice slice) {
        return sql.list(CHANGE, SELECT.formatted("where user_id = ?"), account.id(), slice.limit(), slice.offset());
    }

    /** Whether the present password of an account was chosen by a person, and not by the application. */
    boolean hasChosenPassword(Account account) {
        String latest = SELECT.formatted("where user_id = ? and kind in ('CREATED', 'PASSWORD_SET')");
        return sql.list(CHANGE, latest, account.id(), 1, 0).stream()
                .anyMatch(change -> !change.by().isEmpty());
    }
}
