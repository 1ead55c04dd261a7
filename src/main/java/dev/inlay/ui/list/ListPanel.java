package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.treegrid.TreeGrid;
import dev.inlay.Operation;
import dev.inlay.model.Names;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The heading, filters and grid of one list, and the query that they share. */
final class ListPanel extends Div {

    private static final int PAGE = 50;

    private final Site site;
    private final Resource resource;
    private final RowCount count = new RowCount();
    private final Div empty = Markup.div("list-empty");
    private final FilterBar filters;
    private final Div body = Markup.div("list-body");
    private Grid<Row> grid;
    private ListQuery query;

    ListPanel(Site site, Resource resource, ListQuery initial) {
        this.site = site;
        this.resource = resource;
        this.query = initial;
        this.filters = new FilterBar(site, resource, initial, this::change);
        this.grid = newGrid();
        body.add(grid, empty);
        empty.setVisible(false);
        Links.remember(resource, initial);

        setClassName("list-panel");
        Div heading = Markup.div("heading", new H1(resource.pluralLabel()), count, filters.clearButton());
        Div head = Markup.div("screen-head", heading);
        addButton().ifPresent(head::add);
        add(head, filters, body);
    }

    private void change(UnaryOperator<ListQuery> edit) {
        ListQuery changed = edit.apply(query);
        if (changed.equals(query)) {
            return;
        }
        site.reader().check(site.user(), resource, changed);
        query = changed;
        Links.remember(resource, query);
        UI.getCurrentOrThrow().getPage().getHistory().replaceState(null, Links.list(resource, query));
        filters.showNarrowed(query.isNarrowed());
        if (resource.rules().tree().isPresent() && (grid instanceof TreeGrid) == query.isNarrowed()) {
            Grid<Row> replaced = grid;
            grid = newGrid();
            body.replace(replaced, grid);
        } else {
            grid.scrollToStart();
            grid.getDataProvider().refreshAll();
        }
    }

    /** A tree unfolds level by level, but what a search or a filter finds in it is a flat list. */
    private Grid<Row> newGrid() {
        Grid<Row> made;
        if (resource.rules().tree().isPresent()
                && !query.isNarrowed()
                && site.reader().countBranches(site.user(), resource, Optional.empty()) > 0) {
            made = new TreeGrid<>(new Branches(site, resource, () -> query));
            count.fetch(resource, query);
            empty.setVisible(false);
        } else {
            made = new Grid<>(PAGE);
            made.setItems(page -> Feedback.fetch(page, this::rows));
        }
        new Columns(site, resource, made).add(query.sort(), sort -> change(current -> current.withSort(sort)));
        return made;
    }

    private List<Row> rows(Slice slice) {
        List<Row> rows = site.reader().list(site.user(), resource, query, slice);
        if (slice.offset() == 0) {
            if (rows.size() < slice.limit()) {
                count.show(resource, rows.size());
            } else {
                count.fetch(resource, query);
            }
            empty.removeAll();
            empty.setVisible(rows.isEmpty());
            if (rows.isEmpty()) {
                empty.add(nothingFound());
            }
        }
        return rows;
    }

    private Component nothingFound() {
        String rows = Names.inSentence(resource.pluralLabel());
        if (query.isNarrowed()) {
            return Markup.notice(
                    "No %s match".formatted(rows),
                    "Try other words or fewer filters.",
                    Markup.button("Clear search and filters", filters::clear));
        }
        return addButton()
                .map(add -> Markup.notice("No %s yet".formatted(rows), "Add the first one to see it here.", add))
                .orElseGet(() -> Markup.notice("No " + rows, "There are none that your account may see."));
    }

    private Optional<Anchor> addButton() {
        if (!site.access().may(Operation.ADD, resource)) {
            return Optional.empty();
        }
        Text text = new Text("Add " + Names.inSentence(resource.label()));
        return Optional.of(Markup.linkButton("primary", Links.add(resource), Markup.icon("plus"), text));
    }
}
