package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.model.value.Digest;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.write.Change;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes {@code inlay_approval}, on the connection of a transaction. */
record RequestWriter(Session session, Queries queries, Clock clock) {

    private static final String INSERT = """
            insert into inlay_approval
                (request_key, tenant, host_filters, entity, row_key, history_id, status, roles, asker, asker_name, asker_id,
                asker_state, asked_at, reverts, digest, proposal_bytes, proposal, content)
            values (?, ?, ?, ?, ?, ?, 'PENDING', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    /** Whoever asks for the same again, as by importing a file twice, has one request and not two. */
    private static final String REPLACE = """
            update inlay_approval set status = 'REPLACED', replaced_by = ?, asker_state = ''
            where digest = ? and status = 'PENDING' and request_key <> ?""";

    private static final int LONGEST_NAME = 230;
    private static final int MOST_HELD = 4 << 20;

    /** A request that is yet to be stored. */
    record NewRequest(String key, Change change, Set<String> roles, String proposal, String content) {

        Optional<Key> record() {
            return change.namedKey();
        }

        /**
         * What it has in common with the requests that it replaces. Other values for the very same fields are a correction,
         * as only one of the two could be stored. Links and the rows of inlines add up.
         */
        String subject() {
            if (change instanceof Change.Update update
                    && update.children().values().stream().allMatch(List::isEmpty)
                    && !update.edits().isEmpty()
                    && update.edits().values().stream()
                            .flatMap(edit -> Stream.concat(edit.seen().stream(), Stream.of(edit.value())))
                            .noneMatch(Value.Many.class::isInstance)) {
                return update.key().text() + "\n" + new TreeSet<>(update.edits().keySet());
            }
            return record().isPresent() ? proposal : key;
        }
    }

    /** What the requests of one write share. */
    record Asking(
            Resource resource,
            User user,
            String askerId,
            String askerState,
            long historyId,
            Optional<String> reverts) {}

    void insert(Asking asking, List<NewRequest> requests) {
        String tenant = queries.guards().tenant();
        String filters = queries.guards().filters();
        String entity = asking.resource().entity().name();
        StatementTimeLimit.doWork(session, connection -> {
            try (PreparedStatement insert = connection.prepareStatement(INSERT);
                    PreparedStatement replace = connection.prepareStatement(REPLACE)) {
                Map<String, String> newest = new LinkedHashMap<>();
                long held = 0;
                for (NewRequest request : requests) {
                    String digest =
                            Digest.sha256(String.join("\n", tenant, asking.askerId(), entity, request.subject()));
                    add(
                            insert,
                            request.key(),
                            tenant,
                            filters,
                            entity,
                            request.record().map(Key::text).orElse(null),
                            asking.historyId(),
                            String.join("\n", new TreeSet<>(request.roles())),
                            asking.user().name(),
                            displayName(asking.user()),
                            asking.askerId(),
                            asking.askerState(),
                            now(),
                            asking.reverts().orElse(null),
                            digest,
                            request.proposal().length(),
                            request.proposal(),
                            request.content());
                    newest.put(digest, request.key());
                    held += request.proposal().length() + request.content().length();
                    if (held > MOST_HELD) {
                        insert.executeBatch();
                        held = 0;
                    }
                }
                insert.executeBatch();
                for (Map.Entry<String, String> one : newest.entrySet()) {
                    add(replace, one.getValue(), one.getKey(), one.getValue());
                }
                replace.executeBatch();
            }
        });
    }

    /** Ends a pending request, and makes any other transaction that tries so wait. Returns false if one was first. */
    boolean end(String key, ApprovalEvent.Status status, User decider, String reason) {
        return queries.sql(sql -> sql.sql("""
                                update inlay_approval
                                set status = ?, decider = ?, decider_name = ?, decided_at = ?, reason = ?, asker_state = ''
                                where request_key = ? and status = 'PENDING'""")
                        .params(status.name(), decider.name(), displayName(decider), now(), reason, key)
                        .update())
                == 1;
    }

    /** For a request that this transaction has ended. */
    void replace(String key, String successor) {
        queries.sql(sql -> sql.sql("""
                        update inlay_approval
                        set status = 'REPLACED', replaced_by = ?, decider = null, decider_name = null, decided_at = null
                        where request_key = ?""").params(successor, key).update());
    }

    /** Claims a rejected or withdrawn request for a save that takes it up. Returns false if another save was first. */
    boolean takeUp(String key) {
        return queries.sql(sql -> sql.sql("""
                        update inlay_approval set replaced_by = request_key
                        where request_key = ? and status in ('REJECTED', 'WITHDRAWN') and replaced_by is null""").param(key).update()) == 1;
    }

    /** For a request that this transaction has taken up. It keeps its result. */
    void leadTo(String key, String successor) {
        queries.sql(sql -> sql.sql("update inlay_approval set replaced_by = ? where request_key = ?")
                .params(successor, key)
                .update());
    }

    /** Ties a request for a new record to the row that it has become. */
    void tie(String key, Key record, long historyId) {
        queries.sql(sql -> sql.sql("update inlay_approval set row_key = ?, history_id = ? where request_key = ?")
                .params(record.text(), historyId, key)
                .update());
    }

    private static void add(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        statement.addBatch();
    }

    private static String displayName(User user) {
        return StringUtils.truncate(user.displayName(), LONGEST_NAME);
    }

    private LocalDateTime now() {
        return LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
    }
}
