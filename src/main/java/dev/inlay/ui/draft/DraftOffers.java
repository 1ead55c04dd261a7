package dev.inlay.ui.draft;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import dev.inlay.draft.DraftMerger;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.draft.store.KeptDraft;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The drafts that a user has left of a record, each to be restored or discarded. They stay on offer while the user types. */
public final class DraftOffers extends Div {

    private final Site site;
    private final Function<Drafts.Restored, DraftKeeper> show;
    private DraftKeeper keeper;

    /** @param show makes the form show a restored draft, and returns its keeper */
    public DraftOffers(Site site, DraftKeeper keeper, Function<Drafts.Restored, DraftKeeper> show) {
        this.site = site;
        this.keeper = keeper;
        this.show = show;
        setClassName("draft-offers");
        getElement().setAttribute("role", "status");
        site.draftStore()
                .ifPresent(store -> store.at(site.access(), keeper.place()).forEach(kept -> offer(store, kept)));
    }

    private void offer(DraftStore store, KeptDraft kept) {
        String time = Formats.dateTime(
                LocalDateTime.ofInstant(kept.keptAt(), site.zone()).truncatedTo(ChronoUnit.MINUTES));
        Div offer = Markup.div("draft-offer");
        if (site.drafts().isEditable(keeper.draft())) {
            Button restore = Markup.button(Messages.text("draft.restore"), () -> restore(store, kept, offer));
            restore.addThemeName("primary");
            offer.add(Markup.span("", Messages.text("draft.offer", time)), restore);
        } else {
            offer.add(Markup.span("", Messages.text("draft.notEditable", time)));
        }
        offer.add(Markup.button(Messages.text("draft.discard"), () -> {
            store.discard(site.user(), keeper.place(), kept);
            remove(offer);
            focusForm();
        }));
        add(offer);
    }

    private void restore(DraftStore store, KeptDraft kept, Div offer) {
        if (keeper.isUploading()) {
            Feedback.refusal(Messages.text("draft.afterUpload"));
            return;
        }
        // Such edits cannot be told from the request's own values, so a merger would add its new rows twice.
        if (keeper.isAmending() && keeper.hasEdits()) {
            Feedback.refusal(Messages.text("draft.afterAmending"));
            return;
        }
        Drafts drafts = site.drafts();
        Optional<Drafts.Restored> restored = store.restore(drafts, keeper.place(), kept);
        if (restored.isEmpty()) {
            Feedback.refusal(Messages.text("draft.notRestored"));
            return;
        }
        RowDraft draft = restored.get().draft();
        if (keeper.hasEdits()) {
            new DraftMerger(drafts).merge(keeper.draft(), draft);
        }
        DraftKeeper earlier = keeper;
        keeper = show.apply(restored.get());
        keeper.takeOver(earlier, kept);

        List<String> dropped = restored.get().dropped();
        if (dropped.isEmpty()) {
            remove(offer);
        } else {
            replace(
                    offer,
                    Markup.div(
                            "draft-offer",
                            Markup.span(
                                    "",
                                    Messages.text(
                                            "draft.without",
                                            named(keeper.place().resource(), dropped)))));
        }
        Feedback.success(Messages.text("draft.restored"));
        focusForm();
    }

    private void focusForm() {
        getElement().executeJs("inlay.focus(this.parentElement, '.editor, h1')");
    }

    /** Labels for the fields and inlines that the declaration still has. */
    public static String named(Resource resource, List<String> dropped) {
        Map<String, String> labels = new HashMap<>();
        collectLabels(resource, labels);
        return dropped.stream()
                .map(name -> labels.getOrDefault(name, name))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private static void collectLabels(RowSource place, Map<String, String> labels) {
        place.withVariants().forEach(type -> {
            for (String entity : List.of(place.entity().name(), type.entity().name())) {
                type.form().fields().forEach(field -> labels.put(entity + "." + field.name(), field.label()));
                type.form().inlines().forEach(inline -> labels.put(entity + "." + inline.name(), inline.pluralLabel()));
            }
            type.form().inlines().forEach(inline -> collectLabels(inline, labels));
        });
    }
}
