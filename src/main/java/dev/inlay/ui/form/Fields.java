package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.ShownValue;
import java.util.List;
import java.util.Optional;

/**
 * Draws the fields of drafts, each as an editor or as a plain value, by what the user may do at the time of drawing.
 *
 * @param onTouch told of everything that the user changes, each keystroke included
 */
record Fields(Site site, Runnable onTouch, LiveForm live, FieldEditors editors) {

    /** About as many characters as one column of a fieldset shows. */
    private static final int ONE_COLUMN = 34;

    Fields(Site site, Runnable onTouch, LiveForm live) {
        this(site, onTouch, live, new FieldEditors(site));
    }

    /** To be run when the user has changed the draft by other means than an editor. */
    Runnable onEdit() {
        return () -> {
            live.edited();
            onTouch.run();
        };
    }

    /** Those of some fields that exist for the user, each with its label. */
    Div grid(RowDraft row, List<Field> wanted) {
        Div grid = Markup.div("fields");
        ApprovalHints hints = ApprovalHints.of(site.access(), row);
        for (Field field : site.drafts().shown(row.source(), wanted)) {
            String help = row.keepsSecret(field)
                    ? Messages.text("form.keepSecret") + " " + field.rule().help()
                    : field.rule().help();
            String classes = field.rule().isMultiline() ? "read-only full" : "read-only";
            FieldSlot.Frame frame = new FieldSlot.Frame(
                    editor -> sized(
                            row,
                            field,
                            editor.labelled(
                                            field.label(),
                                            (help + " " + hints.on(field.name())).strip(),
                                            row.isRequired(field))
                                    .component()),
                    value -> sized(row, field, Markup.div(classes, Markup.span("field-label", field.label()), value)),
                    false);
            grid.add(new FieldSlot(this, row, field, frame).component());
        }
        return grid;
    }

    /** Repeats the record's totals where they stay in sight while its rows are edited. */
    Optional<Component> runningTotals(RowDraft record) {
        RowSource source = record.source();
        Div totals = Markup.div("running-totals");
        totals.getElement().setAttribute("role", "status");
        for (Field field : site.drafts().shown(source, source.form().fields())) {
            if (source.rules().isTotal(field)) {
                FieldSlot.Frame frame = new FieldSlot.Frame(
                        Editor::component,
                        value -> Markup.div("running-total", Markup.span("field-label", field.label()), value),
                        false);
                totals.add(new FieldSlot(this, record, field, frame).component());
            }
        }
        return totals.getComponentCount() > 0 && !source.form().inlines().isEmpty()
                ? Optional.of(totals)
                : Optional.empty();
    }

    /** A field in a table, whose column heading is its label. */
    Component cell(RowDraft row, Field field, int rowNumber) {
        String name = Messages.text("form.cell", field.label(), rowNumber);
        FieldSlot.Frame frame = new FieldSlot.Frame(
                editor -> tagged(field, editor.named(name).component()), value -> tagged(field, value), true);
        return new FieldSlot(this, row, field, frame).component();
    }

    static Div errors(List<String> messages) {
        Div errors = Markup.div("row-errors");
        messages.forEach(message -> errors.add(Markup.span("field-error", message)));
        errors.setVisible(!messages.isEmpty());
        return errors;
    }

    /** Only the files of a stored row can be fetched. */
    static ShownValue show(Display display, RowDraft row, Field field, Value value) {
        return row.isNew() ? display.show(field, value) : display.show(row.source(), row.key(), field, value);
    }

    private static Component sized(RowDraft row, Field field, Component component) {
        String text = row.value(field) instanceof Value.Link link
                ? link.label()
                : row.value(field).text();
        boolean wide = (text.length() > ONE_COLUMN || field.isMany() || field.is(ValueType.Kind.ANY))
                && !field.is(ValueType.Kind.FILE)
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
