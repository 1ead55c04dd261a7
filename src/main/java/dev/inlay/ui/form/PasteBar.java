package dev.inlay.ui.form;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import dev.inlay.draft.BlockEdit;
import dev.inlay.draft.InlineDraft;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.Question;
import dev.inlay.transfer.paste.InlinePaste;
import dev.inlay.transfer.paste.PasteOutcome;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.function.Consumer;

/** Runs a paste, asks what it leaves open, and then says what it did and offers to undo it. */
final class PasteBar extends Div {

    private final InlineDraft draft;
    private final Site site;
    private final Consumer<String> changed;

    /** Tells {@code changed} to redraw the inline, and where to put the focus. */
    PasteBar(InlineDraft draft, Site site, Consumer<String> changed) {
        this.draft = draft;
        this.site = site;
        this.changed = changed;
        setClassName("paste-bar");
        getElement().setAttribute("role", "status");
        showLast();
    }

    void paste(InlinePaste paste, FileAnswers answers) {
        switch (paste.apply(site.drafts(), site.writer(), site.zone(), answers)) {
            case PasteOutcome.Done done -> changed.accept(startOf(paste));
            case PasteOutcome.Asked(Question question) -> ask(question, paste, answers);
            case PasteOutcome.Refused(String reason) -> Feedback.refusal(reason);
        }
    }

    private void ask(Question question, InlinePaste paste, FileAnswers answers) {
        removeAll();
        add(Markup.span("words", question.text()));
        question.options()
                .forEach(option -> add(Markup.button(
                        option.label(), () -> paste(paste, answers.with(question.parameter(), option.value())))));
        add(quiet(Markup.button(Messages.text("control.cancel"), () -> {
            showLast();
            getParent().orElseThrow().getElement().executeJs("inlay.focus(this, $0)", startOf(paste));
        })));
        // The focus goes to the question and not to an answer, which a hasty Enter would give unread.
        getElement().executeJs("inlay.focus(this, '.words')");
    }

    private void showLast() {
        removeAll();
        draft.undoable().ifPresent(this::show);
    }

    private void show(BlockEdit edit) {
        Button undo = Markup.button(Messages.text("paste.undo"), () -> {
            edit.undo(site.drafts());
            changed.accept("[data-row] .editor, .add-row");
        });
        undo.setIcon(Markup.icon("undo"));
        undo.addClassName("undo-paste");
        add(Markup.span("words", String.join(" ", edit.report())), undo);
    }

    private String startOf(InlinePaste paste) {
        int row = paste.first().map(draft.visibleRows()::indexOf).orElse(-1);
        return row < 0 ? ".add-row:not([disabled]), .undo-paste" : InlineRows.editorAt(row, paste.column());
    }

    private static Button quiet(Button button) {
        button.addClassName("quiet");
        return button;
    }
}
