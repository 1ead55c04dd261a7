package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import dev.inlay.model.Names;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Lays out the visible rows of an inline, as a table or as a stack of small forms.
 *
 * @param button gives the control at the end of a row, from the row and its number
 */
record InlineRows(
        InlineDraft draft, Fields fields, boolean editable, BiFunction<RowDraft, Integer, Optional<Component>> button) {

    Component table() {
        Inline inline = draft.inline();
        List<Field> columns = fields.shown(inline, inline.form().fields());
        NativeTable table = new NativeTable();
        NativeTableRow head = table.getHead().addRow();
        for (Field field : columns) {
            NativeTableHeaderCell heading = new NativeTableHeaderCell(field.label());
            heading.setClassName("number", field.isNumeric());
            heading.getElement().setAttribute("scope", "col");
            head.add(heading);
        }
        head.addDataCell().setClassName("row-action");

        List<RowDraft> rows = draft.visibleRows();
        for (int i = 0; i < rows.size(); i++) {
            RowDraft row = rows.get(i);
            boolean rowEditable = editable && fields.mayEdit(row);
            NativeTableRow line = marked(table.getBody().addRow(), row, i);
            for (Field field : columns) {
                NativeTableCell cell = new NativeTableCell(fields.cell(row, field, rowEditable, number(i)));
                cell.setClassName("number", field.isNumeric());
                line.add(cell);
            }
            NativeTableCell action = line.addDataCell();
            action.setClassName("row-action");
            button.apply(row, number(i)).ifPresent(action::add);

            List<Component> below = new ArrayList<>(InlineEditor.allOf(row, fields, rowEditable));
            if (!row.rowErrors().isEmpty()) {
                below.addFirst(Fields.errors(row.rowErrors()));
            }
            if (!below.isEmpty()) {
                NativeTableRow extra = table.getBody().addRow();
                extra.setClassName("below");
                NativeTableCell cell = extra.addDataCell();
                cell.getElement().setAttribute("colspan", Integer.toString(columns.size() + 1));
                cell.add(below);
            }
        }
        return Markup.div("table", table);
    }

    Component stack() {
        Div stack = Markup.div("stack");
        List<RowDraft> rows = draft.visibleRows();
        for (int i = 0; i < rows.size(); i++) {
            RowDraft row = rows.get(i);
            boolean rowEditable = editable && fields.mayEdit(row);
            String title = row.stored()
                    .map(Row::label)
                    .orElse("New " + Names.inSentence(draft.inline().label()));
            Div head = Markup.div("stack-head", new H3(title));
            button.apply(row, number(i)).ifPresent(head::add);
            Div item = marked(Markup.div("stack-item", head, Fields.errors(row.rowErrors())), row, i);
            item.add(fields.fieldsets(row, rowEditable));
            item.add(InlineEditor.allOf(row, fields, rowEditable));
            stack.add(item);
        }
        return stack;
    }

    private int number(int position) {
        return draft.page() * draft.pageSize() + position + 1;
    }

    private static <C extends Component> C marked(C component, RowDraft row, int position) {
        component.getElement().setAttribute("data-row", Integer.toString(position));
        component.setClassName("removed", row.isRemoved());
        component.setClassName("new", row.isNew());
        return component;
    }
}
