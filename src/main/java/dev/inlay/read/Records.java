package dev.inlay.read;

import dev.inlay.User;
import dev.inlay.model.Key;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The part of the read path that gives rows as data, with the rows around them. Each method takes the most rows that
 * its answer may have, and beyond that throws {@link TooManyRowsException}.
 */
public final class Records {

    private final Readings readings;

    Records(Readings readings) {
        this.readings = readings;
    }

    /** The rows of a list that come after a cursor. */
    public Page<RowTree> page(
            User user, Resource resource, ListQuery query, Expansion expansion, Cursor from, int limit, int most) {
        return readings.run(user, (access, queries) -> {
            check(access, queries, resource, expansion, "");
            Narrowing narrowing = new Narrowing(access);
            Page<Key> keys = new Keyset(queries, resource.entity(), Ordering.by(narrowing.order(resource, query), true))
                    .page(narrowing.of(resource, query), from, limit);
            return new Page<>(
                    new RowTrees(access, queries, most).of(resource, keys.rows(), Condition.Constant.ALWAYS, expansion),
                    keys.next());
        });
    }

    /** Those of some rows that the user may view, in the order of their keys. */
    public List<RowTree> of(User user, Resource resource, List<Key> keys, Expansion expansion, int most) {
        return readings.run(user, (access, queries) -> {
            check(access, queries, resource, expansion, "");
            return new RowTrees(access, queries, most).of(resource, keys, access.rows(resource), expansion);
        });
    }

    /** Refuses the filters of nested lists as a reading would, without asking the database. */
    public void check(User user, Resource resource, Expansion expansion) {
        readings.run(user, (access, queries) -> {
            check(access, queries, resource, expansion, "");
            return expansion;
        });
    }

    /** Ahead of the reading, so that a wrong filter is refused whether or not there are rows for it. */
    private static void check(Access access, Queries queries, RowSource source, Expansion expansion, String prefix) {
        Map<String, Outline.Member> members =
                expansion.below().isEmpty() ? Map.of() : new Outline(access, source).anyMembers();
        expansion
                .below()
                .forEach((name, below) -> Optional.ofNullable(members.get(Expansion.member(name)))
                        .flatMap(Outline.Member::below)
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
            new ElementRows(access, queries, inline, elements.attribute()).check(query);
        } else {
            new Narrowing(access).within(rows, query);
            new Narrowing(access).order(rows, query);
        }
    }
}
