package dev.inlay.read.records;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import java.util.List;

/** Reads rows of a list by their keys, in batches that each have a session and a share of the heap of their own. */
record TreeBatches(
        ReadSessions sessions, User user, Resource resource, ListQuery query, Expansion expansion, BatchSize size) {

    interface Sink<E extends Exception> {
        void accept(RowTree row) throws E;

        default void afterBatch() throws E {}
    }

    /** Leaves out the rows that have left the user's scope meanwhile. The most rows are for all batches together. */
    <E extends Exception> void each(List<Key> keys, int most, Sink<E> sink) throws E {
        long left = most;
        for (int done = 0; done < keys.size(); done += size.lastRead()) {
            List<Key> rest = keys.subList(done, keys.size());
            int room = (int) left;
            HeapReservation reservation = HeapReservation.open();
            try (reservation) {
                for (RowTree row : read(rest, room)) {
                    left -= row.size();
                    sink.accept(row);
                }
            }
            sink.afterBatch();
        }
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
