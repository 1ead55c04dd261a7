package dev.inlay.read.records;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.Selection;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryConditions;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.ScrollableResults;

/**
 * The part of the read path that goes through a whole list, in little memory. One query streams the keys into a
 * temporary file, and the rows are then read in batches. So the database sorts once, no row is missed or repeated
 * because others moved, and no connection is held while a slow client takes its time.
 */
public final class ListScanner {

    private static final int BATCH = 1000;

    /** The rows of a batch with all their children. A batch that has more is halved. */
    private static final int MOST_ROWS = 20_000;

    @FunctionalInterface
    public interface Sink {
        void accept(RowTree row) throws IOException;
    }

    private final ReadSessions sessions;

    public ListScanner(ReadSessions sessions) {
        this.sessions = sessions;
    }

    /** Hands over the selected rows in the list's order, leaving out any that have left the user's scope meanwhile. */
    public void each(User user, Resource resource, Selection selection, Expansion expansion, Sink sink)
            throws IOException {
        Path spool = Files.createTempFile("inlay-keys", null);
        try {
            try (BufferedWriter out = Files.newBufferedWriter(spool)) {
                sessions.run(user, (access, queries) -> spool(access, queries, resource, selection, out));
            }
            try (Stream<String> lines = Files.lines(spool)) {
                Iterator<Key> keys = lines.flatMap(line -> resource.entity().key().parse(line).stream())
                        .iterator();
                while (keys.hasNext()) {
                    List<Key> batch = new ArrayList<>();
                    while (keys.hasNext() && batch.size() < BATCH) {
                        batch.add(keys.next());
                    }
                    hand(user, resource, selection.query(), batch, expansion, sink);
                }
            }
        } finally {
            Files.deleteIfExists(spool);
        }
    }

    private static BufferedWriter spool(
            Access access, Queries queries, Resource resource, Selection selection, BufferedWriter out) {
        QueryConditions conditions = new QueryConditions(access);
        Select select = queries.select(resource.entity());
        var keyOf = select.key();
        select.orderBy(conditions.ordering(resource, selection.query()));
        try (ScrollableResults<Tuple> tuples = select.scroll(conditions.of(resource, selection))) {
            while (tuples.next()) {
                out.append(keyOf.apply(tuples.get()).text()).append('\n');
            }
            return out;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void hand(User user, Resource resource, ListQuery query, List<Key> keys, Expansion expansion, Sink sink)
            throws IOException {
        List<RowTree> rows;
        try {
            rows = sessions.run(user, (access, queries) -> {
                int most = keys.size() == 1 ? Integer.MAX_VALUE : MOST_ROWS;
                Condition visible = query.isTrash() ? access.deletedRows(resource) : access.rows(resource);
                return new RowTreeReader(access, queries, most).of(resource, keys, visible, expansion);
            });
        } catch (TooManyRowsException e) {
            hand(user, resource, query, keys.subList(0, keys.size() / 2), expansion, sink);
            hand(user, resource, query, keys.subList(keys.size() / 2, keys.size()), expansion, sink);
            return;
        }
        for (RowTree row : rows) {
            sink.accept(row);
        }
    }
}
