package dev.inlay.ui.approval;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.read.approval.RequestView;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import dev.inlay.ui.history.RowChangeView;
import java.util.List;

/** One request: what it would do, where it stands, and what its user can do about it. */
public final class RequestScreen extends Screen {

    /** The parameter by which an approver is told why they have been led to another request. */
    static final String RENEWED = "renewed";

    public RequestScreen(Site site) {
        super(site, "approvals");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        boolean renewed =
                event.getLocation().getQueryParameters().getParameters().containsKey(RENEWED);
        event.getRouteParameters()
                .get(Links.KEY)
                .flatMap(key -> site.writer().approvals().reader().find(site.user(), key))
                .ifPresentOrElse(request -> show(request, renewed), this::showNotFound);
    }

    private void show(RequestView request, boolean renewed) {
        String title =
                Messages.text("approval.titleOf", Excerpt.of(request.record().label()));
        setPageTitle(title);
        Div head = Markup.div(
                "screen-head",
                Markup.back(InboxScreen.urlWith(request), Messages.text("approval.title")),
                Markup.div("heading", new H1(title), ApprovalTexts.badge(request)));
        Div summary = Markup.role("alert", Markup.div("summary"));
        Div body = Markup.div("record-body timeline", summary);
        if (renewed && request.isPending()) {
            body.add(Markup.role(
                    "note", Markup.div("pending-notice", new Paragraph(Messages.text("approval.renewed")))));
        }
        List<String> moved = MovedValues.of(site).in(request);
        if (!moved.isEmpty()) {
            Paragraph text = new Paragraph(Messages.text("approval.movedOn") + " " + String.join(" ", moved));
            body.add(Markup.role("note", Markup.div("pending-notice", text)));
        }
        body.add(
                story(request),
                Markup.div(
                        "fieldset",
                        new RequestChanges(site, request, RowChangeView.name(site.access(), request.record()))),
                new PendingNotices(site, request));
        add(Markup.div("record-scroll", head, body), new RequestButtons(site, request, summary));
    }

    private Div story(RequestView request) {
        Div story = Markup.div(
                "story",
                new Paragraph(Messages.text(
                        "approval.askedBy",
                        ApprovalTexts.person(request.asked()),
                        ApprovalTexts.time(request.asked(), site.zone()))),
                new Paragraph(ApprovalTexts.state(request, site.zone())));
        if (!request.reason().isEmpty()) {
            story.add(Markup.div("given-reason", new Text(request.reason())));
        }
        if (request.isPending() && request.standing() == RequestView.Standing.APPROVER_WHO_SEES_PART) {
            story.add(new Paragraph(Messages.text("approval.seesPart")));
        }
        request.replacedBy()
                .ifPresent(key -> story.add(new Anchor(Links.request(key), Messages.text("approval.showNewer"))));
        return story;
    }
}
