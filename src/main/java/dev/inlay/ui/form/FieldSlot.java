package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.RowOutlook;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldState;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One field in its place on the screen: an editor, a plain value or nothing. After an evaluation it is drawn anew only if
 * it has to look different, and a box is brought up to date in place, since the user may be typing in it.
 */
final class FieldSlot {

    /**
     * How a fieldset or a table dresses the field.
     *
     * @param showsBlanks whether a new row has a place for what can neither be typed nor has a value yet
     */
    record Frame(Function<Editor, Component> editor, UnaryOperator<Component> value, boolean showsBlanks) {}

    private sealed interface Look {}

    private record Hidden() implements Look {}

    private record Editable() implements Look {}

    /** Without a value, it is not yet known, or a lock is in the way. The currency is repeated, as two amounts are equal without it. */
    private record Plain(Optional<Value> value, String currency, boolean estimate, boolean locked, String error)
            implements Look {}

    private final Fields fields;
    private final RowDraft row;
    private final Field field;
    private final Frame frame;
    private final Look look;
    private final Optional<Editor> editor;
    private final Component component;
    private Value inEditor;

    /** The values that the browser was told to type, and that are no edits of the user's when they come back. */
    private final List<Value> echoes = new ArrayList<>(0);

    FieldSlot(Fields fields, RowDraft row, Field field, Frame frame) {
        this.fields = fields;
        this.row = row;
        this.field = field;
        this.frame = frame;
        this.inEditor = row.value(field);
        if (!(inEditor instanceof Value.Empty)) {
            row.messages().stoppedTyping(field.name());
        }
        this.look = look();
        this.editor = look instanceof Editable
                ? Optional.of(fields.editors().of(row, field, this::edit, this::add))
                : Optional.empty();
        this.component = editor.map(frame.editor())
                .orElseGet(() -> look instanceof Plain plain ? frame.value().apply(plain(plain)) : new Span());
        component.setVisible(!(look instanceof Hidden));
        LiveForm.refreshedBy(this::refresh, component);
        editor.ifPresent(input -> {
            dress(input);
            input.component().getElement().addEventListener("inlay-leave", leaving -> leave());
            fields.editors().follow(row, field, this::renew);
        });
        fields.live().drawing(row);
    }

    Component component() {
        return component;
    }

    private Look look() {
        RowOutlook outlook = row.outlook();
        String name = field.name();
        if (outlook.state(name) == FieldState.HIDDEN) {
            return new Hidden();
        }
        if (fields.site().drafts().isEditable(row, field)) {
            return new Editable();
        }
        String error = row.messages().on(name);
        boolean follows = row.source().rules().follows(field) && !row.isRemoved();
        if (follows
                && (outlook.isUnknown(name)
                        || (row.isNew() && outlook.value(name).isEmpty()))) {
            return new Plain(Optional.empty(), "", false, outlook.isStoppedByLock(), error);
        }
        boolean blank = row.isNew() && !follows && outlook.state(name).takesInput() && !row.isRemoved();
        if (blank && error.isEmpty() && !frame.showsBlanks()) {
            return new Hidden();
        }
        Value currency = currency();
        Value value = outlook.value(name).filter(it -> follows).orElse(row.value(field));
        return new Plain(
                Optional.of(value.in(currency)),
                currency.text(),
                outlook.isEstimate() && !value.equals(row.value(field)),
                false,
                error);
    }

    private Value currency() {
        return field.isNumeric() ? DraftCurrency.of(fields.site().access(), row, field) : Value.empty();
    }

    private Component plain(Plain plain) {
        Site site = fields.site();
        Component value = field.rule().isSecret()
                ? Markup.span(
                        "value none",
                        field.rule().lacksEncoder() ? Messages.text("form.noEncoder") : Messages.text("form.hidden"))
                : plain.value()
                        .map(known -> field.type()
                                .flatMap(type -> site.widgets().render(type, known))
                                .orElseGet(() -> Fields.show(Display.of(site), row, field, known)
                                        .component()))
                        .orElseGet(() -> Markup.span(
                                "value none unknown",
                                plain.locked()
                                        ? Messages.text("form.unknownAsLocked")
                                        : Messages.text("form.notYetKnown")));
        if (plain.estimate()) {
            value.addClassName("estimate");
            value.getElement().setAttribute("title", Messages.text("form.estimate"));
        }
        return plain.error().isEmpty()
                ? value
                : Markup.div("with-error", value, Markup.span("field-error", plain.error()));
    }

    private void refresh() {
        if (!look.equals(look()) || !editor.map(this::update).orElse(true)) {
            FieldSlot successor = renew();
            if (editor.isPresent() && successor.editor.isPresent()) {
                successor.component.getElement().executeJs("inlay.regainFocus(this)");
            }
        }
    }

    /** Returns false if the editor cannot be given the draft's value. */
    private boolean update(Editor input) {
        dress(input);
        Value value = row.value(field);
        if (value.equals(inEditor)) {
            return true;
        }
        inEditor = value;
        echoes.add(value);
        return row.source().rules().typedBy(field.name()).isEmpty() && input.type(value);
    }

    private void dress(Editor input) {
        input.showError(row.messages().on(field.name()));
        input.showRequired(row.isRequired(field));
        input.showCurrency(currency().text());
        if (!field.rule().isSecret()) {
            input.suggest(row.outlook().value(field.name()).orElse(Value.empty()));
        }
    }

    private void edit(Value value) {
        if (echoes.contains(value)) {
            echoes.subList(0, echoes.indexOf(value) + 1).clear();
            return;
        }
        echoes.clear();
        row.edit(field, value);
        inEditor = row.value(field);
        if (editor.filter(Editor::reportsKeystrokes).isPresent()) {
            row.messages().typingIn(field.name());
            fields.live().typing();
        } else {
            fields.live().edited();
        }
        editor.ifPresent(input -> input.showError(row.messages().on(field.name())));
        fields.onTouch().run();
    }

    private void leave() {
        row.messages().left(field.name());
        if (row.isRequired(field)
                && inEditor instanceof Value.Empty
                && !row.outlook().isCurrent()) {
            fields.live().edited();
        } else {
            fields.live().schedule();
        }
    }

    private void add(Resource resource, String typed, Consumer<Value.Link> added) {
        AddDialog dialog =
                new AddDialog(fields.site(), resource, typed, fields.editors().presets(row, field), added);
        dialog.addClosedListener(closed -> renew().editor.ifPresent(Editor::focus));
        dialog.open();
    }

    private FieldSlot renew() {
        FieldSlot successor = new FieldSlot(fields, row, field, frame);
        LiveForm.replace(component, successor.component);
        return successor;
    }
}
