package dev.inlay.read.records;

import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.Selection;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.limit.Spool;
import dev.inlay.read.query.QueryConditions;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import jakarta.persistence.Tuple;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.hibernate.ScrollableResults;

/**
 * The part of the read path that goes through a whole list, in little memory. One query streams the keys into a
 * {@link Spool}, and the rows are then read in batches. So the database sorts once, no row is missed or repeated
 * because others moved, and no connection is held while a slow client takes its time.
 */
public final class ListScanner {

    private static final int BATCH = 1000;

    @FunctionalInterface
    public interface Sink extends BatchSize.Sink<RowTree, IOException> {}

    private final ReadSessions sessions;

    public ListScanner(ReadSessions sessions) {
        this.sessions = sessions;
    }

    /** Hands over the selected rows in the list's order, leaving out any that have left the user's scope meanwhile. */
    public void each(User user, Resource resource, Selection selection, Expansion expansion, Sink sink)
            throws IOException {
        try (Spool spool = new Spool()) {
            try (BufferedWriter out =
                    new BufferedWriter(new OutputStreamWriter(spool.output(), StandardCharsets.UTF_8))) {
                sessions.run(user, (access, queries) -> spool(access, queries, resource, selection, out));
            }
            try (BufferedReader in = new BufferedReader(new InputStreamReader(spool.input(), StandardCharsets.UTF_8))) {
                Iterator<Key> keys = in.lines()
                        .flatMap(line -> resource.entity().key().parse(line).stream())
                        .iterator();
                TreeBatches batches = new TreeBatches(
                        sessions, user, resource, selection.query(), expansion, BatchSize.of(BATCH, BatchSize.SMALL));
                while (keys.hasNext()) {
                    List<Key> batch = new ArrayList<>();
                    while (keys.hasNext() && batch.size() < BATCH) {
                        batch.add(keys.next());
                    }
                    batches.each(batch, Integer.MAX_VALUE, sink);
                }
            }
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
}
