package dev.inlay.read.history.log;

import dev.inlay.Operation;
import dev.inlay.database.HostGuards;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.read.history.RowPlacer;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;

/** Finds the saves that may belong on a page, newest first, without reading their changes. */
public record SaveFinder(Queries queries, Access access) {

    /** The ids that one look through the whole site's history covers at most, however few of its rows match. */
    static final int STRIDE = 50_000;

    /** A guess, by which the first run of rows usually has enough saves. */
    private static final int ROWS_PER_SAVE = 50;

    private static final int LONGEST_RUN = 10_000;

    /** A save, by the last of its rows that matched. */
    public record Head(String save, long id, int rows) {}

    /** The result of one look, and the id below which the next one should start, if anything is left. */
    public record Found(List<Head> heads, OptionalLong next) {}

    public interface Search {
        Found below(long id, int saves);
    }

    /** A save of which some rows were among the newest, and the lowest id of those. */
    private record Met(Head head, long reached, int taken) {}

    private record Span(long lowest, long highest) {}

    private static final String SIZE = "(select count(*) from inlay_history s where s.save_id = found.save_id)";

    private static final String OF_RECORD = """
            select save_id, id, %s from (
                select save_id, max(id) as id from (
                    select save_id, id, tenant from inlay_history where root_entity in (:entities) and root_key = :key
                    union all
                    select save_id, id, tenant from inlay_history where entity in (:entities) and row_key = :key
                    union all
                    select h.save_id, h.id, h.tenant from inlay_history_parent p join inlay_history h on h.save_id = p.save_id
                    where p.entity in (:entities) and p.row_key = :key
                ) mentions where id > :after and (:all or tenant in ('', :tenant))
                group by save_id having max(id) < :below order by 2 desc limit :saves
            ) found order by id desc""".formatted(SIZE);

    /**
     * A save takes its time before its ids, so two that overlap can have them in opposite orders. The bounds of a period
     * therefore come from many rows at each end.
     */
    private static final String PERIOD = """
            select
                (select min(id) from (
                    select id from inlay_history where saved_at >= :from order by saved_at, id limit 2000) earliest),
                (select max(id) from (
                    select id from inlay_history where saved_at < :until order by saved_at desc, id desc limit 2000) latest)""";

    private static final String ALL_TIME = "select min(id), max(id) from inlay_history";
    private static final Instant EARLIEST = Instant.parse("1000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    public Search ofRecord(Resource resource, Key key, long after) {
        return (below, saves) -> {
            var record = Map.of(
                    "entities",
                    HistoryTable.names(resource.entity()),
                    "key",
                    key.text(),
                    "after",
                    after,
                    "saves",
                    saves);
            List<Head> heads = query(OF_RECORD, record, below, (row, number) -> head(row));
            OptionalLong next = heads.size() < saves
                    ? OptionalLong.empty()
                    : OptionalLong.of(heads.getLast().id());
            return new Found(heads, next);
        };
    }

    public Search ofSite(List<Resource> resources, HistoryQuery query) {
        // Nobody's name has a NUL character, and PostgreSQL would refuse to look for one.
        if (query.username().indexOf(0) >= 0) {
            return (before, saves) -> new Found(List.of(), OptionalLong.empty());
        }
        Map<String, Object> parameters = new HashMap<>(Map.of(
                "from", stored(query.from().orElse(EARLIEST)),
                "until", stored(query.until().orElse(LATEST)),
                "entities", names(resources.stream().flatMap(this::withInlines)),
                "records", names(resources.stream()),
                "soft",
                        names(resources.stream()
                                .filter(resource ->
                                        resource.rules().deletedFlag().isPresent()))));
        boolean dated = query.from().isPresent() || query.until().isPresent();
        Span span = queries.sql(sql -> sql.sql(dated ? PERIOD : ALL_TIME)
                .params(parameters)
                .query((row, number) ->
                        row.getObject(1) == null ? new Span(1, 0) : new Span(row.getLong(1), row.getLong(2)))
                .single());
        // Time and user are the same throughout a save. They only check the rows that an index on the id has found.
        String save = dated ? "h.saved_at >= :from and h.saved_at < :until and " : "";
        String newest = """
                (select h.save_id, h.id from inlay_history h
                where h.id < :below and h.id >= :lowest and h.save_id not in (:seen) and %%s%s
                order by %%s limit :rows)""".formatted(save + matching(query));
        HostGuards guards = queries.guards();
        boolean oneTenant = !guards.tenant().isEmpty() && !guards.seesAllTenants();
        // In halves and in this order, the database follows the tenant's index. Otherwise it walks through all ids.
        List<String> tenants = oneTenant ? List.of("h.tenant = :tenant and ", "h.tenant = '' and ") : List.of("");
        List<String> parts = savedBy(query.username(), parameters).stream()
                .flatMap(user -> tenants.stream()
                        .map(tenant ->
                                newest.formatted(tenant + user, oneTenant ? "h.tenant desc, h.id desc" : "h.id desc")))
                .toList();
        String found = parts.size() == 1 ? parts.getFirst() : "(" + String.join(" union all ", parts) + ")";
        // The saves that the newest few matching rows belong to. Each is read once, for its size and its last match.
        String statement = """
                select h.save_id, max(case when %s then h.id end), count(*), min(run.reached), min(run.taken)
                from (
                    select save_id, min(id) as reached, count(*) as taken
                    from (select save_id, id from %s found order by id desc limit :rows) latest group by save_id
                ) run join inlay_history h on h.save_id = run.save_id group by h.save_id""".formatted(matching(query), found);
        return (before, saves) -> {
            long below = Math.min(before, span.highest() + 1);
            // One user's saves have an index, as have one tenant's, which passes over the others at no cost.
            boolean indexed = oneTenant == query.username().isEmpty()
                    && query.resource().isEmpty()
                    && query.operation().isEmpty();
            long lowest = indexed ? span.lowest() : Math.max(span.lowest(), below - STRIDE);
            parameters.put("lowest", lowest);
            List<Head> heads = below <= lowest ? List.of() : newest(statement, parameters, below, saves);
            long next = heads.size() < saves ? lowest : heads.getLast().id();
            return new Found(heads, next > span.lowest() ? OptionalLong.of(next) : OptionalLong.empty());
        };
    }

    /** A condition for each spelling of a name, so that each can follow the index. It adds their parameters. */
    private List<String> savedBy(String typed, Map<String, Object> parameters) {
        if (typed.isEmpty()) {
            return List.of("");
        }
        List<String> conditions = new ArrayList<>();
        for (String spelling : new UsernameSpellings(queries).of(typed)) {
            String name = "username" + conditions.size();
            parameters.put(name, spelling);
            // The lengths are compared because MySQL ignores trailing spaces.
            conditions.add("h.username = :%1$s and char_length(h.username) = char_length(:%1$s) and ".formatted(name));
        }
        return conditions;
    }

    /** It lets through more than will be shown: only the whole save tells what happened to a record. */
    private static String matching(HistoryQuery query) {
        return switch (query.operation().orElse(Operation.CHANGE)) {
            case ADD -> "h.entity in (:records) and h.operation = 'ADD'";
            case DELETE -> "(h.entity in (:records) and h.operation = 'DELETE' or h.entity in (:soft))";
            default -> "(h.entity in (:entities) or h.root_entity in (:records))";
        };
    }

    /**
     * Goes back through the matching rows in runs that grow, and passes over the rest of each save that it has met. One
     * whose last match is not below the start was on an earlier page.
     */
    private List<Head> newest(String statement, Map<String, ?> parameters, long below, int saves) {
        List<Head> heads = new ArrayList<>();
        List<String> seen = new ArrayList<>(List.of(""));
        long from = below;
        for (int rows = Math.min(saves * ROWS_PER_SAVE, LONGEST_RUN);
                heads.size() < saves;
                rows = Math.min(rows * 2, LONGEST_RUN)) {
            Map<String, Object> run = new HashMap<>(parameters);
            run.putAll(Map.of("seen", seen, "rows", rows));
            List<Met> met =
                    query(statement, run, from, (row, number) -> new Met(head(row), row.getLong(4), row.getInt(5)));
            for (Met one : met) {
                seen.add(one.head().save());
                from = Math.min(from, one.reached());
                if (one.head().id() < below) {
                    heads.add(one.head());
                }
            }
            if (met.stream().mapToInt(Met::taken).sum() < rows) {
                break;
            }
        }
        return heads.stream()
                .sorted(Comparator.comparingLong(Head::id).reversed())
                .limit(saves)
                .toList();
    }

    private static Head head(ResultSet row) throws SQLException {
        return new Head(row.getString(1), row.getLong(2), row.getInt(3));
    }

    private <T> List<T> query(String statement, Map<String, ?> parameters, long below, RowMapper<T> mapper) {
        return queries.sql(sql -> sql.sql(statement)
                .params(parameters)
                .param("all", queries.guards().seesAllTenants())
                .param("tenant", queries.guards().tenant())
                .param("below", below)
                .query(mapper)
                .list());
    }

    private Stream<RowSource> withInlines(RowSource source) {
        return Stream.concat(
                Stream.of(source), RowPlacer.inlines(access, source).flatMap(this::withInlines));
    }

    /** SQL has no empty list, and no entity has an empty name. */
    private static List<String> names(Stream<? extends RowSource> sources) {
        List<String> names = sources.flatMap(source -> HistoryTable.names(source.entity()).stream())
                .distinct()
                .toList();
        return names.isEmpty() ? List.of("") : names;
    }

    private static LocalDateTime stored(Instant time) {
        return LocalDateTime.ofInstant(
                time.isBefore(EARLIEST) ? EARLIEST : time.isAfter(LATEST) ? LATEST : time, ZoneOffset.UTC);
    }
}
