package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.approval.Proposal;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestTable;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.approval.StoredRequest;
import dev.inlay.read.history.LaterSaves;
import dev.inlay.read.history.RowChange;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import dev.inlay.write.Writer;
import dev.inlay.write.json.ChangeJson;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Decides on requests. An approval is an ordinary save of the stored change, with the rights of whoever asked for it. */
public record Approvals(Writer writer, ReadSessions sessions, ApprovalHost host, Clock clock) {

    public static final int LONGEST_REASON = 1000;

    /** A request with all that its user may not be shown. */
    private record Opened(RequestView view, StoredRequest request, Proposal proposal, RequestTable.Content content) {}

    public RequestReader reader() {
        return new RequestReader(sessions, host::askerId);
    }

    /**
     * Stores the change of a request.
     *
     * @param despiteActions whether an action that has run on the record since it was asked for is no conflict
     */
    public Decision approve(User approver, String key, boolean despiteActions) {
        return HeapReservation.during(() -> open(approver, key)
                .map(opened -> notToDecide(opened.view()).orElseGet(() -> approve(approver, opened, despiteActions)))
                .orElseGet(Approvals::notFound));
    }

    public Decision reject(User approver, String key, String reason) {
        return reader().find(approver, key)
                .map(view -> notToDecide(view)
                        .or(() -> faultOf(reason).map(problem -> new Decision.Refused(List.of(problem))))
                        .orElseGet(() -> end(approver, view, ApprovalEvent.Status.REJECTED, reason.strip())))
                .orElseGet(Approvals::notFound);
    }

    public Decision withdraw(User asker, String key) {
        return reader().find(asker, key)
                .map(view -> view.standing() == RequestView.Standing.ASKER
                        ? end(asker, view, ApprovalEvent.Status.WITHDRAWN, "")
                        : Decision.Refused.of(Problem.Kind.FORBIDDEN, Messages.text("approval.notYours")))
                .orElseGet(Approvals::notFound);
    }

    /** The {@link ChangeJson} of a user's own request, from which a form starts. It must not be sent to a client. */
    public Optional<String> toAmend(User asker, String key) {
        return open(asker, key)
                .filter(opened -> opened.view().standing() == RequestView.Standing.ASKER)
                .map(opened -> opened.content().change());
    }

    /** The change whose rows the paths of a refusal count. It has the asker's values, and must not be sent to a client. */
    public Optional<Change> changeOf(User approver, String key) {
        return open(approver, key)
                .flatMap(opened -> ChangeJson.read(
                                opened.view().resource(), opened.content().change())
                        .change());
    }

    /**
     * Writes a change in place of a pending request of the user's own. It gets a request of its own if it needs one, so a key
     * always stands for the same values.
     *
     * @param alongside statements on Inlay's own tables, which are committed with it or not at all
     */
    public Outcome amend(User asker, String key, Change change, Consumer<Queries> alongside) {
        return inPlaceOf(asker, key, change, (view, transaction) -> {
            if (!table(transaction).end(key, ApprovalEvent.Status.WITHDRAWN, asker, "")) {
                return new Outcome.Refused(ended().problems());
            }
            alongside.accept(transaction.queries());
            Outcome outcome = transaction.write(view.resource(), change);
            if (outcome instanceof Outcome.Held held) {
                table(transaction).replace(key, held.request());
            } else if (outcome instanceof Outcome.Saved) {
                table(transaction).takeUp(key);
                transaction.afterCommit(event(view, ApprovalEvent.Status.WITHDRAWN, asker, ""));
            }
            return outcome;
        });
    }

    /** Like {@link #amend} for a request that was rejected or withdrawn. It works once, or new rows would be added twice. */
    public Outcome askAgain(User asker, String key, Change change, Consumer<Queries> alongside) {
        return inPlaceOf(asker, key, change, (view, transaction) -> {
            if (!table(transaction).takeUp(key)) {
                return new Outcome.Refused(ended().problems());
            }
            alongside.accept(transaction.queries());
            Outcome outcome = transaction.write(view.resource(), change);
            if (outcome instanceof Outcome.Held held) {
                table(transaction).leadTo(key, held.request());
            }
            return outcome;
        });
    }

    private Outcome inPlaceOf(
            User asker, String key, Change change, BiFunction<RequestView, WriteTransaction, Outcome> writing) {
        return reader().find(asker, key)
                .filter(it -> it.standing() == RequestView.Standing.ASKER
                        && it.recordKey().equals(change.namedKey()))
                .map(view -> writer.<Outcome>transact(
                        asker,
                        transaction -> writing.apply(view, transaction),
                        outcome -> outcome instanceof Outcome.Accepted,
                        problem -> new Outcome.Refused(List.of(problem))))
                .orElseGet(() -> new Outcome.Refused(notFound().problems()));
    }

    private Decision approve(User approver, Opened opened, boolean despiteActions) {
        StoredRequest request = opened.request();
        Optional<String> askerState = opened.content().asker();
        if (askerState.isEmpty()) {
            return ended();
        }
        User asker = host.askers()
                .recall(request.asked().username(), askerState.get())
                .map(user -> user.withDisplayName(request.asked().displayName()))
                .orElse(null);
        if (asker == null) {
            return Decision.Refused.of(
                    Problem.Kind.CONFLICT,
                    Messages.text("approval.askerGone", request.asked().displayName()));
        }
        ChangeJson.Read read =
                ChangeJson.read(opened.view().resource(), opened.content().change());
        if (!read.dropped().isEmpty()) {
            return Decision.Refused.of(
                    Problem.Kind.CONFLICT, Messages.text("approval.outdated", String.join(", ", read.dropped())));
        }
        Change change = despiteActions && read.change().orElseThrow() instanceof Change.Update it
                ? new Change.Update(
                        it.key(), it.edits(), it.children(), it.seen().asOf(OptionalLong.empty()))
                : read.change().orElseThrow();
        return writer.transact(
                asker,
                ApprovalGate.Terms.of(
                        request.reverts(),
                        Optional.of(new GivenApproval(approver, request.roles(), opened.proposal()))),
                transaction -> apply(transaction, approver, opened, change),
                decision -> !(decision instanceof Decision.Refused),
                problem -> new Decision.Refused(List.of(problem)));
    }

    private Decision apply(WriteTransaction transaction, User approver, Opened opened, Change change) {
        RequestView view = opened.view();
        if (!table(transaction).end(view.key(), ApprovalEvent.Status.APPROVED, approver, "")) {
            return ended();
        }
        // Under the record's lock, so that it cannot leave the approver's scope in between.
        view.recordKey()
                .ifPresent(key -> transaction.hold(view.resource().entity(), List.of(key), Condition.Constant.ALWAYS));
        Access access = sessions.registry().access(approver);
        List<RequestView> still = reader().viewer(access, new Queries(transaction.session(), access))
                .view(List.of(opened.request()));
        if (still.stream().noneMatch(it -> it.mayBeDecided() && it.record().presence() != RowChange.Presence.GONE)) {
            return Decision.Refused.of(Problem.Kind.CONFLICT, Messages.text("approval.recordGone"));
        }
        return switch (transaction.write(view.resource(), change)) {
            case Outcome.Refused refused ->
                new Decision.Refused(
                        refused.problems().stream().map(Approvals::forApprover).toList());
            case Outcome.Held held -> {
                table(transaction).replace(view.key(), held.request());
                yield new Decision.Renewed(held.request());
            }
            case Outcome.Saved saved -> {
                if (view.recordKey().isEmpty()) {
                    table(transaction)
                            .tie(view.key(), saved.key(), new LaterSaves(access, transaction.queries()).latest() + 1);
                }
                transaction.afterCommit(event(view, ApprovalEvent.Status.APPROVED, approver, ""));
                yield new Decision.Made();
            }
        };
    }

    private Decision end(User user, RequestView view, ApprovalEvent.Status status, String reason) {
        return writer.<Decision>transact(
                user,
                transaction -> {
                    transaction.afterCommit(event(view, status, user, reason));
                    return table(transaction).end(view.key(), status, user, reason) ? new Decision.Made() : ended();
                },
                decision -> decision instanceof Decision.Made,
                problem -> new Decision.Refused(List.of(problem)));
    }

    private Optional<Opened> open(User user, String key) {
        if (!reader().isInUse()) {
            return Optional.empty();
        }
        return sessions.run(user, (access, queries) -> {
            RequestTable table = new RequestTable(queries);
            return table.find(key)
                    .flatMap(request -> reader().viewer(access, queries).view(List.of(request)).stream()
                            .findFirst()
                            .map(view -> new Opened(
                                    view,
                                    request,
                                    Objects.requireNonNull(
                                            table.proposals(List.of(request)).get(request.id())),
                                    table.content(request))));
        });
    }

    private RequestWriter table(WriteTransaction transaction) {
        return new RequestWriter(transaction.session(), transaction.queries(), clock);
    }

    private Runnable event(RequestView view, ApprovalEvent.Status status, User decider, String reason) {
        return host.publishing(new ApprovalEvent(
                view.key(),
                status,
                view.resource().entity().javaType(),
                view.record().label(),
                Set.copyOf(view.roles()),
                view.asked().username(),
                Optional.of(decider.name()),
                reason));
    }

    private static Optional<Decision> notToDecide(RequestView view) {
        return switch (view.standing()) {
            case ASKER -> forbidden(Messages.text("approval.own"));
            case ONLOOKER -> forbidden(Messages.text("approval.notApprover", String.join(", ", view.roles())));
            case APPROVER_WHO_SEES_PART -> forbidden(Messages.text("approval.seesPart"));
            case APPROVER -> view.isPending() ? Optional.empty() : Optional.of(ended());
        };
    }

    /** Why a text will not do as the reason of a rejection. */
    public static Optional<Problem> faultOf(String reason) {
        return reason.isBlank() || reason.strip().length() > LONGEST_REASON || reason.indexOf('\0') >= 0
                ? Optional.of(new Problem(
                        Problem.Kind.INVALID,
                        RowPath.ROOT,
                        "reason",
                        Messages.text("approval.reasonNeeded", LONGEST_REASON)))
                : Optional.empty();
    }

    /** The values that a conflict carries are those that the asker may see. */
    private static Problem forApprover(Problem problem) {
        return problem.isActionRun() || problem.kind() == Problem.Kind.UNAVAILABLE
                ? problem
                : new Problem(Problem.Kind.CONFLICT, problem.row(), problem.field(), problem.message());
    }

    private static Optional<Decision> forbidden(String message) {
        return Optional.of(Decision.Refused.of(Problem.Kind.FORBIDDEN, message));
    }

    private static Decision.Refused notFound() {
        return Decision.Refused.of(Problem.Kind.NOT_FOUND, Messages.text("approval.notFound"));
    }

    private static Decision.Refused ended() {
        return Decision.Refused.of(Problem.Kind.CONFLICT, Messages.text("approval.ended"));
    }
}
