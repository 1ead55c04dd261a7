package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.SortDirection;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import com.vaadin.flow.data.renderer.LitRenderer;
import dev.inlay.Operation;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.VaadinTexts;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.ShownValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Gives a grid, flat or a tree, the columns of a list. The first links to the row's own screen. */
record GridColumns(Site site, Resource resource, Grid<Row> grid, ShownRows shownRows, UnaryOperator<Row> reread) {

    /** More than a cell can show, and little enough that a long text does not weigh on the page. */
    private static final int LONGEST_CELL = 200;

    /** Lit binds each of these as text or as an attribute's value, so markup in a value stays text. */
    private static final String CELL = """
            ${item.cell.picture
              ? html`<img class="cell picture" src=${item.cell.picture} alt=${item.cell.text} loading="lazy">`
              : item.cell.href
              ? html`<a class="cell ${item.cell.style}" href=${item.cell.href} rel="noopener noreferrer"
                        target=${item.cell.external ? '_blank' : ''}>${item.cell.text}</a>`
              : html`<span class="cell ${item.cell.style}">${item.cell.text}</span>`}""";

    private static final String PENDING_MARK = """
            ${item.pending
              ? html`<span class="icon icon-clock pending-mark" role="img" aria-label=${item.pending} title=${item.pending}></span>`
              : ''}""";

    void add(List<ListQuery.Order> initial, Consumer<List<ListQuery.Order>> onSort) {
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        VaadinTexts.translated(grid).setAriaLabel(resource.pluralLabel());
        grid.setMultiSort(true, Grid.MultiSortPriority.APPEND, true);

        List<Field> fields =
                site.access().readable(resource.rules(), resource.listing().columns());
        Optional<Field> opening = opening(site, resource);
        if (opening.isEmpty()) {
            opens(resource.label(), row -> new ShownValue(row.label(), ""));
        }
        for (Field field : fields) {
            add(field, opening.filter(field::equals).isPresent());
        }
        if (!resource.variants().isEmpty()) {
            cells(
                    Messages.text("list.type"),
                    row -> new ShownValue(resource.as(row.type()).label(), "choice"));
        }

        grid.sort(initial.stream()
                .filter(order -> grid.getColumnByKey(order.field()) != null)
                .map(order -> new GridSortOrder<>(
                        grid.getColumnByKey(order.field()),
                        order.descending() ? SortDirection.DESCENDING : SortDirection.ASCENDING))
                .toList());
        grid.addSortListener(event -> onSort.accept(event.getSortOrder().stream()
                .map(order -> new ListQuery.Order(
                        order.getSorted().getKey(), order.getDirection() == SortDirection.DESCENDING))
                .toList()));
        grid.addItemClickListener(click -> {
            if (click.getColumn() == null || opensRecord(click.getColumn())) {
                Links.go(Links.record(resource, click.getItem().key()));
            }
        });
    }

    /** A picture, a widget or an editor cannot be the link, so it may come before the column that is. */
    static Optional<Field> opening(Site site, Resource resource) {
        return site.access().readable(resource.rules(), resource.listing().columns()).stream()
                .filter(field -> !field.rule().isImage()
                        && !resource.listing().editable().contains(field)
                        && !hasWidget(site, field))
                .findFirst();
    }

    private boolean isEditable(Field field) {
        Access access = site.access();
        return resource.listing().editable().contains(field)
                && access.may(Operation.CHANGE, resource)
                && access.writes(resource.rules(), field, false);
    }

    /** A click beside a box or an editor has missed that, and is not meant to leave the list. */
    private boolean opensRecord(Grid.Column<Row> column) {
        return !RowSelection.COLUMN.equals(column.getKey())
                && resource.listing().editable().stream()
                        .noneMatch(field -> field.apiName().equals(column.getKey()) && isEditable(field));
    }

    private Grid.Column<Row> editors(Field field) {
        return headed(
                        field.label(),
                        grid.addColumn(new ComponentRenderer<EditableCell, Row>(
                                row -> new EditableCell(site, resource, field, row, shownRows::lastSave, reread),
                                (cell, row) -> ((EditableCell) cell).update(row))))
                .setAutoWidth(false)
                .setWidth(editorWidth(field));
    }

    private String editorWidth(Field field) {
        boolean measured = site.registry().measures().shared(field).isPresent()
                || site.access().currency(resource.rules(), field).isPresent();
        if (measured || field.is(ValueType.Kind.CHOICE)) {
            return "150px";
        }
        return field.isNumeric() || field.is(ValueType.Kind.BOOLEAN) ? "130px" : "190px";
    }

    private void add(Field field, boolean opens) {
        Display display = Display.of(site);
        Function<Row, ShownValue> cell = row -> display.show(resource, row.key(), field, row.value(field.name()));
        Grid.Column<Row> column;
        if (opens) {
            column = opens(field.label(), cell);
        } else if (isEditable(field)) {
            column = editors(field);
        } else if (hasWidget(site, field)) {
            column = headed(
                    field.label(),
                    grid.addComponentColumn(row -> site.widgets()
                            .render(field.type().orElseThrow(), row.value(field.name()))
                            .orElseGet(() -> cell.apply(row).component())));
        } else {
            column = cells(field.label(), cell);
        }
        column.setKey(field.apiName()).setSortable(field.isSortable());
        if (field.isNumeric() && !opens) {
            column.setTextAlign(ColumnTextAlign.END);
        }
        if (field.rule().isImage()) {
            column.setFlexGrow(0);
        }
        if (resource.listing().totals().contains(field)) {
            Span name = Markup.span("total-name", Messages.text("list.total"));
            column.setFooter(Markup.div("total", name, ListFigures.slot("number", field.name())));
        }
    }

    private static boolean hasWidget(Site site, Field field) {
        return field.type().filter(site.widgets()::has).isPresent();
    }

    private Grid.Column<Row> opens(String heading, Function<Row, ShownValue> cell) {
        Function<Row, ShownValue> link = row -> {
            ShownValue shown = cell.apply(row);
            return new ShownValue(shown.text(), shown.style() + " opens").linkedTo(Links.record(resource, row.key()));
        };
        String pending = Messages.text("approval.mark");
        if (!(grid instanceof TreeGrid<Row> tree)) {
            return headed(
                    heading,
                    grid.addColumn(LitRenderer.<Row>of(PENDING_MARK + CELL)
                            .withProperty("cell", row -> shortened(link.apply(row)))
                            .withProperty("pending", row -> shownRows.hasPendingChange(row) ? pending : "")));
        }
        return headed(heading, tree.addComponentHierarchyColumn(row -> {
                    Component anchor = shortened(link.apply(row)).component();
                    anchor.addClassName("cell");
                    return shownRows.hasPendingChange(row)
                            ? new Span(
                                    Markup.role(
                                            "img",
                                            Markup.named(pending, Markup.span("icon icon-clock pending-mark", ""))),
                                    anchor)
                            : anchor;
                }))
                .setAutoWidth(false)
                .setWidth("280px")
                .setFlexGrow(1);
    }

    private Grid.Column<Row> cells(String heading, Function<Row, ShownValue> cell) {
        return headed(
                heading,
                grid.addColumn(LitRenderer.<Row>of(CELL).withProperty("cell", row -> shortened(cell.apply(row)))));
    }

    private static Grid.Column<Row> headed(String heading, Grid.Column<Row> column) {
        return column.setHeader(heading).setAutoWidth(true).setResizable(true);
    }

    private static ShownValue shortened(ShownValue shown) {
        return shown.text().length() <= LONGEST_CELL
                ? shown
                : shown.withText(shown.text().substring(0, LONGEST_CELL) + "…");
    }
}
