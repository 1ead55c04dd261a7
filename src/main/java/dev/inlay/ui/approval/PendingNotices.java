package dev.inlay.ui.approval;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.Optional;

/** The requests that wait for a record, and the one that its form amends. */
public final class PendingNotices extends Div {

    private static final int MOST_NAMED = 5;

    public PendingNotices(Site site, Resource resource, RowDraft draft, Optional<Amendment> amendment) {
        setClassName("pending-notices");
        amendment.ifPresent(it -> {
            Paragraph explanation = new Paragraph(it.explanation());
            it.onEnded(() -> explanation.setText(it.explanation()));
            add(notice(it.key(), explanation));
        });
        draft.stored().ifPresent(row -> addPending(site, resource, row.key(), amendment.map(Amendment::key)));
    }

    /** The others for the record of a request that waits, since approving one may rule them out. */
    PendingNotices(Site site, RequestView request) {
        setClassName("pending-notices");
        request.recordKey()
                .filter(key -> request.isPending())
                .ifPresent(key -> addPending(site, request.resource(), key, Optional.of(request.key())));
        setVisible(getComponentCount() > 0);
        addComponentAsFirst(new Paragraph(Messages.text("approval.rivals")));
    }

    private void addPending(Site site, Resource resource, Key record, Optional<String> shown) {
        List<RequestView> pending = site
                .writer()
                .approvals()
                .reader()
                .pending(site.user(), resource, List.of(record))
                .getOrDefault(record, List.of())
                .stream()
                .filter(request -> !shown.equals(Optional.of(request.key())))
                .toList();
        pending.stream()
                .limit(MOST_NAMED)
                .forEach(request -> add(notice(request.key(), new Paragraph(sentences(site, request)))));
        if (pending.size() > MOST_NAMED) {
            add(new Anchor(
                    InboxScreen.url(RequestReader.Box.ALL),
                    Messages.text("action.andMore", pending.size() - MOST_NAMED)));
        }
    }

    private static String sentences(Site site, RequestView request) {
        String time = ApprovalTexts.time(request.asked(), site.zone());
        String subject = ApprovalTexts.subject(request);
        String asked = request.standing() == RequestView.Standing.ASKER
                ? Messages.text("approval.youAsked", time, subject)
                : Messages.text("approval.someoneAsked", ApprovalTexts.person(request.asked()), time, subject);
        return asked + " " + ApprovalTexts.state(request, site.zone());
    }

    private static Div notice(String key, Paragraph text) {
        return Markup.role(
                "note",
                Markup.div(
                        "pending-notice",
                        Markup.icon("clock"),
                        text,
                        new Anchor(Links.request(key), Messages.text("approval.show"))));
    }
}
