package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.renderer.LitRenderer;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Selection;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.BulkButtons;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.node.ArrayNode;

/**
 * The selection of a list: a box on each row, one in the header for all rows that match, and the bar with what can be done
 * to them. Vaadin's own selection would load every row to select all.
 */
final class RowSelection {

    static final String COLUMN = "_tick";

    private static final String BOX = """
            <input type="checkbox" class="tick" aria-label=${item.name} .checked=${item.ticked}
              @click=${(event) => toggle(event.target.checked, event.shiftKey, index)}>""";

    private final Site site;
    private final Resource resource;
    private final ShownRows shown;
    private final Runnable changed;
    private final Div bar = Markup.role("region", Messages.text("list.selection"), Markup.div("selection-bar"));
    private final Div buttons = Markup.div("selection-buttons");
    private final Span picked = Markup.span("picked", "");
    private final PartView matching = new PartView(RowCount.PART, "picked");
    private Checkbox all = new Checkbox();
    private boolean flat;
    private Selection selection;
    private Optional<ShownRows.Spot> anchor = Optional.empty();

    RowSelection(Site site, Resource resource, ListQuery query, ShownRows shown, Runnable changed) {
        this.shown = shown;
        this.site = site;
        this.resource = resource;
        this.changed = changed;
        this.selection = new Selection(query, false, Set.of());
        Div state = Markup.role("status", Markup.div("selection-state", matching, picked));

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

    /** What is ticked, less the rows that have left the list since and are out of sight. */
    Selection current() {
        List<Key> away = selection.keys().stream()
                .filter(key -> !selection.allMatching() && !shown.isInBrowser(key))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!away.isEmpty()) {
            Set<Key> listed = site.reader().selections().matching(site.user(), resource, selection.query(), away);
            away.removeIf(listed::contains);
        }
        if (!away.isEmpty()) {
            selection = selection.with(away, false);
            Feedback.refusal(Messages.text("list.unticked", away.size()));
            showState();
        }
        return selection;
    }

    /** After a cell was saved, by which its row may no longer be one of all that match. */
    void recount(Key edited) {
        if (selection.allMatching()) {
            matching.fetch(resource, selection.query());
            if (site.reader()
                    .selections()
                    .matching(site.user(), resource, selection.query(), List.of(edited))
                    .isEmpty()) {
                shown.reload();
            }
        }
    }

    boolean has(Row row) {
        return selection.contains(row.key());
    }

    void addTo(Grid<Row> grid) {
        flat = !(grid instanceof TreeGrid);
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
                        .withFunction("toggle", this::toggle))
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
        anchor = Optional.empty();
        showState();
    }

    private void toggle(Row row, ArrayNode given) {
        boolean on = given.path(0).asBoolean();
        boolean range = given.path(1).asBoolean();
        ShownRows.Spot clicked =
                new ShownRows.Spot(row.key(), Math.max(0, given.path(2).asInt()));
        Set<Key> keys = new HashSet<>(Set.of(row.key()));
        anchor.filter(from -> range && flat)
                .ifPresent(from -> keys.addAll(shown.between(from, clicked, selection.query())));
        anchor = Optional.of(clicked);
        selection = selection.with(keys, on);
        shown.sent(List.of(shown.row(row.key()).orElse(row)));
        shown.redraw(keys);
        showState();
    }

    private void clear() {
        replace(new Selection(selection.query(), false, Set.of()));
    }

    private void replace(Selection other) {
        selection = other;
        anchor = Optional.empty();
        if (other.allMatching()) {
            // It takes the rows that match now, so those are the ones to show.
            shown.reload();
        } else {
            shown.redrawAll();
        }
        showState();
    }

    private void showState() {
        all.setValue(selection.allMatching());
        all.setIndeterminate(!selection.keys().isEmpty());
        if (!selection.isEmpty() && !bar.isVisible()) {
            buttons.removeAll();
            buttons.add(new BulkButtons(site, resource, this::current, shown, () -> {
                        anchor = Optional.empty();
                        selection = new Selection(selection.query(), false, Set.of());
                        showState();
                        changed.run();
                        all.focus();
                    })
                    .all(selection.query()));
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
