package dev.inlay.ui.approval;

import dev.inlay.approval.ApprovalEvent;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Site;
import dev.inlay.ui.draft.DraftKeeper;
import dev.inlay.ui.draft.DraftOffers;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.approval.Approvals;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A user's own request that they have taken up again in its record's form. */
public final class Amendment {

    private final Site site;
    private final RowDraft draft;
    private final List<String> dropped;
    private final boolean asAsked;
    private RequestView request;
    private Runnable onEnded = () -> {};

    private Amendment(Site site, RequestView request, RowDraft draft, List<String> dropped, boolean asAsked) {
        this.site = site;
        this.request = request;
        this.draft = draft;
        this.dropped = dropped;
        this.asAsked = asAsked;
    }

    /** Empty unless it is the user's own, is for this record, and can still be typed into a form. */
    public static Optional<Amendment> open(Site site, Resource resource, Optional<Key> record, String key) {
        Approvals approvals = site.writer().approvals();
        return approvals
                .reader()
                .find(site.user(), key)
                .filter(request -> isPossible(request)
                        && request.resource().name().equals(resource.name())
                        && request.recordKey().equals(record))
                .flatMap(request -> approvals
                        .toAmend(site.user(), key)
                        .flatMap(json -> site.drafts().takeUp(resource, json))
                        .filter(restored -> site.drafts().isEditable(restored.draft()))
                        .map(restored -> new Amendment(site, request, restored.draft(), restored.dropped(), true)));
    }

    /** Goes on with the amendment that a kept draft was typed into, whatever has become of its request. */
    public static Optional<Amendment> resume(Site site, Drafts.Restored kept) {
        return kept.amends()
                .flatMap(key -> site.writer().approvals().reader().find(site.user(), key))
                .map(request -> new Amendment(site, request, kept.draft(), List.of(), false));
    }

    /** A deletion or an action has nothing that a form could hold. */
    static boolean isPossible(RequestView request) {
        RowChange record = request.record();
        return request.standing() == RequestView.Standing.ASKER
                && (request.isPending() || isTurnedDown(request))
                && request.action().isEmpty()
                && (record.kind() == RowChange.Kind.ADDED
                        || (record.kind() == RowChange.Kind.CHANGED && record.presence() == RowChange.Presence.LIVE));
    }

    /** One that was asked for again since does not count. */
    private static boolean isTurnedDown(RequestView request) {
        return !request.superseded()
                && (request.status() == ApprovalEvent.Status.REJECTED
                        || request.status() == ApprovalEvent.Status.WITHDRAWN);
    }

    public RowDraft draft() {
        return draft;
    }

    public String key() {
        return request.key();
    }

    /** Whether the form starts with just what the request has, and so with nothing that could be lost. */
    public boolean startsAsAsked() {
        return asAsked;
    }

    /** Whether a save takes the place of a request that waits. */
    public boolean replaces() {
        return request.isPending();
    }

    /**
     * A request may have ended while the form was open. The user is told, and can then ask anew, unless its change is stored
     * or waits in another request: that would add its new rows twice.
     */
    public Outcome save(DraftKeeper keeper, Change change) {
        Approvals approvals = site.writer().approvals();
        boolean again = isTurnedDown(request);
        Outcome outcome = keeper.writeBy(alongside -> again
                ? approvals.askAgain(site.user(), key(), change, alongside)
                : approvals.amend(site.user(), key(), change, alongside));
        RequestView now = outcome instanceof Outcome.Refused
                ? approvals.reader().find(site.user(), key()).orElse(request)
                : request;
        if (now.isPending() || (again && isTurnedDown(now))) {
            return outcome;
        }
        request = now;
        onEnded.run();
        String advice = isTurnedDown(now) ? Messages.text("approval.saveAgain") : Messages.text("approval.openAfresh");
        return new Outcome.Refused(Stream.of(Messages.text("approval.endedMeanwhile") + " " + result(now), advice)
                .map(text -> Problem.general(Problem.Kind.CONFLICT, text))
                .toList());
    }

    /** For when a save finds that the request has ended, which changes the explanation. */
    void onEnded(Runnable listener) {
        onEnded = listener;
    }

    String explanation() {
        if (!request.isPending() && !isTurnedDown(request)) {
            return String.join(
                    " ",
                    Messages.text("approval.endedMeanwhile"),
                    result(request),
                    Messages.text("approval.openAfresh"));
        }
        String what = request.isPending()
                ? Messages.text("approval.amending")
                : Messages.text("approval.takingUp") + " " + result(request);
        return dropped.isEmpty()
                ? what
                : what + " " + Messages.text("approval.without", DraftOffers.named(request.resource(), dropped));
    }

    private String result(RequestView ended) {
        String state = ApprovalTexts.state(ended, site.zone());
        return ended.reason().isEmpty() ? state : state + " " + Messages.text("approval.because", ended.reason());
    }
}
