package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Section;
import dev.inlay.Operation;
import dev.inlay.model.Value;
import dev.inlay.registry.Access;
import dev.inlay.registry.Field;
import dev.inlay.registry.Form;
import dev.inlay.registry.RowSource;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Draws the fields of drafts, each as an editor or as a plain value, by what the user may do at the time of drawing.
 *
 * @param onEdit told of everything that the user changes
 */
record Fields(Site site, Runnable onEdit) {
    /** About as many characters as one column of a fieldset shows. */
    private static final int ONE_COLUMN = 34;

    /** The fields of a source that exist for this user. */
    List<Field> shown(RowSource source, List<Field> fields) {
        Access access = site.access();
        return fields.stream()
                .filter(field -> access.shows(source.rules(), field))
                .toList();
    }

    /** Whether the user may edit a row whose parent, if it has one, they may edit. */
    boolean mayEdit(RowDraft row) {
        return !row.isRemoved() && site.access().may(row.isNew() ? Operation.ADD : Operation.CHANGE, row.source());
    }

    /** The fieldsets of a row, with their labels. A new row leaves out what can neither be typed nor has a value yet. */
    List<Component> fieldsets(RowDraft row, boolean editable) {
        List<Component> fieldsets = new ArrayList<>();
        for (Form.Fieldset fieldset : row.source().form().fieldsets()) {
            Div grid = Markup.div("fields");
            for (Field field : shown(row.source(), fieldset.fields())) {
                if (isEditable(row, field, editable)) {
                    boolean keptSecret = field.rule().isSecret() && !row.isNew();
                    String help = keptSecret
                            ? "Leave empty to keep it. " + field.rule().help()
                            : field.rule().help();
                    boolean required = field.isRequired() && !keptSecret && !(row.value(field) instanceof Value.Flag);
                    Editor editor = editor(row, field).labelled(field.label(), help, required);
                    grid.add(sized(row, field, editor.component()));
                } else if (!row.isNew()
                        || row.isRemoved()
                        || !row.error(field.name()).isEmpty()) {
                    Div labelled = Markup.div(
                            field.rule().isMultiline() ? "read-only full" : "read-only",
                            Markup.span("field-label", field.label()),
                            value(row, field));
                    grid.add(sized(row, field, labelled));
                }
            }
            if (grid.getComponentCount() > 0) {
                Section section = new Section(grid);
                section.setClassName("fieldset");
                if (!fieldset.heading().isEmpty()) {
                    section.addComponentAsFirst(new H2(fieldset.heading()));
                }
                fieldsets.add(section);
            }
        }
        return fieldsets;
    }

    /** A field in a table, whose column heading is its label. */
    Component cell(RowDraft row, Field field, boolean editable, int rowNumber) {
        return tagged(
                field,
                isEditable(row, field, editable)
                        ? editor(row, field)
                                .named("%s, row %d".formatted(field.label(), rowNumber))
                                .component()
                        : value(row, field));
    }

    static Div errors(List<String> messages) {
        Div errors = Markup.div("row-errors");
        messages.forEach(message -> errors.add(Markup.span("field-error", message)));
        errors.setVisible(!messages.isEmpty());
        return errors;
    }

    private boolean isEditable(RowDraft row, Field field, boolean editable) {
        return editable && site.access().writes(row.source().rules(), field, row.isNew());
    }

    private Editor editor(RowDraft row, Field field) {
        AtomicReference<Runnable> clearError = new AtomicReference<>(() -> {});
        Editor editor = new Editors(site, Display.of(site)).edit(row.source(), field, row.value(field), value -> {
            row.edit(field, value);
            Objects.requireNonNull(clearError.get()).run();
            onEdit.run();
        });
        clearError.set(() -> editor.showError(""));
        editor.showError(row.error(field.name()));
        return editor;
    }

    private Component value(RowDraft row, Field field) {
        Component value = field.rule().isSecret()
                ? Markup.span("value none", "Hidden")
                : Display.of(site).show(field, row.value(field)).component();
        String error = row.error(field.name());
        return error.isEmpty() ? value : Markup.div("with-error", value, Markup.span("field-error", error));
    }

    private static Component sized(RowDraft row, Field field, Component component) {
        String text = row.value(field) instanceof Value.Link link
                ? link.label()
                : row.value(field).text();
        boolean wide = text.length() > ONE_COLUMN
                && !component.hasClassName("full")
                && !field.rule().isSecret();
        component.setClassName("wide", wide);
        return tagged(field, component);
    }

    private static Component tagged(Field field, Component component) {
        component.getElement().setAttribute("data-field", field.name());
        return component;
    }
}
