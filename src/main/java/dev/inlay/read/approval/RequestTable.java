package dev.inlay.read.approval;

import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Queries;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Fetches the rows of {@code inlay_approval} that are of a session's tenant. It knows nothing of rights. */
public record RequestTable(Queries queries) {

    /** What a byte of JSON takes on its way to a screen or to the write path. */
    private static final int WEIGHT = 12;

    /** What an approval saves, and in whose name. The name is gone once the request has ended, which may be just now. */
    public record Content(String change, Optional<String> asker) {}

    public Optional<StoredRequest> find(String key) {
        // A database may ignore trailing spaces, or refuse a text that is not ASCII.
        return key.matches("[0-9a-f-]{36}")
                ? where("request_key = :key", Map.of("key", key), 1).stream().findFirst()
                : Optional.empty();
    }

    /** The newest first. */
    List<StoredRequest> where(String condition, Map<String, ?> parameters, int most) {
        return queries.sql(
                sql -> sql.sql("select %s from inlay_approval where tenant = :tenant and %s order by id desc limit %d"
                                .formatted(StoredRequest.COLUMNS, condition, most))
                        .params(parameters)
                        .param("tenant", queries.guards().tenant())
                        .query((row, number) -> StoredRequest.of(row))
                        .list());
    }

    /** By the ids of the requests. */
    public Map<Long, Proposal> proposals(List<StoredRequest> requests) {
        HeapReservation.take(
                WEIGHT * requests.stream().mapToLong(StoredRequest::bytes).sum());
        return queries
                .sql(sql -> sql.sql("select id, proposal from inlay_approval where id in (:ids)")
                        .param("ids", requests.stream().map(StoredRequest::id).toList())
                        .query((row, number) -> Map.entry(row.getLong(1), Proposal.parse(row.getString(2))))
                        .list())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public Content content(StoredRequest request) {
        HeapReservation.take(WEIGHT
                / 2
                * queries.sql(sql -> sql.sql("select octet_length(content) from inlay_approval where id = ?")
                        .param(request.id())
                        .query(Long.class)
                        .single()));
        return queries.sql(sql -> sql.sql(
                        "select content, case when status = 'PENDING' then asker_state end from inlay_approval where id = ?")
                .param(request.id())
                .query((row, number) -> new Content(row.getString(1), Optional.ofNullable(row.getString(2))))
                .single());
    }
}
