package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.renderer.LitRenderer;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Row;
import dev.inlay.read.Selection;
import dev.inlay.read.Slice;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.BulkButtons;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The selection of a list: a box on each row, one in the header for all rows that match, and the bar with what can be done
 * to them. Vaadin's own selection would load every row to select all.
 */
final class Ticks {

    static final String COLUMN = "_tick";

    /** The most rows that a click with Shift reaches. */
    private static final int LONGEST_RANGE = 1000;

    private static final String BOX = """
            <input type="checkbox" class="tick" aria-label=${item.name} .checked=${item.ticked}
              @click=${(event) => toggle(event.target.checked, event.shiftKey, index)}>""";

    private final Site site;
    private final Resource resource;
    private final Runnable changed;
    private final Div bar = Markup.div("selection-bar");
    private final Div buttons = Markup.div("selection-buttons");
    private final Span picked = Markup.span("picked", "");
    private final PartView matching = new PartView(RowCount.PART, "picked");
    private Checkbox all = new Checkbox();
    private Grid<Row> grid = new Grid<>();
    private Selection selection;
    private int anchor = -1;

    Ticks(Site site, Resource resource, ListQuery query, Runnable changed) {
        this.site = site;
        this.resource = resource;
        this.changed = changed;
        this.selection = new Selection(query, false, Set.of());
        Div state = Markup.div("selection-state", matching, picked);
        state.getElement().setAttribute("role", "status");
        bar.getElement().setAttribute("role", "region").setAttribute("aria-label", Messages.text("list.selection"));
        bar.add(
                Markup.iconButton("unlink", Messages.text("list.clearSelection"), () -> {
                    clear();
                    all.focus();
                }),
                state,
                buttons);
        showState();
    }

    Component bar() {
        return bar;
    }

    Selection selection() {
        return selection;
    }

    boolean has(Row row) {
        return selection.contains(row.key());
    }

    void addTo(Grid<Row> rows) {
        grid = rows;
        all = new Checkbox();
        all.setAriaLabel(Messages.text("list.selectAll"));
        all.addValueChangeListener(event -> {
            if (event.isFromClient()) {
                replace(new Selection(selection.query(), event.getValue(), Set.of()));
            }
        });
        showState();
        grid.addColumn(LitRenderer.<Row>of(BOX)
                        .withProperty("ticked", this::has)
                        .withProperty("name", row -> Messages.text("list.select", row.label()))
                        .withFunction(
                                "toggle",
                                (row, given) -> toggle(
                                        row,
                                        given.path(0).asBoolean(),
                                        given.path(1).asBoolean(),
                                        given.path(2).asInt())))
                .setKey(COLUMN)
                .setHeader(all)
                .setAutoWidth(true)
                .setFlexGrow(0)
                .setFrozen(true);
    }

    /** Another order keeps the selection. Other rows do not, or an action could reach some that are out of sight. */
    void follow(ListQuery query) {
        boolean sameRows = query.withSort(List.of()).equals(selection.query().withSort(List.of()));
        selection = sameRows
                ? new Selection(query, selection.allMatching(), selection.keys())
                : new Selection(query, false, Set.of());
        anchor = -1;
        showState();
    }

    private void toggle(Row row, boolean on, boolean range, int index) {
        List<Row> rows = new ArrayList<>(List.of(row));
        if (range && anchor >= 0 && index >= 0 && !(grid instanceof TreeGrid)) {
            Slice between = new Slice(Math.min(anchor, index), Math.min(Math.abs(anchor - index), LONGEST_RANGE) + 1);
            rows.addAll(site.reader().list(site.user(), resource, selection.query(), between));
        }
        anchor = index;
        for (Row one : rows) {
            selection = selection.with(one.key(), on);
        }
        if (rows.size() == 1) {
            grid.getDataProvider().refreshItem(row);
        } else {
            grid.getDataProvider().refreshAll();
        }
        showState();
    }

    private void clear() {
        replace(new Selection(selection.query(), false, Set.of()));
    }

    private void replace(Selection other) {
        selection = other;
        grid.getDataProvider().refreshAll();
        showState();
    }

    private void showState() {
        all.setValue(selection.allMatching());
        all.setIndeterminate(!selection.keys().isEmpty());
        if (!selection.isEmpty() && !bar.isVisible()) {
            buttons.removeAll();
            buttons.add(new BulkButtons(site, resource, this::selection, () -> {
                        selection = new Selection(selection.query(), false, Set.of());
                        showState();
                        changed.run();
                        all.focus();
                    })
                    .all());
        }
        if (selection.allMatching() && !matching.isVisible()) {
            matching.fetch(resource, selection.query());
        }
        int named = selection.keys().size();
        matching.setVisible(selection.allMatching());
        picked.setText(
                selection.allMatching()
                        ? Messages.text("list.allSelected", named)
                        : Messages.text("list.selected", named));
        bar.setVisible(!selection.isEmpty());
    }
}
