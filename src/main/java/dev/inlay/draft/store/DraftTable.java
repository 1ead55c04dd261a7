package dev.inlay.draft.store;

import dev.inlay.model.value.Digest;
import dev.inlay.read.sql.Queries;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The rows of {@code inlay_draft} that one user has for one place, in the tenant of a session. */
final class DraftTable {

    private static final String OWN = " where username = :username and place = :place and tenant = :tenant";

    /** More than the one that each form adds, so that the table shrinks again. */
    private static final int MOST_PURGED = 50;

    private static final int MOST_LISTED = 5;

    private final Queries queries;
    private final Map<String, Object> parameters;

    /** @param identity tells the user from an earlier holder of the name */
    DraftTable(Queries queries, String username, String identity, DraftPlace place, Instant now) {
        this.queries = queries;
        // A stored record is read through the application's filters before its drafts are. A new one has no such check.
        String record = place.key()
                .map(key -> "key " + key.text())
                .orElseGet(() -> "new " + queries.guards().filters());
        String entity = place.resource().entity().name();
        this.parameters = Map.of(
                "username", username,
                "place", Digest.sha256(String.join("\n", Digest.sha256(identity), entity, record)),
                "tenant", queries.guards().tenant(),
                "now", LocalDateTime.ofInstant(now, ZoneOffset.UTC),
                "expired", LocalDateTime.ofInstant(now.minus(DraftStore.LIFE), ZoneOffset.UTC));
    }

    List<KeptDraft> newestFirst() {
        return queries.sql(sql -> statement(
                        sql,
                        "select id, kept_at from inlay_draft%s and kept_at > :expired order by kept_at desc limit %d"
                                .formatted(OWN, MOST_LISTED))
                .query((row, number) -> new KeptDraft(
                        row.getString(1), row.getObject(2, LocalDateTime.class).toInstant(ZoneOffset.UTC)))
                .list());
    }

    Optional<String> content(String id) {
        return queries.sql(
                sql -> statement(sql, "select content from inlay_draft" + OWN + " and id = :id and kept_at > :expired")
                        .param("id", id)
                        .query((row, number) -> row.getString(1))
                        .optional());
    }

    void insert(String id, String content) {
        queries.sql(sql ->
                statement(sql, """
                        insert into inlay_draft (id, tenant, username, place, kept_at, content)
                        values (:id, :tenant, :username, :place, :now, :content)""").param("id", id).param("content", content).update());
    }

    void discard(String id) {
        queries.sql(sql -> statement(sql, "delete from inlay_draft" + OWN + " and id = :id")
                .param("id", id)
                .update());
    }

    /** For the rows that a form has written or restored. They may be in another place, if the filters have changed since. */
    void delete(Collection<String> ids) {
        queries.sql(sql -> delete(sql, ids));
    }

    /** Deletes expired drafts of any user. It passes over those that another transaction holds, and so waits for none. */
    void purge() {
        queries.sql(sql -> {
            List<String> ids = statement(
                            sql,
                            "select id from inlay_draft where tenant = :tenant and kept_at <= :expired limit %d for update skip locked"
                                    .formatted(MOST_PURGED))
                    .query((row, number) -> row.getString(1))
                    .list();
            return delete(sql, ids);
        });
    }

    private static int delete(JdbcClient sql, Collection<String> ids) {
        return ids.isEmpty()
                ? 0
                : sql.sql("delete from inlay_draft where id in (:ids)")
                        .param("ids", ids)
                        .update();
    }

    private JdbcClient.StatementSpec statement(JdbcClient sql, String text) {
        return sql.sql(text).params(parameters);
    }
}
