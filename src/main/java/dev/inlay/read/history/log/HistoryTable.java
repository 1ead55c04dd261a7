package dev.inlay.read.history.log;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Registry;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fetches rows of {@code inlay_history} and parses them. It knows nothing of rights. */
public final class HistoryTable {

    private static final String SAVES = """
            select id, save_id, saved_at, username, display_name, action_label, approver_name, reverts, root_entity, root_key,
                entity, row_key, operation, %s as changes, tenant, host_filters
            from inlay_history where save_id in (:saves) and (:all or tenant in ('', :tenant)) order by id""";

    /** A driver reads a whole result at once, so the first try fetches no more than is sure to fit. */
    private static final int UNWEIGHED_ROWS = 2500;

    private static final String LIGHT_SAVES =
            SAVES.formatted("case when octet_length(changes) <= 4000 then changes end") + " limit "
                    + (UNWEIGHED_ROWS + 1);

    /** What a row and a byte of its JSON take on their way to the screen. */
    private static final String WEIGHT =
            "select 1500 * count(*) + 4 * coalesce(sum(octet_length(changes)), 0) from inlay_history where save_id in (:saves)";

    private static final String REVERTED = "select distinct reverts from inlay_history where reverts in (:saves)";

    private static final String BOUNDS = """
            select id, save_id, entity, row_key, operation, tenant, username, host_filters,
                case when operation = 'DELETE' then changes else '{}' end as changes
            from inlay_history
            where entity in (:entities) and row_key in (:keys) and operation <> 'CHANGE' and id >= :since order by id""";

    private final Queries queries;
    private final Map<String, EntityModel> entities = new HashMap<>();

    public HistoryTable(Queries queries, Registry registry) {
        this.queries = queries;
        registry.sources().forEach(source -> entities.put(source.entity().name(), source.entity()));
    }

    /** The names under which the rows of an entity are logged. */
    static List<String> names(EntityModel entity) {
        return entity.withSubtypes().map(EntityModel::name).toList();
    }

    /** Those of these saves that may be of the tenant, in the same order. */
    public List<LoggedSave> saves(List<String> ids) {
        if (ids.isEmpty()) {
            return List.of();
        }
        Set<String> reverted = queries.sql(sql -> sql.sql(REVERTED)
                .param("saves", ids)
                .query((row, number) -> row.getString(1))
                .set());
        List<Optional<LoggedSave>> light = lines(LIGHT_SAVES, ids, reverted);
        boolean whole = light.size() <= UNWEIGHED_ROWS && light.stream().allMatch(Optional::isPresent);
        if (!whole) {
            HeapReservation.take(queries.sql(
                    sql -> sql.sql(WEIGHT).param("saves", ids).query(Long.class).single()));
        }
        List<LoggedSave> parts = (whole ? light : lines(SAVES.formatted("changes"), ids, reverted))
                .stream().flatMap(Optional::stream).toList();
        Map<String, List<LoggedSave>> lines = parts.stream().collect(Collectors.groupingBy(LoggedSave::id));
        return ids.stream()
                .flatMap(id -> Stream.ofNullable(lines.get(id)))
                .map(LoggedSave::joined)
                .toList();
    }

    /** Where each of some rows began and ended since it was first mentioned: its insertions and deletions by any tenant, in order. */
    public Map<Key, List<LoggedRow>> bounds(EntityModel entity, Collection<KeyMention> mentions) {
        Map<String, EntityModel> types =
                entity.withSubtypes().collect(Collectors.toMap(EntityModel::name, type -> type));
        Set<String> keys = mentions.stream().map(it -> it.key().text()).collect(Collectors.toSet());
        long since = mentions.stream().mapToLong(KeyMention::at).min().orElseThrow();
        List<Optional<LoggedRow>> rows = queries.sql(sql -> sql.sql(BOUNDS)
                .params(Map.of("entities", types.keySet(), "keys", keys, "since", since))
                .query((row, number) -> logged(row, types))
                .list());
        return rows.stream().flatMap(Optional::stream).collect(Collectors.groupingBy(LoggedRow::key));
    }

    /** Empty for a row whose changes the statement has left out. */
    private List<Optional<LoggedSave>> lines(String statement, List<String> saves, Set<String> reverted) {
        return queries.sql(sql -> sql.sql(statement)
                .param("all", queries.guards().seesAllTenants())
                .param("tenant", queries.guards().tenant())
                .param("saves", saves)
                .query((row, number) -> row.getString("changes") == null
                        ? Optional.<LoggedSave>empty()
                        : Optional.of(line(row, reverted)))
                .list());
    }

    /** One row of the table, as a save of its own. */
    private LoggedSave line(ResultSet row, Set<String> reverted) throws SQLException {
        String save = row.getString("save_id");
        String username = row.getString("username");
        var stamp = new HistoryEntry.Stamp(
                row.getObject("saved_at", LocalDateTime.class).toInstant(ZoneOffset.UTC),
                username,
                Objects.requireNonNullElse(row.getString("display_name"), username),
                Objects.requireNonNullElse(row.getString("action_label"), ""),
                Objects.requireNonNullElse(row.getString("approver_name"), ""),
                row.getString("reverts") != null,
                reverted.contains(save));
        return new LoggedSave(
                save,
                row.getLong("id"),
                row.getString("tenant"),
                stamp,
                row.getString("root_entity"),
                row.getString("root_key"),
                logged(row, entities).stream().toList(),
                row.getString("operation").equals(Operation.DELETE.name()) ? 1 : 0);
    }

    private static Optional<LoggedRow> logged(ResultSet row, Map<String, EntityModel> entities) throws SQLException {
        EntityModel entity = entities.get(row.getString("entity"));
        if (entity == null) {
            return Optional.empty();
        }
        long id = row.getLong("id");
        String save = row.getString("save_id");
        String filters = Objects.requireNonNullElse(row.getString("host_filters"), "");
        LogOrigin origin = new LogOrigin(row.getString("tenant"), row.getString("username"), filters);
        Operation operation = Operation.valueOf(row.getString("operation"));
        Map<String, LoggedChange> changes = LoggedRow.parse(row.getString("changes"));
        return entity.key()
                .parse(row.getString("row_key"))
                .map(key -> new LoggedRow(id, save, origin, entity, key, operation, changes));
    }
}
