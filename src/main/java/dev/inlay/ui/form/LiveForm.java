package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.dom.Element;
import dev.inlay.draft.DraftEvaluator;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Evaluates a form's draft after its edits, at most once for a request, and has each part of the form catch up. */
final class LiveForm {

    /** While the database does not answer, each try would hold up the typing. */
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(30);

    /** What a component does once the draft has been evaluated. */
    private record Refresher(Runnable refresh) {}

    private final Site site;
    private final Resource resource;
    private final RowDraft record;
    private final Component form;
    private Instant restingUntil = Instant.MIN;
    private boolean stale;
    private boolean scheduled;

    LiveForm(Site site, Resource resource, RowDraft record, Component form) {
        this.site = site;
        this.resource = resource;
        this.record = record;
        this.form = form;
        form.getElement().addEventListener("inlay-pause", pause -> schedule());
    }

    /** The parts within a component are refreshed before it. */
    static <C extends Component> C refreshedBy(Runnable refresh, C component) {
        ComponentUtil.setData(component, Refresher.class, new Refresher(refresh));
        return component;
    }

    static void replace(Component old, Component fresh) {
        Optional.ofNullable(old.getElement().getParent())
                .ifPresent(parent -> parent.setChild(parent.indexOfChild(old.getElement()), fresh.getElement()));
    }

    void edited() {
        stale = true;
        schedule();
    }

    /** For a keystroke, which can wait until the user pauses or leaves the field. */
    void typing() {
        stale = true;
    }

    void drawing(RowDraft row) {
        if (DraftEvaluator.isDueFor(record, row) && Instant.now().isAfter(restingUntil)) {
            edited();
        }
    }

    void schedule() {
        if (!scheduled) {
            scheduled = true;
            form.getElement()
                    .getNode()
                    .runWhenAttached(ui -> ui.beforeClientResponse(form, response -> {
                        scheduled = false;
                        catchUp();
                        refresh(form.getElement());
                    }));
        }
    }

    /** Conditions decide what a save is sent. Where there are none, it need not wait for an evaluation. */
    void beforeSave() {
        if (DraftEvaluator.hasConditions(record)) {
            catchUp();
        }
    }

    /** A failure costs the user only what the evaluation would have shown. */
    void catchUp() {
        if (!stale) {
            return;
        }
        if (Instant.now().isAfter(restingUntil)) {
            try {
                new DraftEvaluator(site.drafts(), site.writer(), resource).evaluate(record);
                stale = false;
                return;
            } catch (RuntimeException failure) {
                restingUntil = Instant.now().plus(REST_AFTER_FAILURE);
                Feedback.failure(failure);
            }
        }
        DraftEvaluator.giveUp(record);
    }

    private static void refresh(Element element) {
        element.getChildren().toList().forEach(LiveForm::refresh);
        element.getComponent()
                .map(component -> ComponentUtil.getData(component, Refresher.class))
                .ifPresent(part -> part.refresh().run());
    }
}
