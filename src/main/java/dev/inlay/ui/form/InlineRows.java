package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.List;

/** Lays out the visible rows of an inline, as a table or as a stack of small forms. */
record InlineRows(InlineDraft draft, Fields fields, InlineActions actions) {

    Component table() {
        Inline inline = draft.inline();
        List<Field> columns = fields.site().drafts().shown(inline, inline.form().fields());
        boolean mixed = !inline.variants().isEmpty();
        NativeTable table = new NativeTable();
        NativeTableRow head = table.getHead().addRow();
        if (actions.mayMove()) {
            head.addDataCell().setClassName("row-handle");
        }
        if (mixed) {
            head.add(heading(Messages.text("editor.type"), false));
        }
        columns.forEach(field -> head.add(heading(field.label(), field.isNumeric())));
        head.addDataCell().setClassName("row-action");

        List<RowDraft> rows = draft.visibleRows();
        for (int i = 0; i < rows.size(); i++) {
            RowDraft row = rows.get(i);
            NativeTableRow line = marked(table.getBody().addRow(), row, i);
            if (actions.mayMove()) {
                line.add(cell("row-handle", actions.handle(row, number(i))));
            }
            if (mixed) {
                line.add(cell(
                        "row-type", Markup.span("value choice", row.source().label())));
            }
            for (Field column : columns) {
                Field own = row.source().form().field(column.name()).orElse(column);
                NativeTableCell cell = cell(own.isNumeric() ? "number" : "field", fields.cell(row, own, number(i)));
                cell.getElement().setAttribute("data-column", column.name());
                line.add(cell);
            }
            line.add(cell("row-action", actions.of(row, number(i))));

            List<Component> below = below(row);
            if (!below.isEmpty()) {
                NativeTableRow extra = table.getBody().addRow();
                extra.setClassName("below");
                NativeTableCell cell = extra.addDataCell();
                cell.getElement()
                        .setAttribute(
                                "colspan", Long.toString(line.getChildren().count()));
                cell.add(below);
            }
        }
        Div frame = Markup.div("table", table);
        frame.getElement().executeJs("inlay.fitTable(this)");
        return frame;
    }

    /** The selectors for the editor in a cell, or else for the first in its row. */
    static String editorAt(int row, String column) {
        String own = "[data-row='%d']".formatted(row);
        return "%s > [data-column='%s'] .editor, %s .editor, .pager .editor".formatted(own, column, own);
    }

    Component stack() {
        Div stack = Markup.div(draft.inline().isSingle() ? "stack single" : "stack");
        List<RowDraft> rows = draft.visibleRows();
        for (int i = 0; i < rows.size(); i++) {
            RowDraft row = rows.get(i);
            Div head = Markup.div("stack-head");
            if (actions.mayMove()) {
                head.add(actions.handle(row, number(i)));
            }
            if (!draft.inline().isSingle()) {
                head.add(new H3(row.title()));
            }
            if (!draft.inline().variants().isEmpty() && !row.isNew()) {
                head.add(Markup.span("choice", row.source().label()));
            }
            head.add(actions.of(row, number(i)));
            Div item = marked(
                    Markup.div("stack-item", head, Fields.errors(row.messages().general())), row, i);
            item.add(LockNotice.of(row, fields.site().access()));
            item.add(new RowLayout(row, fields).of(field -> true));
            stack.add(item);
        }
        return stack;
    }

    /** What has no column: a row's problems, the fields of its subtype, and its own inlines. */
    private List<Component> below(RowDraft row) {
        List<Component> below = new ArrayList<>(LockNotice.of(row, fields.site().access()));
        if (!row.messages().general().isEmpty()) {
            below.add(Fields.errors(row.messages().general()));
        }
        below.addAll(new RowLayout(row, fields)
                .of(field -> draft.inline().form().field(field.name()).isEmpty()));
        return below;
    }

    private int number(int position) {
        return draft.page() * draft.pageSize() + position + 1;
    }

    private static NativeTableHeaderCell heading(String text, boolean numeric) {
        NativeTableHeaderCell heading = new NativeTableHeaderCell(text);
        heading.setClassName("number", numeric);
        heading.getElement().setAttribute("scope", "col");
        return heading;
    }

    private static NativeTableCell cell(String className, Component... content) {
        NativeTableCell cell = new NativeTableCell(content);
        cell.setClassName(className);
        return cell;
    }

    private static <C extends Component> C marked(C component, RowDraft row, int position) {
        component.getElement().setAttribute("data-row", Integer.toString(position));
        row.stored()
                .ifPresent(stored -> component
                        .getElement()
                        .setAttribute("data-key", stored.key().text()));
        component.setClassName("removed", row.isRemoved());
        component.setClassName("new", row.isAdded());
        return component;
    }
}
