package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Span;
import dev.inlay.Operation;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.read.Row;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Pickers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The controls that add, link, open, remove and move the rows of an inline, as far as the user may.
 *
 * @param changed redraws the inline, and focuses the first of some selectors that matches
 */
record InlineActions(InlineDraft draft, Site site, boolean editable, Consumer<String> changed) {

    List<Component> adding() {
        Inline inline = draft.inline();
        boolean room = draft.remaining() < inline.atMost();
        List<Component> controls = new ArrayList<>();
        if (editable && site.access().mayLink(inline) && room) {
            Picker.ToLink picker =
                    new Picker.ToLink(inline, draft.parent().stored().map(Row::key));
            controls.add(new Pickers(site, Display.of(site), Pickers.Adding.NEVER).toLink(picker, this::link));
        }
        if (editable && (room || !inline.isSingle())) {
            site.drafts().addable(inline).forEach(type -> controls.add(addButton(type, room)));
        }
        return controls;
    }

    /** What stands at the end of a row. */
    Component[] of(RowDraft row, int number) {
        return Stream.concat(open(row).stream(), remove(row, number).stream()).toArray(Component[]::new);
    }

    /** Leads to a stored row's own screen, in a new tab so that the form keeps its typing. */
    private Optional<Component> open(RowDraft row) {
        return row.stored()
                .flatMap(stored -> site.registry()
                        .resource(stored.type())
                        .filter(resource -> site.access().may(Operation.VIEW, resource))
                        .map(resource -> {
                            Anchor link = Markup.linkButton(
                                    "quiet open-row", Links.record(resource, stored.key()), Markup.icon("open"));
                            link.setTarget(AnchorTarget.BLANK);
                            return Markup.named(Messages.text("editor.open", row.title()), link);
                        }));
    }

    private Optional<Component> remove(RowDraft row, int number) {
        if (!row.isAdded() && !row.isRemoved() && !(editable && site.drafts().mayDelete(row))) {
            return Optional.empty();
        }
        boolean unlinks = draft.inline().isLinked() && !row.isNew();
        String name = row.isRemoved()
                ? Messages.text("form.undoRemoval", number)
                : unlinks ? Messages.text("form.unlinkRow", number) : Messages.text("form.removeRow", number);
        Button button = Markup.iconButton(row.isRemoved() ? "undo" : unlinks ? "unlink" : "trash", name, () -> {
            int position = draft.visibleRows().indexOf(row);
            if (row.isRemoved()) {
                row.setRemoved(false);
            } else {
                draft.remove(row, site.drafts());
            }
            changed.accept("[data-row='%d'] .remove-row, .add-row".formatted(position));
        });
        button.addClassName("remove-row");
        return Optional.of(button);
    }

    boolean mayMove() {
        return editable && site.access().mayReorder(draft.inline());
    }

    /** A handle to drag, which the arrow keys move too. The script turns both into one event. */
    Component handle(RowDraft row, int number) {
        Span handle = new Span(Markup.icon("grip"));
        handle.setClassName("handle button quiet");
        handle.getElement()
                .setAttribute("role", "button")
                .setAttribute("tabindex", "0")
                .setAttribute("draggable", "true")
                .setAttribute("aria-label", Messages.text("form.moveRow", number))
                .setAttribute("title", Messages.text("form.howToMove"))
                .addEventListener("inlay-move", event -> {
                    draft.move(row, event.getEventData().path("event.detail").asInt(0), site.drafts());
                    changed.accept("[data-row='%d'] .handle"
                            .formatted(draft.visibleRows().indexOf(row)));
                })
                .addEventData("event.detail");
        return handle;
    }

    private Button addButton(RowSource type, boolean room) {
        String noun = Messages.inSentence(type.label());
        String text = draft.inline().isLinked() ? Messages.text("form.new", noun) : Messages.text("form.add", noun);
        Button add = Markup.button(text, () -> {
            draft.add(site.drafts().blank(type), site.drafts());
            changed.accept(
                    "[data-row='%d'] .editor".formatted(draft.visibleRows().size() - 1));
        });
        add.setIcon(Markup.icon("plus"));
        add.addClassName("add-row");
        add.setEnabled(room);
        return add;
    }

    private void link(Value.Link picked) {
        draft.link(picked.key(), site.drafts());
        changed.accept(".link-row, .add-row");
    }
}
