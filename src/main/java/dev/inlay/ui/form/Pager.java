package dev.inlay.ui.form;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import dev.inlay.draft.InlineDraft;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Turns the pages of an inline, and points to those that have problems. */
final class Pager extends Div {

    private static final int MOST_PROBLEM_PAGES = 5;

    /** Tells {@code onTurn} the page, counted from zero, and the class name of the control that was used. */
    Pager(InlineDraft draft, BiConsumer<Integer, String> onTurn) {
        setClassName("pager");
        int page = draft.page();
        int last = draft.pages() - 1;

        draft.pagesWithErrors().stream()
                .filter(other -> other != page)
                .limit(MOST_PROBLEM_PAGES)
                .forEach(other -> {
                    Button jump = Markup.dangerButton(
                            Messages.text("form.problemOnPage", other + 1), () -> onTurn.accept(other, "editor"));
                    add(jump);
                });

        int from = page * draft.pageSize();
        add(Markup.span(
                "count",
                Messages.text(
                        "form.range",
                        Formats.number(from + 1L),
                        Formats.number(Math.min(from + draft.pageSize(), draft.size())),
                        Formats.number(draft.size()))));
        add(
                turn("first", Messages.text("form.firstPage"), 0, page > 0, onTurn),
                turn("previous", Messages.text("form.previousPage"), page - 1, page > 0, onTurn));

        IntegerField number = new IntegerField();
        number.addClassName("editor");
        number.setAriaLabel(Messages.text("form.page"));
        number.setValue(page + 1);
        number.addValueChangeListener(
                event -> onTurn.accept(Objects.requireNonNullElse(event.getValue(), page + 1) - 1, "editor"));
        add(
                number,
                turn("next", Messages.text("form.nextPage"), page + 1, page < last, onTurn),
                turn("last", Messages.text("form.lastPage"), Integer.MAX_VALUE, page < last, onTurn));
    }

    private static Button turn(
            String control, String name, int page, boolean possible, BiConsumer<Integer, String> onTurn) {
        Button button = Markup.iconButton(control, name, () -> onTurn.accept(page, control));
        button.addClassName(control);
        button.setEnabled(possible);
        return button;
    }
}
