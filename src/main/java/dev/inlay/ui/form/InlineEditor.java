package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import dev.inlay.Operation;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.paste.InlinePaste;
import dev.inlay.ui.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** One page of an inline's rows, with the buttons that add, remove and turn. */
final class InlineEditor extends Section {

    private final InlineDraft draft;
    private final Fields fields;
    private Optional<PasteBar> pasteBar = Optional.empty();

    InlineEditor(InlineDraft draft, Fields fields) {
        this.draft = draft;
        this.fields = fields;
        setClassName("inline");
        setAriaLabel(draft.inline().pluralLabel());
        getElement().setAttribute("data-inline", draft.inline().name());
        if (draft.inline().isTabular()) {
            listen("inlay-paste", this::paste);
            listen("inlay-turn", this::turn);
        }
        draw();
    }

    /** The inlines of a row that this user may see. */
    static List<Inline> offered(RowDraft row, Fields fields) {
        return row.source().form().inlines().stream()
                .filter(inline ->
                        fields.site().access().may(Operation.VIEW, inline) && !row.isRemoved() && !row.isTrashed())
                .toList();
    }

    /** Inside another inline its rows load when asked for, not once a row. */
    static InlineEditor of(InlineDraft draft, Fields fields) {
        RowDraft row = draft.parent();
        if (row.source() instanceof Resource
                || row.isNew()
                || !row.messages().on(draft.inline().name()).isEmpty()) {
            draft.open(fields.site().drafts());
        }
        return new InlineEditor(draft, fields);
    }

    private void draw() {
        // Built before anything is taken away, so that a failure leaves the rows on the screen.
        List<Component> parts = draft.isOpened() ? opened() : List.of(opener());
        removeAll();
        add(parts);
    }

    private Component opener() {
        Button open = Markup.quietButton(
                Messages.text("form.show", Messages.inSentence(draft.inline().pluralLabel())), () -> {
                    draft.open(fields.site().drafts());
                    redraw(".editor, .add-row");
                });
        open.setIcon(Markup.icon("next"));
        return open;
    }

    private List<Component> opened() {
        Inline inline = draft.inline();
        boolean editable = fields.site().drafts().isEditable(draft);
        List<Component> parts = new ArrayList<>();
        InlineActions actions = new InlineActions(draft, fields.site(), editable, this::changed);
        parts.add(Markup.div(
                "inline-head",
                new H2(inline.pluralLabel()),
                Markup.span("count", inline.isSingle() ? "" : Formats.number(draft.remaining()))));
        String error = draft.parent().messages().on(inline.name());
        if (!error.isEmpty()) {
            Div errors = Fields.errors(List.of(error));
            if (draft.hasConflict()) {
                errors.add(Markup.div("conflict", Markup.button(Messages.text("conflict.keepOrder"), () -> {
                    draft.keepMyOrder();
                    redraw(".handle");
                })));
            }
            parts.add(errors);
        }
        pasteBar = Optional.empty();
        if (editable && inline.isTabular()) {
            pasteBar = Optional.of(new PasteBar(draft, fields.site(), this::changed));
            parts.add(pasteBar.get());
            getElement().setAttribute("data-paste-limit", Integer.toString(InlinePaste.MOST_CHARACTERS));
        }
        if (draft.visibleRows().isEmpty()) {
            parts.add(Markup.span(
                    "inline-empty", Messages.text("form.noRows", Messages.inSentence(inline.pluralLabel()))));
        } else {
            if (editable) {
                fields.editors().prepare(draft.visibleRows());
            }
            InlineRows rows = new InlineRows(draft, fields, actions);
            parts.add(inline.isTabular() ? rows.table() : rows.stack());
        }
        Div foot = Markup.div("inline-foot");
        foot.add(actions.adding());
        if (editable && inline.isTabular()) {
            foot.add(help());
        }
        if (draft.pages() > 1) {
            foot.add(new Pager(draft, (page, control) -> {
                draft.turnTo(page, fields.site().drafts());
                redraw(".pager .%s:not([disabled]), .pager .editor".formatted(control));
            }));
        }
        if (foot.getComponentCount() > 0) {
            parts.add(foot);
        }
        return parts;
    }

    /** A table has no room for help below each editor. */
    private Span help() {
        return Markup.span(
                "help",
                fields
                        .site()
                        .drafts()
                        .shown(draft.inline(), draft.inline().form().fields())
                        .stream()
                        .filter(field -> !field.rule().help().isEmpty())
                        .map(field -> field.label() + ": " + field.rule().help())
                        .collect(Collectors.joining(" ")));
    }

    private void listen(String type, Consumer<JsonNode> listener) {
        getElement()
                .addEventListener(
                        type, event -> listener.accept(event.getEventData().path("event.detail")))
                .addEventData("event.detail");
    }

    private void paste(JsonNode detail) {
        int row = detail.path("row").asInt(-1);
        InlinePaste paste = new InlinePaste(
                draft,
                row < 0
                        ? Optional.empty()
                        : draft.visibleRows().stream().skip(row).findFirst(),
                column(detail),
                detail.path("text").asString(""));
        pasteBar.ifPresent(bar -> bar.paste(paste, FileAnswers.NONE));
    }

    /** The keys have led past the first or the last row of the page. */
    private void turn(JsonNode detail) {
        boolean back = detail.path("step").asInt(1) < 0;
        if (draft.isOpened()) {
            draft.turnTo(draft.page() + (back ? -1 : 1), fields.site().drafts());
            redraw(InlineRows.editorAt(back ? draft.visibleRows().size() - 1 : 0, column(detail)));
        }
    }

    private String column(JsonNode detail) {
        return draft.inline()
                .form()
                .field(detail.path("column").asString(""))
                .map(Field::name)
                .orElse("");
    }

    private void changed(String focus) {
        fields.onEdit().run();
        redraw(focus);
    }

    /** Drawing replaces the control that had the focus, so someone on the keyboard is given the next sensible one. */
    private void redraw(String focus) {
        draw();
        getElement().executeJs("inlay.focus(this, $0)", focus);
    }
}
