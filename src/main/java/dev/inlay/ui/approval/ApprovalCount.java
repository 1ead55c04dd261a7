package dev.inlay.ui.approval;

import com.vaadin.flow.component.UI;
import dev.inlay.User;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Html;
import dev.inlay.ui.Part;
import dev.inlay.ui.PartView;
import dev.inlay.ui.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** How many requests wait for the user, and how many of their own have an answer that is new to them. */
public final class ApprovalCount extends PartView {

    public static final Part PART = new Part("approvals", ApprovalCount::render);

    private static final int MOST_IN_THE_MENU = 99;
    private static final int MOST_IN_THE_INBOX = 999;
    private static final String ANSWERS_SEEN = "approvals.seen";

    /** The arguments that ask for one of the two numbers. The menu has both. */
    static final String TO_DECIDE = "decide";

    static final String ANSWERED = "answered";

    /** A part is reached through a resource, though this one is about them all. */
    ApprovalCount(Access access, String which) {
        super(PART, "approval-count");
        getElement().setAttribute("data-url", url(PART, access.resources().getFirst(), ListQuery.ALL, which));
    }

    /** It is empty until the next {@link #refreshAll}. */
    public static ApprovalCount inMenu(Access access) {
        return new ApprovalCount(access, "");
    }

    public static void refreshAll() {
        UI.getCurrentOrThrow()
                .getPage()
                .executeJs("document.querySelectorAll('.approval-count').forEach((it) => it.load(it.dataset.url))");
    }

    /** Returns the keys of the answers that were new to the user, and from now on are not. */
    static Set<String> markSeen(Site site) {
        User user = site.user();
        List<RequestView> answers = site.writer()
                .approvals()
                .reader()
                .answered(user, seenUntil(site, user), MOST_IN_THE_INBOX)
                .requests();
        answers.stream()
                .map(request -> request.decided().orElseThrow().time())
                .max(Comparator.naturalOrder())
                .ifPresent(latest -> site.preferences().set(user.name(), ANSWERS_SEEN, latest.toString()));
        return answers.stream().map(RequestView::key).collect(Collectors.toSet());
    }

    private static Instant seenUntil(Site site, User user) {
        return Instant.parse(site.preferences().of(user.name()).getOrDefault(ANSWERS_SEEN, Instant.EPOCH.toString()));
    }

    private static List<Element> render(Part.Request request) {
        RequestReader reader = request.site().writer().approvals().reader();
        User user = request.user();
        int most = request.argument().isEmpty() ? MOST_IN_THE_MENU : MOST_IN_THE_INBOX;
        List<Element> marks = new ArrayList<>();
        if (!request.argument().equals(ANSWERED)) {
            number(reader.page(user, RequestReader.Box.TO_DECIDE, Optional.empty(), Long.MAX_VALUE, most))
                    .ifPresent(number -> marks.add(mark("amber", number, Messages.text("approval.countToDecide"))));
        }
        if (!request.argument().equals(TO_DECIDE)) {
            number(reader.answered(user, seenUntil(request.site(), user), most))
                    .ifPresent(number -> marks.add(mark("blue", number, Messages.text("approval.countAnswered"))));
        }
        return marks;
    }

    private static Optional<String> number(RequestReader.RequestPage page) {
        return Optional.of(page.requests().size())
                .filter(size -> size > 0)
                .map(size -> Formats.number(size) + (page.next().isPresent() ? "+" : ""));
    }

    private static Element mark(String tone, String number, String meaning) {
        return Html.span("choice " + tone, number)
                .attr("title", number + " " + meaning)
                .appendChild(Html.span("unseen", " " + meaning));
    }
}
