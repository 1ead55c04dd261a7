package dev.inlay.write;

import dev.inlay.read.sql.Queries;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What one tenant's writes answered, by their keys, in {@code inlay_receipt}. Each is committed with its write. */
public final class ReceiptTable {

    private static final Duration LIFE = Duration.ofHours(24);

    /** More than the one that each write adds, so that the table shrinks again after a busy day. */
    private static final int MOST_PURGED = 50;

    private final Queries queries;

    private final LocalDateTime now;

    public ReceiptTable(Queries queries, Clock clock) {
        this.queries = queries;

        this.now = LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC).withNano(0);
    }

    /** Waits for any write that has the key, and holds it until this one ends. Returns the answer that is kept under it. */
    public Optional<byte[]> take(String keyHash) {
        String unlessThere = switch (queries.dbms()) {
            case H2 -> "";
            // Both lock a row that is there, so that it cannot be purged before it is read.
            case MYSQL -> " on duplicate key update tenant = tenant";
            case POSTGRESQL -> " on conflict (key_hash, tenant) do update set tenant = excluded.tenant";
        };
        Map<String, Object> row =
                Map.of("hash", keyHash, "tenant", queries.guards().tenant(), "now", now);
        return queries.sql(sql -> {
            try {
                sql.sql("insert into inlay_receipt (key_hash, tenant, expires_at) values (:hash, :tenant, :now)"
                                + unlessThere)
                        .params(row)
                        .update();
            } catch (DuplicateKeyException e) {
                sql.sql("update inlay_receipt set tenant = tenant where key_hash = :hash and tenant = :tenant")
                        .params(row)
                        .update();
            }
            return sql.sql(
                            "select answer from inlay_receipt where key_hash = :hash and tenant = :tenant and expires_at > :now")
                    .params(row)
                    .query((result, number) -> result.getBytes(1))
                    .optional();
        });
    }

    /** For a key that this transaction has taken. */
    public void keep(String keyHash, byte[] answer) {
        keep(keyHash, answer, LIFE);
    }

    public void keep(String keyHash, byte[] answer, Duration life) {
        queries.sql(sql -> {
            sql.sql("update inlay_receipt set answer = ?, expires_at = ? where key_hash = ? and tenant = ?")
                    .params(answer, now.plus(life), keyHash, queries.guards().tenant())
                    .update();
            return purge(sql);
        });
    }

    /** Passes over the receipts that another write holds, and so waits for none. */
    private int purge(JdbcClient sql) {
        List<String> expired = sql.sql(
                        "select key_hash from inlay_receipt where expires_at <= ? and tenant = ? limit %d for update skip locked"
                                .formatted(MOST_PURGED))
                .params(now, queries.guards().tenant())
                .query((result, number) -> result.getString(1))
                .list();
        return expired.isEmpty()
                ? 0
                : sql.sql("delete from inlay_receipt where key_hash in (:hashes) and tenant = :tenant")
                        .param("hashes", expired)
                        .param("tenant", queries.guards().tenant())
                        .update();
    }
}
