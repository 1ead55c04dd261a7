package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.CallbackDataProvider;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The grid of a list. A tree unfolds level by level, but what a search or a filter finds in it is flat. */
final class RowGrid extends Div {

    private static final int PAGE = 50;

    interface Listener {
        void sorted(List<ListQuery.Order> sort);

        /** The first rows are there, or one was edited. A list that is so short that they are all of it tells its length. */
        void counted(OptionalInt rows);

        Component nothingFound();
    }

    private final Site site;
    private final Resource resource;
    private final ShownRows shown;
    private final RowSelection selection;
    private final ColumnChoice choice;
    private final Listener listener;
    private final Div empty = Markup.div("list-empty");
    private Grid<Row> grid = new Grid<>();
    private ListQuery query = ListQuery.ALL;

    RowGrid(
            Site site,
            Resource resource,
            ShownRows shown,
            RowSelection selection,
            ColumnChoice choice,
            Listener listener) {
        this.site = site;
        this.resource = resource;
        this.shown = shown;
        this.selection = selection;
        this.choice = choice;
        this.listener = listener;
        setClassName("list-body");
        empty.setVisible(false);
    }

    /** Shows the first rows, or those from which the user went to a record. */
    void open(ListQuery initial) {
        query = initial;
        build(ScrollPosition.take(resource, initial));
    }

    void show(ListQuery changed) {
        query = changed;
        if (resource.rules().tree().isPresent() && (grid instanceof TreeGrid) == query.isNarrowed()) {
            build(Optional.empty());
        } else {
            grid.scrollToStart();
            shown.reload();
        }
    }

    void reload() {
        if (grid instanceof TreeGrid && !unfolds()) {
            build(Optional.empty());
        } else {
            shown.reload();
        }
    }

    private boolean unfolds() {
        return resource.rules().tree().isPresent()
                && !query.isNarrowed()
                && site.reader().countBranches(site.user(), resource, Optional.empty()) > 0;
    }

    private void build(Optional<ScrollPosition> place) {
        if (unfolds()) {
            TreeRowProvider levels = new TreeRowProvider(site, resource, () -> query, shown::fetched);
            place.map(ScrollPosition::unfolded).ifPresent(levels::assumeChildren);
            grid = new TreeGrid<>(levels);
            empty.setVisible(false);
            listener.counted(OptionalInt.empty());
        } else {
            grid = new Grid<>(PAGE);
            grid.setItems(new CallbackDataProvider<Row, Void>(
                    page -> Feedback.fetch(page, this::fetch),
                    all -> Math.toIntExact(site.reader().count(site.user(), resource, query)),
                    Row::key));
            grid.getLazyDataView().setItemCountUnknown();
        }
        shown.follow(grid);
        Optional<Key> visited = place.flatMap(ScrollPosition::visited);
        grid.setPartNameGenerator(row -> selection.has(row)
                ? "ticked"
                : visited.filter(row.key()::equals).isPresent() ? "visited" : null);

        selection.addTo(grid);
        new GridColumns(site, resource, grid, shown, this::edited).add(query.sort(), listener::sorted);
        choice.applyTo(grid);
        ScrollPosition.keep(grid, resource, () -> query, place);
        removeAll();
        add(grid, empty);
    }

    /** Returns the row as it is after a save in one of its cells, or one that was refused for someone else's. */
    private Row edited(Row row) {
        shown.reread();
        Row now = shown.row(row.key()).orElse(row);
        selection.recount(row.key());
        listener.counted(OptionalInt.empty());
        return now;
    }

    private List<Row> fetch(Slice slice) {
        List<Row> rows = site.reader().list(site.user(), resource, query, slice);
        shown.sent(slice.offset(), rows);
        if (slice.offset() == 0) {
            listener.counted(rows.size() < slice.limit() ? OptionalInt.of(rows.size()) : OptionalInt.empty());
            empty.removeAll();
            empty.setVisible(rows.isEmpty());
            if (rows.isEmpty()) {
                empty.add(listener.nothingFound());
            }
        }
        return rows;
    }
}
