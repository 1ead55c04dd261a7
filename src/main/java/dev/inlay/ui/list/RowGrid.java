package dev.inlay.ui.list;

import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.data.provider.SortDirection;
import com.vaadin.flow.data.renderer.LitRenderer;
import dev.inlay.model.Column;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Shown;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The columns of a list. The first links to the row's own screen. */
final class RowGrid extends Grid<Row> {

    private static final int PAGE = 50;

    /** More than a cell can show, and little enough that a long text does not weigh on the page. */
    private static final int LONGEST_CELL = 200;

    /** Lit binds each of these as text or as an attribute's value, so markup in a value stays text. */
    private static final String CELL = """
            ${item.cell.href
              ? html`<a class="cell ${item.cell.style}" href=${item.cell.href} rel="noopener noreferrer"
                        target=${item.cell.external ? '_blank' : ''}>${item.cell.text}</a>`
              : html`<span class="cell ${item.cell.style}">${item.cell.text}</span>`}""";

    RowGrid(Site site, Resource resource, List<ListQuery.Order> initial, Consumer<List<ListQuery.Order>> onSort) {
        super(PAGE);
        setSelectionMode(SelectionMode.NONE);
        setAriaLabel(resource.pluralLabel());
        setMultiSort(true, MultiSortPriority.APPEND, true);

        Display display = Display.of(site);
        List<Field> fields =
                site.access().readable(resource.rules(), resource.listing().columns());
        if (fields.isEmpty()) {
            addCells(resource.label(), row -> opening(resource, row, row.label(), ""));
        }
        for (Field field : fields) {
            boolean first = getColumns().isEmpty();
            Column<Row> column = addCells(field.label(), row -> {
                Shown shown = display.show(field, row.value(field.name()));
                return first ? opening(resource, row, shown.text(), shown.style()) : shown;
            });
            column.setKey(field.name()).setSortable(field.isSortable());
            if (field.isNumeric() && !first) {
                column.setTextAlign(ColumnTextAlign.END);
            }
        }

        sort(initial.stream()
                .map(order -> new GridSortOrder<>(
                        getColumnByKey(order.field()),
                        order.descending() ? SortDirection.DESCENDING : SortDirection.ASCENDING))
                .toList());
        addSortListener(event -> onSort.accept(event.getSortOrder().stream()
                .map(order -> new ListQuery.Order(
                        order.getSorted().getKey(), order.getDirection() == SortDirection.DESCENDING))
                .toList()));
        addItemClickListener(
                click -> Links.go(Links.record(resource, click.getItem().key())));
    }

    private Column<Row> addCells(String heading, Function<Row, Shown> cell) {
        return addColumn(LitRenderer.<Row>of(CELL).withProperty("cell", row -> shortened(cell.apply(row))))
                .setHeader(heading)
                .setAutoWidth(true)
                .setResizable(true);
    }

    private static Shown opening(Resource resource, Row row, String text, String style) {
        return new Shown(text, style + " opens", Links.record(resource, row.key()), false);
    }

    private static Shown shortened(Shown shown) {
        return shown.text().length() <= LONGEST_CELL
                ? shown
                : new Shown(
                        shown.text().substring(0, LONGEST_CELL) + "…", shown.style(), shown.href(), shown.external());
    }
}
