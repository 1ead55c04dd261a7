package dev.inlay.read.records;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.Cursor;
import dev.inlay.read.Page;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.Slice;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryConditions;
import dev.inlay.read.sql.KeysetPager;
import dev.inlay.read.sql.Ordering;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The part of the read path that gives rows as data, with the rows around them. Each method takes the most rows that
 * its answer may have, and beyond that throws {@link TooManyRowsException}.
 */
public final class RecordReader {

    private final ReadSessions sessions;

    public RecordReader(ReadSessions sessions) {
        this.sessions = sessions;
    }

    /**
     * A page that is never held whole.
     *
     * @param rows hands over its rows, and may read while it does
     */
    public record StreamedPage(Optional<Cursor> next, Consumer<Consumer<RowTree>> rows) {}

    /** The rows of a list that come after a cursor. */
    public Page<RowTree> page(
            User user, Resource resource, ListQuery query, Expansion expansion, Cursor from, int limit, int most) {
        return sessions.run(user, (access, queries) -> {
            Page<Key> keys = keys(access, queries, resource, query, expansion, from, limit);
            return new Page<>(
                    new RowTreeReader(access, queries, most)
                            .of(resource, keys.rows(), Condition.Constant.ALWAYS, expansion),
                    keys.next());
        });
    }

    /** Like {@link #page}. As many rows as fit are read with the keys, and any others a batch at a time. */
    public StreamedPage stream(
            User user, Resource resource, ListQuery query, Expansion expansion, Cursor from, int limit, int most) {
        BatchSize size = BatchSize.of(limit, BatchSize.LARGE);
        return sessions.run(user, (access, queries) -> {
            Page<Key> keys = keys(access, queries, resource, query, expansion, from, limit);
            List<Key> all = keys.rows();
            List<RowTree> first = size.read(
                    all.size(),
                    count -> new RowTreeReader(access, queries, most)
                            .of(resource, all.subList(0, count), Condition.Constant.ALWAYS, expansion));
            List<Key> rest = all.subList(size.lastRead(), all.size());
            return new StreamedPage(keys.next(), sink -> {
                first.forEach(sink);
                int left = most - (int) first.stream().mapToLong(RowTree::size).sum();
                new TreeBatches(sessions, user, resource, query, expansion, BatchSize.of(limit, BatchSize.SMALL))
                        .each(rest, left, sink::accept);
            });
        });
    }

    /** The fields of the rows in a slice of a list. */
    public List<RowTree> slice(User user, Resource resource, ListQuery query, Slice slice) {
        return sessions.run(user, (access, queries) -> {
            QueryConditions conditions = new QueryConditions(access);
            Ordering ordering = conditions.ordering(resource, query);
            List<Key> keys = queries.keys(resource.entity(), conditions.of(resource, query), ordering, slice);
            return new RowTreeReader(access, queries, slice.limit())
                    .of(resource, keys, Condition.Constant.ALWAYS, Expansion.FIELDS);
        });
    }

    /** Those of some rows that the user may view, in the order of their keys. */
    public List<RowTree> of(User user, Resource resource, List<Key> keys, Expansion expansion, int most) {
        return sessions.run(user, (access, queries) -> {
            check(access, queries, resource, expansion, "");
            return new RowTreeReader(access, queries, most).of(resource, keys, access.rows(resource), expansion);
        });
    }

    /** Refuses the filters of a list and of those nested in it as a reading would, without asking the database. */
    public void check(User user, RowSource source, Expansion expansion) {
        sessions.run(user, (access, queries) -> {
            check(access, queries, source, expansion.query());
            check(access, queries, source, expansion, "");
            return expansion;
        });
    }

    private static Page<Key> keys(
            Access access,
            Queries queries,
            Resource resource,
            ListQuery query,
            Expansion expansion,
            Cursor from,
            int limit) {
        check(access, queries, resource, expansion, "");
        QueryConditions conditions = new QueryConditions(access);
        return KeysetPager.page(
                queries,
                resource.entity(),
                conditions.ordering(resource, query),
                conditions.of(resource, query),
                from,
                limit);
    }

    /** Ahead of the reading, so that a wrong filter is refused whether or not there are rows for it. */
    private static void check(Access access, Queries queries, RowSource source, Expansion expansion, String prefix) {
        if (!expansion.hasQueryBelow()) {
            return;
        }
        Map<String, RecordOutline.Member> members = new RecordOutline(access, source).anyMembers();
        expansion
                .below()
                .forEach((name, below) -> Optional.ofNullable(members.get(Expansion.member(name)))
                        .flatMap(RecordOutline.Member::below)
                        .ifPresent(rows -> {
                            try {
                                check(access, queries, rows, below.query());
                            } catch (InvalidQueryException e) {
                                throw e.within(prefix + Expansion.member(name));
                            }
                            check(access, queries, rows, below, prefix + Expansion.member(name) + ".");
                        }));
    }

    private static void check(Access access, Queries queries, RowSource rows, ListQuery query) {
        if (rows instanceof Inline inline && inline.ownership() instanceof Ownership.Elements elements) {
            var unused = new ElementRows(access, queries, inline, elements.attribute()).filter(query);
        } else {
            new QueryConditions(access).within(rows, query);
            new QueryConditions(access).order(rows, query);
        }
    }
}
