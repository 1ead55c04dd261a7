package dev.inlay.accounts;

import dev.inlay.accounts.AccountChange.Kind;
import dev.inlay.read.Slice;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.RowMapper;

/** Who did what to which account or role, in {@code inlay_user_change}. Its entries outlive those. */
public record AccountLog(SqlClient sql, Clock clock) {

    private static final String SELECT =
            "select changed_at, changed_by, username, kind, role_name, coalesce(old_content, ''), coalesce(new_content, '') from inlay_user_change %s order by id desc limit ? offset ?";

    private static final RowMapper<AccountChange> CHANGE = (row, number) -> new AccountChange(
            row.getObject(1, LocalDateTime.class).toInstant(ZoneOffset.UTC),
            row.getString(2),
            row.getString(3),
            Kind.valueOf(row.getString(4)),
            row.getString(5),
            row.getString(6),
            row.getString(7));

    /** What an entry is about: an account, or with the key 0 a role of some tenant. */
    record Topic(long id, String account, String tenant, String role) {}

    void record(String by, Account account, Kind kind, String role) {
        record(by, new Topic(account.id(), account.name(), "", role), kind, "", "");
    }

    void record(String by, Topic topic, Kind kind, String before, String after) {
        LocalDateTime now =
                LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
        String insert = """
                insert into inlay_user_change (changed_at, changed_by, user_id, username, kind, role_name, tenant,
                    old_content, new_content)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""";
        sql.update(
                insert, now, by, topic.id(), topic.account(), kind.name(), topic.role(), topic.tenant(), before, after);
    }

    /** Those of one role of a tenant, or of all its roles. */
    public List<AccountChange> ofRoles(String tenant, Optional<String> role, Slice slice) {
        String which = "where user_id = 0 and tenant = ? and (role_name = ? or ? = 1)";
        return sql.list(
                CHANGE,
                SELECT.formatted(which),
                tenant,
                role.orElse(""),
                role.isEmpty() ? 1 : 0,
                slice.limit(),
                slice.offset());
    }

    List<AccountChange> all(Slice slice) {
        return sql.list(CHANGE, SELECT.formatted("where tenant = ''"), slice.limit(), slice.offset());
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
