package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.treegrid.TreeGrid;
import dev.inlay.model.Key;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.VaadinTexts;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The grid of a list. A tree unfolds level by level, but what a search or a filter finds in it is flat. */
final class Rows extends Div {

    private static final int PAGE = 50;

    interface Listener {
        void sorted(List<ListQuery.Order> sort);

        /** The first rows are there. A list that is so short that they are all of it tells its length. */
        void counted(OptionalInt rows);

        void edited();

        Component nothingFound();
    }

    private final Site site;
    private final Resource resource;
    private final Ticks ticks;
    private final ColumnChoice choice;
    private final Listener listener;
    private final Div empty = Markup.div("list-empty");
    private Grid<Row> grid = new Grid<>();
    private ListQuery query = ListQuery.ALL;

    Rows(Site site, Resource resource, Ticks ticks, ColumnChoice choice, Listener listener) {
        this.site = site;
        this.resource = resource;
        this.ticks = ticks;
        this.choice = choice;
        this.listener = listener;
        setClassName("list-body");
        empty.setVisible(false);
    }

    /** Shows the first rows, or those from which the user went to a record. */
    void open(ListQuery initial) {
        query = initial;
        build(Place.take(resource, initial));
    }

    void show(ListQuery changed) {
        query = changed;
        if (resource.rules().tree().isPresent() && (grid instanceof TreeGrid) == query.isNarrowed()) {
            build(Optional.empty());
        } else {
            grid.scrollToStart();
            grid.getDataProvider().refreshAll();
        }
    }

    void reload() {
        if (grid instanceof TreeGrid && !unfolds()) {
            build(Optional.empty());
        } else {
            grid.getDataProvider().refreshAll();
        }
    }

    private boolean unfolds() {
        return resource.rules().tree().isPresent()
                && !query.isNarrowed()
                && site.reader().countBranches(site.user(), resource, Optional.empty()) > 0;
    }

    private void build(Optional<Place> place) {
        if (unfolds()) {
            Branches branches = new Branches(site, resource, () -> query);
            place.map(Place::unfolded).ifPresent(branches::assumeChildren);
            grid = new TreeGrid<>(branches);
            empty.setVisible(false);
            listener.counted(OptionalInt.empty());
        } else {
            grid = new Grid<>(PAGE);
            grid.setItems(page -> Feedback.fetch(page, this::fetch)).setIdentifierProvider(Row::key);
        }
        Optional<Key> visited = place.flatMap(Place::visited);
        grid.setPartNameGenerator(row ->
                ticks.has(row) ? "ticked" : visited.filter(row.key()::equals).isPresent() ? "visited" : null);
        VaadinTexts.translated(grid);
        ticks.addTo(grid);
        new Columns(site, resource, grid, listener::edited).add(query.sort(), listener::sorted);
        choice.applyTo(grid);
        Place.keep(grid, resource, () -> query, place);
        removeAll();
        add(grid, empty);
    }

    private List<Row> fetch(Slice slice) {
        List<Row> rows = site.reader().list(site.user(), resource, query, slice);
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
