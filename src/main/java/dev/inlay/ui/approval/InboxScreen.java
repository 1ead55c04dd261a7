package dev.inlay.ui.approval;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.read.approval.RequestReader.Box;
import dev.inlay.read.approval.RequestView;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The requests that are the user's to decide, their own, or all that they may see. The box is in the URL. */
public final class InboxScreen extends Screen {

    private static final String BOX = "show";

    public InboxScreen(Site site) {
        super(site, "approvals");
    }

    /** Whether a user could ever see a request. */
    public static boolean isFor(Access access) {
        return !access.registry().approvals().isEmpty()
                && !access.registry().isReadOnly()
                && !access.resources().isEmpty();
    }

    static String url(Box box) {
        return Links.APPROVALS + "?" + BOX + "=" + name(box);
    }

    /** The box in which a request is found. */
    static String urlWith(RequestView request) {
        return url(
                switch (request.standing()) {
                    case ASKER -> Box.OWN;
                    case APPROVER -> request.isPending() ? Box.TO_DECIDE : Box.ALL;
                    case APPROVER_WHO_SEES_PART, ONLOOKER -> Box.ALL;
                });
    }

    private static String name(Box box) {
        return box == Box.TO_DECIDE ? "waiting" : box.name().toLowerCase(Locale.ROOT);
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        Access access = site.access();
        if (!isFor(access)) {
            showNotFound();
            return;
        }
        List<Box> boxes = Stream.of(Box.values())
                .filter(box ->
                        box != Box.TO_DECIDE || access.registry().approvals().haveApprover(access.user()))
                .toList();
        String asked =
                event.getLocation().getQueryParameters().getSingleParameter(BOX).orElse("");
        Box shown = boxes.stream()
                .filter(box -> name(box).equals(asked))
                .findFirst()
                .orElse(boxes.getFirst());
        Div tabs = Markup.role("navigation", Messages.text("approval.title"), Markup.div("filter-tabs"));
        boxes.forEach(box -> tabs.add(tab(access, box, box == shown)));
        setPageTitle(Messages.text("approval.title"));
        add(Markup.div("screen-head", new H1(Messages.text("approval.title"))), tabs, new RequestList(site, shown));
    }

    private static Anchor tab(Access access, Box box, boolean current) {
        Anchor tab = new Anchor(url(box));
        switch (box) {
            case TO_DECIDE ->
                tab.add(
                        new Span(Messages.text("approval.toDecide")),
                        new ApprovalCount(access, ApprovalCount.TO_DECIDE));
            case OWN ->
                tab.add(new Span(Messages.text("approval.mine")), new ApprovalCount(access, ApprovalCount.ANSWERED));
            case ALL -> tab.add(new Span(Messages.text("approval.all")));
        }
        if (current) {
            tab.getElement().setAttribute("aria-current", "page");
        }
        return tab;
    }
}
