package dev.inlay.ui.form;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;

/** The buttons that save a form, marked for the scripts that press one on Ctrl+S and hold them back during an upload. */
final class SaveButtons {

    private SaveButtons() {}

    static Button of(String text, Runnable save) {
        Button button = Markup.button(text, save);
        button.addClassName("saves");
        return button;
    }

    static Button withShortcut(String text, Runnable save) {
        Button button = of(text, save);
        button.getElement().setAttribute("aria-keyshortcuts", "Control+S Meta+S");
        return button;
    }

    /** It shows while a save waits. */
    static Span waitNote() {
        Span note = Markup.span("upload-wait", Messages.text("editor.waitForUpload"));
        note.getElement().setAttribute("role", "status");
        return note;
    }
}
