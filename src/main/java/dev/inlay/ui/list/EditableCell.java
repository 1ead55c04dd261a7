package dev.inlay.ui.list;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import dev.inlay.model.Value;
import dev.inlay.model.ValueType;
import dev.inlay.read.Picker;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.LoneEditors;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Shown;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A cell that is edited in place. Enter or leaving it saves, and Escape does not; a choice or a tick saves at once. It
 * sends the value that was showing, so it meets someone else's edit as a form would.
 */
final class EditableCell extends Div {

    private final Site site;
    private final Resource resource;
    private final Field field;
    private final Consumer<Row> onSaved;
    private Optional<Editor> editor = Optional.empty();
    private Row row;
    private Value seen = Value.empty();
    private Value typed = Value.empty();
    private boolean conflicting;

    /** The consumer gets the row as it is after a save. */
    EditableCell(Site site, Resource resource, Field field, Row row, Consumer<Row> onSaved) {
        this.site = site;
        this.resource = resource;
        this.field = field;
        this.onSaved = onSaved;
        this.row = row;
        setClassName("editable");
        getElement().setAttribute("data-cell", field.name());
        getElement().addEventListener("inlay-commit", event -> save(true));
        getElement().addEventListener("inlay-cancel", event -> editor.ifPresent(open -> close(true)));
        getElement().addEventListener("inlay-leave", event -> {
            if (!conflicting) {
                save(false);
            }
        });
        // On the cell and not on its button, since that is what the grid clicks for the space bar.
        addClickListener(click -> {
            if (editor.isEmpty()) {
                edit().focus();
            }
        });
        showValue();
    }

    /** What is being typed outlasts a reload of its row. */
    EditableCell update(Row fresh) {
        row = fresh;
        if (editor.isEmpty() || isTick()) {
            showValue();
        }
        return this;
    }

    private boolean isTick() {
        return field.isRequired() && field.is(ValueType.Kind.BOOLEAN);
    }

    private void showValue() {
        if (isTick()) {
            // The box that has the focus stays if it shows the right value.
            if (editor.isEmpty() || !typed.equals(row.value(field.name()))) {
                edit();
            }
            seen = typed;
            return;
        }
        Shown shown = Display.of(site).show(field, row.value(field.name()));
        NativeButton button = new NativeButton(shown.text());
        button.setClassName("cell " + shown.style());
        button.setAriaLabel(Messages.text("list.editCell", shown.text(), field.label(), row.label()));
        removeAll();
        add(button);
    }

    private Editor edit() {
        seen = row.value(field.name());
        typed = seen;
        conflicting = false;
        boolean atOnce =
                field.target().isPresent() || field.is(ValueType.Kind.CHOICE) || field.is(ValueType.Kind.BOOLEAN);
        Editor made = new LoneEditors(site)
                .of(new Picker.OfField(resource, field), field, seen, value -> {
                    typed = value;
                    if (atOnce) {
                        save(true);
                    }
                })
                .named(field.label() + ", " + row.label());
        made.component().getElement().setProperty("autoselect", true);
        editor = Optional.of(made);
        removeAll();
        add(made.component());
        return made;
    }

    private void save(boolean keepFocus) {
        if (editor.isEmpty()) {
            return;
        }
        if (typed.equals(seen) || (typed instanceof Value.Empty && seen.equals(new Value.Text("")))) {
            close(keepFocus);
            return;
        }
        Change change =
                new Change.Update(row.key(), Map.of(field.name(), new Change.Edit(Optional.of(seen), typed)), Map.of());
        switch (site.writer().write(site.user(), resource, change)) {
            case Outcome.Saved saved -> {
                reread();
                close(keepFocus);
                Feedback.success(Messages.text("list.cellSaved", field.label(), saved.label()));
            }
            case Outcome.Refused refused -> refuse(refused.problems(), keepFocus);
        }
    }

    private void refuse(List<Problem> problems, boolean hasFocus) {
        Optional<Value> theirs =
                problems.stream().flatMap(problem -> problem.current().stream()).findFirst();
        String message = problems.stream()
                .map(problem -> resource.form()
                                .field(problem.field())
                                .filter(other -> !other.name().equals(field.name()))
                                .map(other -> other.label() + ": ")
                                .orElse("")
                        + problem.message())
                .collect(Collectors.joining(" "));
        if (!hasFocus) {
            // The user may be on their way to another screen, and must not take it for saved.
            Feedback.refusal(Messages.text("list.cellNotSaved", field.label(), row.label(), message));
        }
        conflicting = theirs.isPresent();
        if (conflicting) {
            reread();
            seen = theirs.get();
            message = Messages.text(
                    "list.cellConflict", Display.of(site).show(field, seen).text());
        }
        if (isTick()) {
            showValue();
        }
        editor.orElseThrow().showError(message);
    }

    private void reread() {
        row = site.reader()
                .selections()
                .rows(site.user(), resource, List.of(row.key()))
                .getOrDefault(row.key(), row);
        onSaved.accept(row);
    }

    private void close(boolean keepFocus) {
        if (!isTick()) {
            editor = Optional.empty();
        }
        showValue();
        if (keepFocus && !isTick()) {
            getElement().executeJs("inlayList.focusCell(this)");
        }
    }
}
