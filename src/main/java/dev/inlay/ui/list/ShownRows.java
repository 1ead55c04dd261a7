package dev.inlay.ui.list;

import com.vaadin.flow.component.grid.Grid;
import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.SelectionReader;
import dev.inlay.read.Slice;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.BulkButtons;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The rows of a list as the browser was last sent them, and where they stand. The stored list may have changed since,
 * and what a user ticks or edits is what they see.
 */
final class ShownRows implements BulkButtons.ListedRows {

    /** Many screenfuls. Rows that were sent earlier are forgotten. */
    private static final int MOST_KEPT = 2000;

    /** How far a row is looked for around the position that it was shown at. */
    private static final int MOST_SHIFT = 1000;

    /** A row and the position at which the user clicked it. */
    record Spot(Key key, int position) {}

    private final Site site;
    private final Resource resource;
    private final SequencedMap<Key, Row> rows = new LinkedHashMap<>();
    private final NavigableMap<Integer, Key> keys = new TreeMap<>();
    private final Set<Key> pending = new HashSet<>();
    private Grid<Row> grid = new Grid<>();
    private OptionalLong lastSave = OptionalLong.empty();

    ShownRows(Site site, Resource resource) {
        this.site = site;
        this.resource = resource;
    }

    void follow(Grid<Row> other) {
        grid = other;
        forget();
    }

    /** Has the grid read its rows anew. */
    void reload() {
        forget();
        grid.getDataProvider().refreshAll();
    }

    /** Notes a page of a flat list. */
    void sent(int offset, List<Row> page) {
        fetched(page);
        keys.values().removeIf(key -> !rows.containsKey(key));
        for (int i = 0; i < page.size(); i++) {
            keys.put(offset + i, page.get(i).key());
        }
    }

    /** Notes rows that were just read, and which of them have a change that waits for an approval. */
    void fetched(List<Row> page) {
        sent(page);
        notePending(page.stream().map(Row::key).toList());
    }

    boolean hasPendingChange(Row row) {
        return pending.contains(row.key());
    }

    private void notePending(List<Key> some) {
        some.forEach(pending::remove);
        pending.retainAll(rows.keySet());
        pending.addAll(site.writer()
                .approvals()
                .reader()
                .pending(site.user(), resource, some)
                .keySet());
    }

    void sent(List<Row> page) {
        page.forEach(row -> rows.putLast(row.key(), row));
        while (rows.size() > MOST_KEPT) {
            rows.pollFirstEntry();
        }
    }

    @Override
    public Optional<Row> row(Key key) {
        return Optional.ofNullable(rows.get(key));
    }

    /** Where the history stood before the rows were read, by which the save of a cell finds later actions. */
    OptionalLong lastSave() {
        return lastSave;
    }

    /** Whether the browser holds the row now. It asks again for one that was scrolled far away. */
    boolean isInBrowser(Key key) {
        return row(key).filter(grid.getDataCommunicator().getKeyMapper()::has).isPresent();
    }

    /** Draws some rows again with the values that they have. */
    void redraw(Collection<Key> some) {
        some.stream()
                .filter(this::isInBrowser)
                .flatMap(key -> row(key).stream())
                .forEach(grid.getDataProvider()::refreshItem);
    }

    void redrawAll() {
        redraw(rows.keySet());
    }

    /** Reads the rows in the browser again, as a save can change others than its own. Each keeps its place. */
    @Override
    public void reread() {
        noteLastSave();
        List<Key> held = rows.keySet().stream().filter(this::isInBrowser).toList();
        rows.putAll(site.reader().selections().rows(site.user(), resource, held));
        notePending(held);
        redraw(held);
    }

    /** The keys from one row to another. There are none if one of the two has left the list. */
    List<Key> between(Spot one, Spot other, ListQuery query) {
        List<Key> shown = List.copyOf(keys.values());
        List<Key> range = between(shown, one, other);
        int first = shown.indexOf(range.isEmpty() ? one.key() : range.getFirst());
        List<Integer> positions = List.copyOf(keys.keySet());
        if (!range.isEmpty() && positions.get(first + range.size() - 1) - positions.get(first) == range.size() - 1) {
            return range;
        }
        // The user has scrolled past rows that were never sent.
        int from = Math.max(0, Math.min(one.position(), other.position()) - MOST_SHIFT);
        int length = Math.min(Math.abs(one.position() - other.position()), SelectionReader.MOST_ROWS) + 2 * MOST_SHIFT;
        return between(
                site.reader().selections().keys(site.user(), resource, query, new Slice(from, length)), one, other);
    }

    private static List<Key> between(List<Key> keys, Spot one, Spot other) {
        int first = keys.indexOf(one.key());
        int second = keys.indexOf(other.key());
        return first < 0 || second < 0 ? List.of() : keys.subList(Math.min(first, second), Math.max(first, second) + 1);
    }

    private void forget() {
        rows.clear();
        keys.clear();
        noteLastSave();
    }

    private void noteLastSave() {
        if (!resource.actions().isEmpty()
                && !resource.listing().editable().isEmpty()
                && site.access().may(Operation.CHANGE, resource)) {
            lastSave = OptionalLong.of(site.reader().history().latest(site.user()));
        }
    }
}
