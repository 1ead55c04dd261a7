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
    private RequestView request;

    private Amendment(Site site, RequestView request, Drafts.Restored restored) {
        this.site = site;
        this.request = request;
        this.draft = restored.draft();
        this.dropped = restored.dropped();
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
                        .map(restored -> new Amendment(site, request, restored)));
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

    private static boolean isTurnedDown(RequestView request) {
        return request.status() == ApprovalEvent.Status.REJECTED || request.status() == ApprovalEvent.Status.WITHDRAWN;
    }

    public RowDraft draft() {
        return draft;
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
        if (!request.isPending()) {
            return keeper.write(change);
        }
        Outcome outcome = keeper.amend(request.key(), change);
        RequestView now = outcome instanceof Outcome.Refused
                ? site.writer()
                        .approvals()
                        .reader()
                        .find(site.user(), request.key())
                        .orElse(request)
                : request;
        if (now.isPending()) {
            return outcome;
        }
        if (isTurnedDown(now)) {
            request = now;
        }
        String advice = isTurnedDown(now) ? Messages.text("approval.saveAgain") : Messages.text("approval.openAfresh");
        return new Outcome.Refused(Stream.of(Messages.text("approval.endedMeanwhile") + " " + result(now), advice)
                .map(text -> Problem.general(Problem.Kind.CONFLICT, text))
                .toList());
    }

    RequestView request() {
        return request;
    }

    String explanation() {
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
