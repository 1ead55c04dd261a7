package dev.inlay.read;

import dev.inlay.User;
import dev.inlay.model.Key;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.text.Messages;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads what a user needs to know before they change many rows at once. */
public final class Selections {

    /** The most rows that one action, edit or deletion takes, since they share a transaction. */
    public static final int MOST_ROWS = 100_000;

    private final Readings readings;

    Selections(Readings readings) {
        this.readings = readings;
    }

    /**
     * The selected rows as they are now, in the order of their keys, in which all writers then lock them.
     *
     * @throws InvalidQueryException if there are more than {@link #MOST_ROWS}
     */
    public List<Key> keys(User user, Resource resource, Selection selection) {
        return keys(user, resource, selection, access -> Condition.Constant.ALWAYS);
    }

    /** Those of the selected rows that an action applies to. */
    public List<Key> keys(User user, Resource resource, Selection selection, RowAction action) {
        return keys(user, resource, selection, access -> access.rows(resource, action));
    }

    public long count(User user, Resource resource, Selection selection) {
        return readings.run(
                user,
                (access, queries) -> queries.count(resource.entity(), new Narrowing(access).of(resource, selection)));
    }

    /** Some rows with the columns of their list, be they marked as deleted or not. */
    public Map<Key, Row> rows(User user, Resource resource, Collection<Key> keys) {
        return readings.run(
                user,
                (access, queries) -> queries.rows(
                        resource.rules(),
                        resource.listing().columns(),
                        Condition.keyIn(keys)
                                .and(Condition.anyOf(List.of(access.rows(resource), access.deletedRows(resource))))));
    }

    /** The same keys in an order in which no row is still referred to, or gone already, because of a later one. */
    public List<Key> inDeletionOrder(User user, Resource resource, List<Key> keys) {
        return readings.run(user, (access, queries) -> new DeletionOrder(access, queries, resource).of(keys));
    }

    public DeletePlan planDeletion(User user, Resource resource, Collection<Key> keys) {
        return readings.run(user, (access, queries) -> new DeletePlanner(access, queries).plan(resource, keys));
    }

    private List<Key> keys(User user, Resource resource, Selection selection, Function<Access, Condition> among) {
        List<Key> keys = readings.run(
                user,
                (access, queries) -> queries.keys(
                        resource.entity(),
                        new Narrowing(access).of(resource, selection).and(among.apply(access)),
                        Ordering.by(List.of(), false),
                        Slice.first(MOST_ROWS + 1)));
        if (keys.size() > MOST_ROWS) {
            throw new InvalidQueryException(Messages.text("action.tooMany", MOST_ROWS));
        }
        return keys;
    }
}
