package dev.inlay.ui.action;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.value.Editor;
import dev.inlay.write.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A dialog that asks before something is done, and stays open with what was typed if that is refused. */
public final class Prompt extends Dialog {

    private final Div summary = Markup.role("alert", Markup.div("summary"));
    private final Div body = Markup.div("prompt-body", summary);
    private final Button cancel = Markup.button(Messages.text("action.close"), this::close);
    private final Map<String, Editor> editors = new LinkedHashMap<>();

    public Prompt(String title) {
        setHeaderTitle(title);
        addClassName("prompt");
        setCloseOnOutsideClick(false);

        add(body);
        getFooter().add(cancel);
    }

    /** Opens a dialog that asks nothing. */
    static void tell(String title, String text) {
        Prompt prompt = new Prompt(title);
        text.lines().forEach(prompt::say);
        prompt.ask();
    }

    /** Shows each problem beside its field, or else at the top. */
    public void show(List<Problem> problems) {
        summary.removeAll();
        editors.values().forEach(editor -> editor.showError(""));
        for (Problem problem : problems) {
            Editor editor = editors.get(problem.field());
            if (editor == null) {
                summary.add(new Paragraph(problem.message()));
            } else {
                editor.showError(problem.message());
            }
        }
        focus(".editor[invalid], .summary");
    }

    void warn(String text) {
        summary.add(new Paragraph(text));
    }

    public void say(String text) {
        body.add(new Paragraph(text));
    }

    public void append(Component content) {
        body.add(content);
    }

    /** Notes the editor of a field, for the problems that name it. */
    void edits(String field, Editor editor) {
        editors.put(field, editor);
        editor.component().getElement().setAttribute("data-field", field);
    }

    void noLongerEdits(String field) {
        editors.remove(field);
    }

    boolean hasPlaceFor(Problem problem) {
        return editors.containsKey(problem.field());
    }

    /** Adds the button that goes ahead. The second half of a double click finds the dialog closed. */
    public Button offer(String text, String theme, Runnable action) {
        Button button = Markup.button(text, () -> {
            if (isOpened()) {
                action.run();
            }
        });
        button.setThemeName(theme);
        cancel.setText(Messages.text("action.cancel"));
        getFooter().add(button);
        return button;
    }

    public void ask() {
        open();
        focus(".editor");
    }

    private void focus(String selectors) {
        getElement().executeJs("inlay.focus(this, $0)", selectors);
    }
}
