package dev.inlay.read.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A row of {@code inlay_approval}, without its long texts. No rights have been checked yet.
 *
 * @param entity the name of the entity whose record it is about
 * @param rowKey empty until a new record is stored
 * @param historyId the id from which the history is about this very record, should its key be used again
 * @param askerId tells the asker from a later holder of their name
 * @param replacedBy the key of the request that follows it, or its own if what followed was stored at once
 * @param bytes the size of its proposal
 */
public record StoredRequest(
        long id,
        String key,
        String entity,
        Optional<String> rowKey,
        long historyId,
        String hostFilters,
        ApprovalEvent.Status status,
        Set<String> roles,
        Step asked,
        String askerId,
        Optional<Step> decided,
        String reason,
        Optional<String> replacedBy,
        Optional<String> reverts,
        long bytes) {

    /** Who did something to a request, and when. */
    public record Step(String username, String displayName, Instant time) {}

    static final String COLUMNS = """
            id, request_key, entity, row_key, history_id, host_filters, status, roles, asker, asker_name, asked_at, asker_id,
            decider, decider_name, decided_at, reason, replaced_by, reverts, proposal_bytes""";

    static StoredRequest of(ResultSet row) throws SQLException {
        return new StoredRequest(
                row.getLong("id"),
                row.getString("request_key"),
                row.getString("entity"),
                Optional.ofNullable(row.getString("row_key")),
                row.getLong("history_id"),
                row.getString("host_filters"),
                ApprovalEvent.Status.valueOf(row.getString("status")),
                new TreeSet<>(row.getString("roles").lines().toList()),
                step(row, "asker", "asked_at"),
                row.getString("asker_id"),
                row.getString("decider") == null ? Optional.empty() : Optional.of(step(row, "decider", "decided_at")),
                Objects.requireNonNullElse(row.getString("reason"), ""),
                Optional.ofNullable(row.getString("replaced_by")),
                Optional.ofNullable(row.getString("reverts")),
                row.getLong("proposal_bytes"));
    }

    /** By the name in any letter case, since some directories take those for one user. */
    public boolean mayBeOf(User user) {
        return asked.username().equalsIgnoreCase(user.name());
    }

    private static Step step(ResultSet row, String person, String time) throws SQLException {
        return new Step(
                row.getString(person),
                row.getString(person + "_name"),
                row.getObject(time, LocalDateTime.class).toInstant(ZoneOffset.UTC));
    }
}
