package dev.inlay.ui.form;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.KeyModifier;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.Operation;
import dev.inlay.model.Names;
import dev.inlay.read.Row;
import dev.inlay.registry.Access;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The form of one record, and its saving and deleting. */
final class RecordForm extends Div {

    private final Site site;
    private final Resource resource;
    private final Drafts drafts;
    private final Fields fields;
    private final Consumer<String> onRename;
    private final Div summary = Markup.div("summary");
    private RowDraft draft;
    private boolean finished;

    RecordForm(Site site, Resource resource, RowDraft draft, Consumer<String> onRename) {
        this.onRename = onRename;
        this.site = site;
        this.resource = resource;
        this.draft = draft;
        this.drafts = new Drafts(site);
        this.fields = new Fields(site, this::showWhetherUnsaved);
        setClassName("record-form");
        summary.getElement().setAttribute("role", "alert");
        draw();
        if (draft.isNew()) {
            focus(".editor");
        }
    }

    String title() {
        return draft.stored().map(Row::label).orElse("New " + Names.inSentence(resource.label()));
    }

    boolean hasUnsavedWork() {
        return !finished && draft.isDirty();
    }

    private void draw() {
        boolean editable = fields.mayEdit(draft);
        Div body = Markup.div("record-body", summary);
        body.add(fields.fieldsets(draft, editable));
        body.add(InlineEditor.allOf(draft, fields, editable));
        Anchor back = new Anchor(Links.backTo(resource), Markup.icon("previous"), new Text(resource.pluralLabel()));
        back.setClassName("back");
        Div heading = Markup.div("heading", new H1(title()));
        if (!editable) {
            heading.add(Markup.span("choice", "View only"));
        }
        Div buttons = buttons(editable);

        removeAll();
        add(Markup.div("record-scroll", Markup.div("screen-head", back, heading), body));
        if (buttons.getComponentCount() > 0) {
            add(buttons);
        }
        showWhetherUnsaved();
    }

    private Div buttons(boolean editable) {
        Access access = site.access();
        Div buttons = Markup.div("record-buttons");
        if (editable) {
            Button save = Markup.button("Save", () -> save(saved -> Links.go(Links.backTo(resource))));
            save.addThemeName("primary");
            Button stay = Markup.button("Save and continue", () -> save(this::continueWith));
            for (KeyModifier modifier : List.of(KeyModifier.CONTROL, KeyModifier.META)) {
                stay.addClickShortcut(Key.KEY_S, modifier).resetFocusOnActiveElement();
            }
            buttons.add(save, stay);
            if (access.may(Operation.ADD, resource)) {
                buttons.add(Markup.button("Save and add another", () -> save(saved -> addAnother())));
            }
            buttons.add(Markup.span("unsaved", "Unsaved changes"));
        }
        if (!draft.isNew() && access.may(Operation.DELETE, resource)) {
            Button delete = Markup.button("Delete", this::confirmDeletion);
            delete.addClassNames("quiet", "delete");
            delete.addThemeName("error");
            buttons.add(delete);
        }
        return buttons;
    }

    private void save(Consumer<Outcome.Saved> then) {
        // The second half of a double click arrives after the first has saved, and must not save again.
        if (finished) {
            return;
        }
        Map<String, RowDraft> byPath = new HashMap<>(Map.of("", draft));
        Change change = draft.change("", byPath)
                .orElseGet(() -> new Change.Update(draft.stored().orElseThrow().key(), Map.of(), Map.of()));
        switch (site.writer().write(site.user(), resource, change)) {
            case Outcome.Saved saved -> {
                finished = true;
                showWhetherUnsaved();
                summary.removeAll();
                Feedback.success(saved.wrote() ? "Saved “%s”.".formatted(saved.label()) : "There was nothing to save.");
                try {
                    then.accept(saved);
                } catch (RuntimeException e) {
                    // The save stands, so this form is spent. Opening the record afresh works, or says why not.
                    UI.getCurrentOrThrow().refreshCurrentRoute(false);
                }
            }
            case Outcome.Refused refused -> showProblems(refused.problems(), byPath);
        }
    }

    private void showProblems(List<Problem> problems, Map<String, RowDraft> byPath) {
        draft.clearErrors();
        problems.forEach(problem -> drafts.report(byPath.getOrDefault(problem.row(), draft), problem));
        int marked = problems.size() - draft.rowErrors().size();
        List<String> messages = new ArrayList<>(draft.rowErrors());
        if (marked > 0) {
            messages.add(
                    marked == 1
                            ? "Correct the marked problem."
                            : "Correct the %s marked problems.".formatted(Markup.number(marked)));
        }
        showSummary("Nothing was saved", messages);
        if (problems.stream().noneMatch(problem -> problem.kind() == Problem.Kind.UNAVAILABLE)) {
            turnToProblems(draft);
            draw();
        }
        focus(marked > 0 ? ".editor[invalid], .field-error, .summary" : ".summary");
    }

    private void turnToProblems(RowDraft row) {
        for (InlineDraft inline : row.inlines()) {
            inline.pagesWithErrors().stream().findFirst().ifPresent(page -> inline.turnTo(page, drafts));
            inline.rows().forEach(this::turnToProblems);
        }
    }

    private void showSummary(String heading, List<String> messages) {
        summary.removeAll();
        summary.add(Markup.span("summary-heading", heading));
        messages.forEach(message -> summary.add(new Paragraph(message)));
    }

    /** Reads the record again, as hooks and the database may have changed more than the user did. */
    private void continueWith(Outcome.Saved saved) {
        Optional<Row> row = draft.isNew() ? Optional.empty() : site.reader().find(site.user(), resource, saved.key());
        if (row.isEmpty()) {
            Links.go(Links.record(resource, saved.key()));
            return;
        }
        RowDraft fresh = RowDraft.of(resource, row.get());
        drafts.openLike(draft, fresh);
        restartWith(fresh);
    }

    private void addAnother() {
        if (draft.isNew()) {
            restartWith(drafts.blank(resource));
            focus(".editor");
        } else {
            Links.go(Links.add(resource));
        }
    }

    private void restartWith(RowDraft fresh) {
        draft = fresh;
        finished = false;
        getElement().executeJs("inlay.keepPlace(this)");
        draw();
        onRename.accept(title());
    }

    private void confirmDeletion() {
        List<String> owned = draft.inlines().stream()
                .filter(inline -> inline.size() > 0)
                .map(inline -> Names.inSentence(inline.inline().pluralLabel()))
                .toList();
        ConfirmDialog dialog = new ConfirmDialog(
                "Delete “%s”?".formatted(title()),
                (owned.isEmpty() ? "" : "Its %s are deleted with it. ".formatted(String.join(" and ", owned)))
                        + "This cannot be undone.",
                "Delete",
                confirm -> delete(),
                "Cancel",
                cancel -> {});
        dialog.setConfirmButtonTheme("error primary");
        dialog.open();
    }

    private void delete() {
        switch (site.writer().write(site.user(), resource, draft.deletion())) {
            case Outcome.Saved saved -> {
                finished = true;
                Feedback.success("Deleted “%s”.".formatted(saved.label()));
                Links.go(Links.backTo(resource));
            }
            case Outcome.Refused refused -> {
                showSummary(
                        "Nothing was deleted",
                        refused.problems().stream().map(Problem::message).toList());
                if (refused.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.CONFLICT)) {
                    draft.stored()
                            .flatMap(row -> site.reader().find(site.user(), resource, row.key()))
                            .ifPresent(draft::refresh);
                    draw();
                }
                focus(".summary");
            }
        }
    }

    private void showWhetherUnsaved() {
        getElement().executeJs("this.toggleAttribute('data-unsaved', $0)", hasUnsavedWork());
    }

    private void focus(String selectors) {
        getElement().executeJs("inlay.focus(this, $0)", selectors);
    }
}
