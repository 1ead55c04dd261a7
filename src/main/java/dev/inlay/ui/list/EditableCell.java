package dev.inlay.ui.list;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import dev.inlay.Operation;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Picker;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Restriction;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import dev.inlay.ui.approval.ApprovalTexts;
import dev.inlay.ui.value.AdjustmentNotice;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import dev.inlay.ui.value.ShownValue;
import dev.inlay.write.Change;
import dev.inlay.write.Fingerprints;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Seen;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A cell that is edited in place. Enter or leaving it saves, and Escape does not; a choice or a tick saves at once. It
 * sends the row as it was showing, so it meets someone else's edit as a form would.
 */
final class EditableCell extends Div {

    private final Site site;
    private final Resource resource;
    private final Field field;
    private final Supplier<OptionalLong> lastSave;
    private final UnaryOperator<Row> reread;
    private Optional<Editor> editor = Optional.empty();
    private Row row;
    private Row seen;
    private Seen known = Seen.NOTHING;
    private Value typed = Value.empty();
    private boolean conflicting;

    /** The function has the list read its rows again, and returns this one. */
    EditableCell(
            Site site,
            Resource resource,
            Field field,
            Row row,
            Supplier<OptionalLong> lastSave,
            UnaryOperator<Row> reread) {
        this.lastSave = lastSave;
        this.site = site;
        this.resource = resource;
        this.field = field;
        this.reread = reread;
        this.row = row;
        this.seen = row;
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
            if (editor.isEmpty() && restriction().isEmpty()) {
                edit().focus();
            }
        });
        showValue();
    }

    /** What is being typed outlasts a reload of its row. */
    EditableCell update(Row fresh) {
        row = fresh;
        if (editor.isEmpty() || Editors.isCheckbox(field)) {
            showValue();
        }
        return this;
    }

    private Optional<Restriction> restriction() {
        return row.rights().against(field.name());
    }

    private void showValue() {
        ShownValue shown = Display.of(site).show(field, row.value(field.name()));
        Optional<Restriction> restriction = restriction();
        setClassName("editable", restriction.isEmpty());
        if (restriction.isPresent()) {
            Span value = Markup.span("cell " + shown.style(), shown.text());
            value.setTitle(restriction.get().message());
            editor = Optional.empty();
            removeAll();
            add(value);
            return;
        }
        if (Editors.isCheckbox(field)) {
            // The box that has the focus stays if it shows the right value.
            if (editor.isEmpty() || !typed.equals(row.value(field.name()))) {
                edit();
            }
            seen = row;
            known = Seen.NOTHING.asOf(lastSave.get());
            return;
        }
        NativeButton button = new NativeButton(shown.text());
        button.setClassName("cell " + shown.style());
        button.setAriaLabel(Messages.text("list.editCell", shown.text(), field.label(), row.label()));
        removeAll();
        add(button);
    }

    private Editor edit() {
        seen = row;
        known = Seen.NOTHING.asOf(lastSave.get());
        typed = row.value(field.name());
        conflicting = false;
        boolean atOnce =
                field.target().isPresent() || field.is(ValueType.Kind.CHOICE) || field.is(ValueType.Kind.BOOLEAN);
        Editor made = Editors.alone(site, new Picker.OfField(resource, field), field, typed, value -> {
                    typed = value;
                    if (atOnce) {
                        save(true);
                    }
                })
                .named(field.label() + ", " + row.label());
        made.component().getElement().setProperty("autoselect", true);
        String hint = new ApprovalHints(site.access(), resource, Operation.CHANGE).on(field.name());
        if (!hint.isEmpty()) {
            getElement().setAttribute("title", hint);
        }
        editor = Optional.of(made);
        removeAll();
        add(made.component());
        return made;
    }

    private void save(boolean keepFocus) {
        if (editor.isEmpty()) {
            return;
        }
        Value before = seen.value(field.name());
        if (typed.equals(before) || (typed instanceof Value.Empty && before.equals(new Value.Text("")))) {
            close(keepFocus);
            return;
        }
        Change change = new Change.Update(
                row.key(),
                Map.of(field.name(), new Change.Edit(Optional.of(before), typed)),
                Map.of(),
                known.withValues(Fingerprints.of(seen.wholeValues())));
        switch (site.writer().write(site.user(), resource, change)) {
            case Outcome.Held held -> {
                row = reread.apply(row);
                close(keepFocus);
                ApprovalTexts.announce(held);
            }
            case Outcome.Saved saved -> {
                AdjustmentNotice.show(site, List.of(saved));
                row = reread.apply(row);
                close(keepFocus);
                Feedback.success(Messages.text("list.cellSaved", field.label(), saved.label()));
            }
            case Outcome.Refused refused -> refuse(refused.problems(), keepFocus);
        }
    }

    private void refuse(List<Problem> problems, boolean hasFocus) {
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
        conflicting = problems.stream().anyMatch(problem -> problem.current().isPresent());
        if (conflicting) {
            row = reread.apply(row);
            Map<String, Value> told = new HashMap<>(seen.values());
            problems.forEach(problem -> problem.current().ifPresent(theirs -> told.put(problem.field(), theirs)));
            seen = new Row(row.key(), row.type(), row.label(), told);
            known = known.knowingOf(problems);
            message = conflict(problems);
        }
        if (Editors.isCheckbox(field)) {
            showValue();
        }
        if (editor.isPresent()) {
            editor.get().showError(message);
        } else if (hasFocus) {
            Feedback.refusal(message);
        }
    }

    private String conflict(List<Problem> problems) {
        Display display = Display.of(site);
        List<String> sentences = new ArrayList<>();
        for (Problem problem : problems) {
            if (problem.isActionRun()) {
                sentences.add(problem.message());
                continue;
            }
            problem.current().ifPresent(theirs -> {
                Field changed =
                        resource.as(row.type()).form().field(problem.field()).orElseThrow();
                String value = display.show(changed, theirs).text();
                sentences.add(
                        changed.name().equals(field.name())
                                ? Messages.text("conflict.changedTo", value)
                                : Messages.text("list.changedBeside", changed.label(), value));
            });
        }
        if (!Editors.isCheckbox(field)) {
            sentences.add(Messages.text("list.cellConflict"));
        }
        return String.join(" ", sentences);
    }

    private void close(boolean keepFocus) {
        if (!Editors.isCheckbox(field)) {
            editor = Optional.empty();
        }
        showValue();
        if (keepFocus && !Editors.isCheckbox(field)) {
            getElement().executeJs("inlayList.focusCell(this)");
        }
    }
}
