package dev.inlay.ui.draft;

import com.vaadin.flow.component.HtmlComponent;
import com.vaadin.flow.component.Tag;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.draft.store.KeptDraft;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Site;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Looks after the unsaved work of one form, and shows whether it is kept. After an edit its script waits a moment, and then
 * asks {@link OpenForms} to store the draft.
 */
@Tag("inlay-draft")
public final class DraftKeeper extends HtmlComponent {

    private final Site site;
    private final DraftPlace place;
    private final RowDraft draft;
    private final Optional<DraftSlot> slot;
    private final boolean amending;
    private Optional<Change> keptElsewhere = Optional.empty();
    private boolean saved;
    private boolean uploading;

    /** @param amends the key of the request for approval that the form has taken up */
    public DraftKeeper(Site site, Resource resource, RowDraft draft, Optional<String> amends) {
        this.amending = amends.isPresent();
        this.site = site;
        this.place = DraftPlace.of(resource, draft);
        this.draft = draft;
        this.slot = site.draftStore().map(store -> new DraftSlot(store, place, amends));
        String id = UUID.randomUUID().toString();
        getElement().setAttribute("data-id", id);
        getElement()
                .addEventListener(
                        "inlay-uploading",
                        event -> uploading =
                                event.getEventData().path("event.detail").asBoolean(false))
                .addEventData("event.detail")
                .allowInert();
        // The input that would say so was drawn anew meanwhile.
        getElement()
                .addEventListener("inlay-upload-lost", event -> Feedback.refusal(Messages.text("editor.uploadFailed")));
        OpenForms forms = OpenForms.ofTab(site);
        addAttachListener(attached -> forms.add(id, this));
        addDetachListener(detached -> forms.remove(id));
    }

    public void edited() {
        if (!saved && slot.filter(own -> own.hasRows() || hasEdits()).isPresent()) {
            getElement().callJsFunction("keepSoon");
        }
    }

    /** Stores a change of the form's record or has it held, after which there is no draft. */
    public Outcome write(Change change) {
        return noted(slot.map(own -> own.save(site.writer(), site.user(), change))
                .orElseGet(() -> site.writer().write(site.user(), place.resource(), change)));
    }

    /** The same by a save that runs the given statements in its transaction. */
    public Outcome writeBy(Function<Consumer<Queries>, Outcome> writing) {
        return noted(slot.map(own -> own.save(site.user(), writing)).orElseGet(() -> writing.apply(queries -> {})));
    }

    /** For a draft that a request holds as it is now, so that nothing can be lost until it is edited. */
    public void takeAsKept() {
        keptElsewhere = Optional.of(new DraftChange(draft).change());
    }

    /** Whether the draft has anything that is neither stored nor in a request. */
    public boolean hasEdits() {
        return draft.isDirty()
                && keptElsewhere
                        .filter(kept -> kept.equals(new DraftChange(draft).change()))
                        .isEmpty();
    }

    private Outcome noted(Outcome outcome) {
        saved = outcome instanceof Outcome.Accepted;
        return outcome;
    }

    /** For a user who has chosen to throw their work away. */
    public void discard() {
        slot.ifPresent(own -> own.discard(site::user));
    }

    boolean hasUnsavedWork() {
        return !saved && (uploading || hasEdits());
    }

    boolean isUploading() {
        return uploading;
    }

    boolean isAmending() {
        return amending;
    }

    DraftPlace place() {
        return place;
    }

    RowDraft draft() {
        return draft;
    }

    Optional<DraftSlot> slot() {
        return slot;
    }

    void takeOver(DraftKeeper earlier, KeptDraft restored) {
        slot.orElseThrow().takeOver(earlier.slot.orElseThrow(), restored);
        edited();
    }
}
