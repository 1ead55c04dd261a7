package dev.inlay.read.records;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Reads rows of a list by their keys, in batches that each have a session and a share of the heap of their own. */
record TreeBatches(
        ReadSessions sessions, User user, Resource resource, ListQuery query, Expansion expansion, BatchSize size) {

    /** Leaves out the rows that have left the user's scope meanwhile. The most rows are for all batches together. */
    <E extends Exception> void each(List<Key> keys, int most, BatchSize.Sink<RowTree, E> sink) throws E {
        AtomicLong room = new AtomicLong(most);
        size.inBatches(
                keys,
                left -> {
                    List<RowTree> rows = read(left, room.intValue());
                    room.addAndGet(-rows.stream().mapToLong(RowTree::size).sum());
                    return rows;
                },
                sink);
    }

    private List<RowTree> read(List<Key> keys, int most) {
        return sessions.run(user, (access, queries) -> {
            Condition visible = query.isTrash() ? access.deletedRows(resource) : access.rows(resource);
            return size.read(
                    keys.size(),
                    count -> new RowTreeReader(access, queries, most)
                            .of(resource, keys.subList(0, count), visible, expansion));
        });
    }
}
