package dev.inlay.ui.approval;

import com.vaadin.flow.component.html.Span;
import dev.inlay.User;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.approval.StoredRequest;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.write.Outcome;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.TreeSet;

/** The words for requests, on whichever screen. */
public final class ApprovalTexts {

    private ApprovalTexts() {}

    /** Tells the user that what they have just saved is not stored. */
    public static void announce(Outcome.Held held) {
        announce(held, "");
    }

    /** The same, with a sentence on what follows from that. */
    public static void announce(Outcome.Held held, String consequence) {
        String waits = Messages.text("approval.held", Excerpt.of(held.label()), approvers(held.roles()));
        Feedback.warning((waits + " " + consequence).strip());
    }

    /** Who can decide, as it reads after "by". */
    static String approvers(Set<String> roles) {
        return roles.contains(User.ADMIN)
                ? Messages.text("approval.byAdmin")
                : Messages.text("approval.byRoles", String.join(", ", new TreeSet<>(roles)), roles.size());
    }

    /** A few words for what is asked, such as the labels of the fields. */
    static String subject(RequestView request) {
        RowChange record = request.record();
        String kind = switch (record.kind()) {
            case ADDED -> Messages.text("approval.toAdd");
            case DELETED, MARKED_DELETED -> Messages.text("approval.toDelete");
            case RESTORED -> Messages.text("approval.toRestore");
            default ->
                record.changedParts().isEmpty()
                        ? Messages.text("approval.toChange")
                        : Messages.text("approval.toChangeParts", String.join(", ", record.changedParts()));
        };
        return request.action()
                .map(action -> Messages.text("approval.toRun", action.label()))
                .orElse(kind);
    }

    static Span badge(RequestView request) {
        return switch (request.status()) {
            case PENDING -> Markup.span("choice amber", Messages.text("approval.pending"));
            case APPROVED -> Markup.span("choice green", Messages.text("approval.approved"));
            case REJECTED -> Markup.span("choice red", Messages.text("approval.rejected"));
            case WITHDRAWN -> Markup.span("choice", Messages.text("approval.withdrawn"));
            case REPLACED -> Markup.span("choice", Messages.text("approval.replaced"));
        };
    }

    /** Where a request stands, in a sentence. */
    static String state(RequestView request, ZoneId zone) {
        String who = request.decided().map(ApprovalTexts::person).orElse("");
        String when = request.decided().map(step -> time(step, zone)).orElse("");
        return switch (request.status()) {
            case PENDING -> Messages.text("approval.waitsFor", approvers(request.roles()));
            case APPROVED -> Messages.text("approval.approvedBy", who, when);
            case REJECTED -> Messages.text("approval.rejectedBy", who, when);
            case WITHDRAWN -> Messages.text("approval.withdrawnBy", who, when);
            case REPLACED -> Messages.text("approval.wasReplaced");
        };
    }

    /** People choose their display names themselves, so one that differs comes with the account's own. */
    static String person(StoredRequest.Step step) {
        return step.displayName().equals(step.username())
                ? step.username()
                : "%s (%s)".formatted(step.displayName(), step.username());
    }

    static String time(StoredRequest.Step step, ZoneId zone) {
        return Formats.dateTime(LocalDateTime.ofInstant(step.time(), zone).truncatedTo(ChronoUnit.MINUTES));
    }
}
