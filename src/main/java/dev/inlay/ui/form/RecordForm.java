package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import dev.inlay.Operation;
import dev.inlay.draft.DraftRights;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.FilterPresets;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.ActionPrompts;
import dev.inlay.ui.action.DeletePrompts;
import dev.inlay.ui.action.OutputButtons;
import dev.inlay.ui.approval.Amendment;
import dev.inlay.ui.approval.ApprovalTexts;
import dev.inlay.ui.approval.PendingNotices;
import dev.inlay.ui.draft.DraftKeeper;
import dev.inlay.ui.draft.DraftOffers;
import dev.inlay.ui.page.Panels;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A record's editor between its heading and its buttons, and where each button leads. */
final class RecordForm extends Div {

    private final Site site;
    private final Resource resource;
    private final Consumer<String> onRename;
    private final boolean openedToAmend;
    private Optional<Amendment> amendment;
    private RecordEditor editor;
    private DraftOffers offers;

    RecordForm(Site site, Resource resource, RowDraft draft, Optional<Amendment> amendment, Consumer<String> onRename) {
        this.openedToAmend = amendment.isPresent();
        this.amendment = amendment;
        this.site = site;
        this.resource = resource;
        this.onRename = onRename;
        JustAdded.take(resource, draft).ifPresent(earlier -> {
            site.drafts().openLike(earlier, draft);
            getElement().executeJs("inlay.keepPlace(this)");
        });
        this.editor = new RecordEditor(site, resource, draft, amendment);
        this.offers = new DraftOffers(site, editor.keeper(), this::showRestored);
        setClassName("record-form");
        draw();
    }

    private void draw() {
        RowDraft draft = editor.draft();
        Anchor back = Markup.back(Links.backTo(resource), resource.pluralLabel());
        Div heading = Markup.div("heading", new H1(draft.title()));
        if (!resource.variants().isEmpty() && !draft.isNew()) {
            heading.add(Markup.span("choice", draft.source().label()));
        }
        if (!draft.isTrashed()
                && site.access().may(Operation.CHANGE, resource)
                && DraftRights.of(draft).lockReason().isPresent()) {
            heading.add(Markup.span("choice", Messages.text("record.locked")));
        } else if (!editor.isEditable()) {
            heading.add(Markup.span(
                    "choice", draft.isTrashed() ? Messages.text("record.deleted") : Messages.text("record.viewOnly")));
        }
        Div head = Markup.div("record-head", heading, actions(draft));
        Div buttons = buttons(draft);

        removeAll();
        Div top = Markup.div("screen-head", back, head);
        draft.stored().ifPresent(row -> top.add(new RelatedLinks(site, resource, row, !draft.isTrashed())));
        Div content =
                Markup.div("record-scroll", top, new PendingNotices(site, resource, draft, amendment), offers, editor);
        List<Component> panels = draft.stored()
                .filter(row -> !draft.isTrashed())
                .map(row -> new Panels(site).on(resource, row, this::reread))
                .orElse(List.of());
        if (!panels.isEmpty()) {
            content.add(Markup.div("record-panels", panels.toArray(Component[]::new)));
        }
        add(content);
        if (buttons.getComponentCount() > 0) {
            add(buttons);
        }
        if (draft.isNew()) {
            editor.focus(".editor");
        }
        onRename.accept(draft.title());
    }

    private Div actions(RowDraft draft) {
        Div actions = Markup.div("actions");
        for (RowAction action : draft.stored()
                .map(row -> site.reader().actions(site.user(), resource, row.key()))
                .orElse(List.of())) {
            actions.add(Markup.button(action.label(), () -> act(action)));
        }
        draft.stored()
                .ifPresent(row -> actions.add(
                        new OutputButtons(site, resource).forRecord(row, output -> editor.isReadyFor(output))));
        return actions;
    }

    private void act(RowAction action) {
        if (!editor.isReadyFor(action)) {
            return;
        }
        Consumer<Outcome.Accepted> done =
                saved -> finish(Messages.text("record.saved", saved.label()), saved, this::continueWith);
        ActionPrompts prompts = new ActionPrompts(site, resource, action);
        if (action.asks()) {
            prompts.ask(
                    editor.draft().title(),
                    (prompt, arguments) -> editor.act(action, arguments, prompt).ifPresent(saved -> {
                        prompt.close();
                        done.accept(saved);
                    }));
        } else {
            editor.act(action).ifPresent(done);
        }
    }

    private Div buttons(RowDraft draft) {
        Access access = site.access();
        Div buttons = Markup.div("record-buttons");
        if (draft.isTrashed() && !site.drafts().mayDelete(draft)) {
            return buttons;
        }
        if (draft.isTrashed()) {
            buttons.add(primary(Markup.button(
                    Messages.text("action.restore"),
                    () -> editor.restore()
                            .ifPresent(saved -> finish(
                                    Messages.text("record.restored", saved.label()), saved, this::continueWith)))));
            return buttons;
        }
        if (editor.isEditable()) {
            buttons.add(
                    primary(SaveButtons.of(
                            Messages.text("record.save"), () -> save(saved -> Links.go(Links.backTo(resource))))),
                    SaveButtons.withShortcut(Messages.text("record.saveAndContinue"), () -> save(this::continueWith)));
            if (access.may(Operation.ADD, resource)) {
                buttons.add(SaveButtons.of(Messages.text("record.saveAndAdd"), () -> save(saved -> addAnother())));
            }
            buttons.add(
                    Markup.span("unsaved", Messages.text("record.unsaved")), editor.keeper(), SaveButtons.waitNote());
        }
        draft.stored().ifPresent(row -> {
            Div others = Markup.div("others");
            if (resource.isDuplicable() && access.may(Operation.ADD, resource)) {
                others.add(Markup.linkButton(
                        "quiet", Links.duplicate(resource, row.key()), new Text(Messages.text("record.duplicate"))));
            }
            if (site.drafts().mayDelete(draft)) {
                Button delete = Markup.dangerButton(Messages.text("deletion.delete"), this::confirmDeletion);
                others.add(delete);
            }
            if (others.getComponentCount() > 0) {
                buttons.add(others);
            }
        });
        return buttons;
    }

    private static Button primary(Button button) {
        button.addThemeName("primary");
        return button;
    }

    private void save(Consumer<Outcome.Accepted> then) {
        editor.save(accepted -> finish(accepted instanceof Outcome.Saved saved ? told(saved) : "", accepted, then));
    }

    private String told(Outcome.Saved saved) {
        String stored = saved.wrote()
                ? Messages.text("record.saved", saved.label())
                : saved.adjustments().isEmpty()
                        ? Messages.text("record.nothingToSave")
                        : Messages.text("record.keptAsItWas", saved.label());
        return amendment.filter(Amendment::replaces).isPresent()
                ? stored + " " + Messages.text("approval.nowWithdrawn")
                : stored;
    }

    /** @param success what the user is told if the change is stored */
    private void finish(String success, Outcome.Accepted accepted, Consumer<Outcome.Accepted> then) {
        if (accepted instanceof Outcome.Held held) {
            ApprovalTexts.announce(held);
        } else {
            Feedback.success(success);
        }
        try {
            then.accept(accepted);
        } catch (RuntimeException e) {
            // The save stands, so this form is spent. Opening the record afresh works, or says why not.
            UI.getCurrentOrThrow().refreshCurrentRoute(false);
        }
    }

    /** For a panel that may have changed the record. Returns false where that would lose the user's typing. */
    private boolean reread() {
        boolean unedited = !editor.draft().isDirty();
        if (unedited) {
            continueWith(editor.draft().key());
        }
        return unedited;
    }

    private void continueWith(Outcome.Accepted accepted) {
        switch (accepted) {
            case Outcome.Saved saved -> continueWith(saved.key());
            case Outcome.Held held
            when editor.draft().isTrashed() -> UI.getCurrentOrThrow().refreshCurrentRoute(false);
            case Outcome.Held held ->
                held.record().ifPresentOrElse(this::continueWith, () -> Links.go(Links.request(held.request())));
        }
    }

    /** Reads the record again, as hooks and the database may have changed more than the user did. */
    private void continueWith(Key key) {
        Optional<RowDraft> read = editor.draft().isNew() || openedToAmend
                ? Optional.empty()
                : site.drafts().open(resource, key);
        if (read.isEmpty()) {
            if (editor.draft().isNew()) {
                new JustAdded(resource, key, editor.draft()).leave();
            }
            Links.go(Links.record(resource, key));
            return;
        }
        RowDraft fresh = read.get();
        site.drafts().openLike(editor.draft(), fresh);
        getElement().executeJs("inlay.keepPlace(this)");
        restartWith(fresh);
    }

    private void addAnother() {
        if (editor.draft().isNew() && !openedToAmend) {
            ListQuery presets =
                    Links.presets(UI.getCurrentOrThrow().getActiveViewLocation().getQueryParameters(), site.zone());
            restartWith(new FilterPresets(site.drafts()).blank(editor.draft().source(), presets));
        } else {
            Links.go(Links.add(resource));
        }
    }

    private void restartWith(RowDraft fresh) {
        amendment = Optional.empty();
        editor = new RecordEditor(site, resource, fresh, amendment);
        offers = new DraftOffers(site, editor.keeper(), this::showRestored);
        draw();
    }

    private DraftKeeper showRestored(Drafts.Restored restored) {
        amendment = Amendment.resume(site, restored);
        editor = new RecordEditor(site, resource, restored.draft(), amendment);
        draw();
        return editor.keeper();
    }

    private void leaveIfDeleted(Outcome.Accepted accepted) {
        if (accepted instanceof Outcome.Saved) {
            Links.go(Links.backTo(resource));
        } else {
            continueWith(accepted);
        }
    }

    private void confirmDeletion() {
        new DeletePrompts(site, resource).forRecord(editor.draft().stored().orElseThrow(), () -> {
            Optional<String> rowsBelow = site.drafts().rowsBelow(editor.draft());
            return () -> editor.delete(rowsBelow)
                    .ifPresent(saved ->
                            finish(Messages.text("record.wasDeleted", saved.label()), saved, this::leaveIfDeleted));
        });
    }
}
