package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.draft.Conflict;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.Prompt;
import dev.inlay.ui.approval.Amendment;
import dev.inlay.ui.draft.DraftKeeper;
import dev.inlay.ui.value.AdjustmentNotice;
import dev.inlay.ui.value.Display;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The fields and inlines of one draft, which it saves or deletes, showing why if it cannot. */
final class RecordEditor extends Div {

    private static final int LONGEST_QUOTE = 60;

    private final Site site;
    private final RowDraft draft;
    private final Optional<Amendment> amendment;
    private final Fields fields;
    private final DraftKeeper keeper;
    private final Div summary = Markup.div("summary");
    private boolean finished;

    RecordEditor(Site site, Resource resource, RowDraft draft, Optional<Amendment> amendment) {
        this.amendment = amendment;
        this.site = site;
        this.draft = draft;
        this.keeper = new DraftKeeper(site, resource, draft, amendment.map(Amendment::key));
        this.fields = new Fields(site, this::showWhetherUnsaved, new LiveForm(site, resource, draft, this));
        amendment.filter(Amendment::startsAsAsked).ifPresent(it -> keeper.takeAsKept());
        setClassName("record-body");
        summary.getElement().setAttribute("role", "alert");
        draw();
    }

    RowDraft draft() {
        return draft;
    }

    boolean isEditable() {
        return site.drafts().isEditable(draft);
    }

    /** It belongs beside the buttons that save. */
    DraftKeeper keeper() {
        return keeper;
    }

    /** Goes on once the draft is stored or held, which after a conflict is only when the user has settled that. */
    void save(Consumer<Outcome.Accepted> then) {
        fields.live().beforeSave();
        DraftChange change = new DraftChange(draft);
        write(change.change(), problems -> {
                    boolean removalRefused = problems.stream()
                            .anyMatch(problem -> problem.kind() == Problem.Kind.CONFLICT
                                    && change.rowOf(problem).isRemoved());
                    showProblems(problems, change);
                    ask(problems, removalRefused, then);
                })
                .ifPresent(then);
    }

    /** The digest is of the rows below the record, as they were when the user was asked to confirm. */
    Optional<Outcome.Accepted> delete(Optional<String> rowsBelow) {
        Change.Delete shown = draft.deletion();
        return write(
                new Change.Delete(draft.key(), shown.seen().withRowsBelow(rowsBelow)),
                problems -> showRefusal(Messages.text("form.notDeleted"), problems));
    }

    Optional<Outcome.Accepted> restore() {
        return write(
                new Change.Restore(draft.key()), problems -> showRefusal(Messages.text("form.notRestored"), problems));
    }

    /** An action works on the stored record, so it waits until there is no unsaved work. */
    boolean isReadyFor(NamedAction action) {
        if (draft.isDirty()) {
            showSummary(
                    Messages.text("form.saveFirst"), List.of(Messages.text("form.actionNeedsSave", action.label())));
            focus(".summary");
        }
        return !draft.isDirty();
    }

    Optional<Outcome.Accepted> act(RowAction action) {
        return write(
                draft.action(action.name(), Map.of()),
                problems -> showRefusal(Messages.text("form.notChanged"), problems));
    }

    /** Like {@link #act(RowAction)} from a prompt, which shows the problems and keeps what was typed into it. */
    Optional<Outcome.Accepted> act(RowAction action, Map<String, Value> arguments, Prompt prompt) {
        return write(draft.action(action.name(), arguments), problems -> {
            refreshOnConflict(problems);
            prompt.show(problems);
        });
    }

    void focus(String selectors) {
        getElement().executeJs("inlay.focus(this, $0)", selectors);
    }

    private Optional<Outcome.Accepted> write(Change change, Consumer<List<Problem>> onRefusal) {
        // The second half of a double click arrives after the first has saved, and must not save again.
        if (finished) {
            return Optional.empty();
        }
        Outcome outcome = amendment
                .filter(it -> change instanceof Change.Create || change instanceof Change.Update)
                .map(it -> it.save(keeper, change))
                .orElseGet(() -> keeper.write(change));
        return switch (outcome) {
            case Outcome.Accepted accepted -> {
                if (accepted instanceof Outcome.Saved saved) {
                    AdjustmentNotice.show(site, List.of(saved));
                }
                finished = true;
                showWhetherUnsaved();
                summary.removeAll();
                yield Optional.of(accepted);
            }
            case Outcome.Refused refused -> {
                onRefusal.accept(refused.problems());
                yield Optional.empty();
            }
        };
    }

    private void draw() {
        List<Component> parts = new RowLayout(draft, fields).of(field -> true);
        removeAll();
        add(summary);
        add(LockNotice.of(draft, site.access()));
        add(ApprovalNotice.of(site, draft));
        add(parts);
        fields.runningTotals(draft).ifPresent(this::add);
        showWhetherUnsaved();
    }

    private void showProblems(List<Problem> problems, DraftChange change) {
        if (problems.stream().allMatch(problem -> problem.kind() == Problem.Kind.INVALID)) {
            fields.live().catchUp();
        }
        site.drafts().report(change, problems, this::quote);
        boolean actionRan = problems.stream().anyMatch(Problem::isActionRun);
        int marked = problems.size() - draft.messages().general().size();
        List<String> messages = new ArrayList<>(draft.messages().general());
        List<String> locks = problems.stream()
                .filter(problem -> problem.kind() == Problem.Kind.LOCKED)
                .map(Problem::message)
                .distinct()
                .toList();
        if (!locks.isEmpty()) {
            messages.removeAll(locks);
            messages.addAll(locks);
            messages.add(Messages.text("form.lockedMeanwhile"));
        } else if (marked > 0) {
            messages.add(Messages.text("form.correct", marked));
        }
        showSummary(unlessStored(Messages.text("form.notSaved"), problems), messages);
        if (problems.stream().noneMatch(problem -> problem.kind() == Problem.Kind.UNAVAILABLE)) {
            turnToProblems(draft);
            draw();
        }
        if (!actionRan && Conflict.allIn(draft).isEmpty()) {
            focus(marked > 0 ? ".editor[invalid], .field-error, .summary" : ".summary");
        }
    }

    /** Opens the dialog that lets the save go on, if there is one. */
    private void ask(List<Problem> problems, boolean removalRefused, Consumer<Outcome.Accepted> then) {
        List<Problem> actions = problems.stream().filter(Problem::isActionRun).toList();
        if (removalRefused) {
            // A dialog would cover the message on the row that has come back. The next save asks.
            focus(".summary");
        } else if (actions.isEmpty()) {
            offerToSettle(then);
        } else {
            askAfter(actions, then);
        }
    }

    /** Each save asks again, until the user has once said to go on. */
    private void askAfter(List<Problem> actions, Consumer<Outcome.Accepted> then) {
        ConfirmDialog dialog = new ConfirmDialog();
        dialog.setHeader(Messages.text("conflict.actionRan"));
        actions.reversed().forEach(action -> dialog.add(new Paragraph(action.message())));
        dialog.add(new Paragraph(Messages.text("conflict.actionHelp")));
        dialog.setConfirmButton(Messages.text("conflict.saveAnyway"), confirm -> {
            draft.accept(actions);
            save(then);
        });
        dialog.setCancelButton(Messages.text("control.cancel"), cancel -> focus(".summary"));
        addDetachListener(left -> dialog.close());
        dialog.open();
    }

    private void offerToSettle(Consumer<Outcome.Accepted> then) {
        if (!Conflict.allIn(draft).isEmpty()) {
            summary.add(Markup.div("conflict", Markup.button(Messages.text("conflict.compare"), () -> compare(then))));
            compare(then);
        }
    }

    private void compare(Consumer<Outcome.Accepted> then) {
        List<Conflict> conflicts = Conflict.allIn(draft);
        if (conflicts.isEmpty()) {
            // The rows that had them have been removed since.
            save(then);
            return;
        }
        ConflictDialog dialog = new ConflictDialog(site, conflicts, () -> {
            fields.live().edited();
            draw();
            save(then);
        });
        addDetachListener(left -> dialog.close());
        dialog.addClosedListener(closed -> focus(".summary .conflict vaadin-button, .editor[invalid]"));
        dialog.open();
    }

    private void turnToProblems(RowDraft row) {
        for (InlineDraft inline : row.inlines()) {
            inline.pagesWithErrors().stream().findFirst().ifPresent(page -> inline.turnTo(page, site.drafts()));
            inline.rows().forEach(this::turnToProblems);
        }
    }

    private void refreshOnConflict(List<Problem> problems) {
        if (problems.stream().anyMatch(problem -> problem.kind() == Problem.Kind.CONFLICT)) {
            site.drafts().lookAgain(draft);
            draw();
        }
    }

    private void showRefusal(String heading, List<Problem> problems) {
        refreshOnConflict(problems);
        showSummary(
                unlessStored(heading, problems),
                problems.stream()
                        .map(problem -> draft.source()
                                        .form()
                                        .field(problem.field())
                                        .map(field -> field.label() + ": ")
                                        .orElse("")
                                + problem.message())
                        .toList());
        focus(".summary");
    }

    private static String unlessStored(String heading, List<Problem> problems) {
        return problems.stream().anyMatch(Problem::mayBeStored) ? Messages.text("form.mayBeSaved") : heading;
    }

    private void showSummary(String heading, List<String> messages) {
        summary.removeAll();
        summary.add(Markup.span("summary-heading", heading));
        messages.stream().distinct().forEach(message -> summary.add(new Paragraph(message)));
    }

    private void showWhetherUnsaved() {
        getElement().executeJs("this.toggleAttribute('data-unsaved', $0)", !finished && keeper.hasEdits());
        keeper.edited();
    }

    private String quote(Field field, Value value) {
        return Display.of(site)
                .exactly(field, value)
                .text()
                .replaceFirst("(?s)^(.{%d}).+".formatted(LONGEST_QUOTE), "$1…");
    }
}
