package dev.inlay.ui.list;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.dom.DomEventListener;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Where in a list the user was when they last clicked in it, kept for this tab so that they come back to the same rows.
 *
 * @param top the index of the first row in view
 * @param visited the row that was clicked
 * @param unfolded the open rows of a tree
 */
record ScrollPosition(String url, int top, Optional<Key> visited, Set<Row> unfolded) {

    private static final String TOP = "event.detail.top";
    private static final String ROW = "event.detail.row";

    private record Places(Map<String, ScrollPosition> byResource) {}

    /** The place in this very list, if one was kept. It serves once. */
    static Optional<ScrollPosition> take(Resource resource, ListQuery query) {
        return Optional.ofNullable(places().remove(resource.name()))
                .filter(place -> place.url.equals(Links.list(resource, query)));
    }

    /** Takes a grid to the earlier place, and notes each new one. */
    static void keep(Grid<Row> grid, Resource resource, Supplier<ListQuery> query, Optional<ScrollPosition> earlier) {
        Map<Key, Row> unfolded = new LinkedHashMap<>();
        if (grid instanceof TreeGrid<Row> tree) {
            tree.addExpandListener(event -> event.getItems().forEach(row -> unfolded.put(row.key(), row)));
            tree.addCollapseListener(event -> event.getItems().forEach(row -> unfolded.remove(row.key())));
            earlier.ifPresent(place -> tree.expand(place.unfolded));
        } else {
            // A grid that does not know its length would not scroll past its guess.
            earlier.filter(place -> place.top > 0)
                    .ifPresent(place -> grid.getLazyDataView()
                            .setItemCountEstimate(
                                    place.top + grid.getLazyDataView().getItemCountEstimate()));
        }
        grid.getElement()
                .executeJs(
                        "inlayList.keepPlace(this, $0)",
                        earlier.map(ScrollPosition::top).orElse(0));
        DomEventListener note = event -> {
            JsonNode data = event.getEventData();
            int top = Math.clamp(data.path(TOP).asInt(0), 0, Integer.MAX_VALUE / 2);
            Row clicked =
                    grid.getDataCommunicator().getKeyMapper().get(data.path(ROW).asString(""));
            Optional<Key> visited = Optional.ofNullable(clicked).map(Row::key);
            String url = Links.list(resource, query.get());
            places().put(resource.name(), new ScrollPosition(url, top, visited, Set.copyOf(unfolded.values())));
        };
        grid.getElement()
                .addEventListener("inlay-place", note)
                .addEventData(TOP)
                .addEventData(ROW);
    }

    private static Map<String, ScrollPosition> places() {
        return Site.inTab(Places.class, () -> new Places(new HashMap<>())).byResource();
    }
}
