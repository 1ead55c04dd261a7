package dev.inlay.http;

import dev.inlay.accounts.caller.SealedCursors;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.read.Cursor;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.util.List;
import java.util.Optional;

/** Reads and decides requests for approval in the name of a caller of either API. */
public record ApprovalCalls(ApiCall call) {

    /** A page, with the cursor of the one after it. */
    public record Listed(List<RequestView> requests, Optional<String> next) {}

    public Optional<RequestView> find(String key) {
        return approvals().reader().find(call.user(), key);
    }

    /** A request as a decision has left it, if it can be read. An error would say that the decision had failed. */
    public Optional<RequestView> decided(String key) {
        try {
            return find(key);
        } catch (NoRoomException | DatabaseUnavailableException e) {
            return Optional.empty();
        }
    }

    /** The cursor is sealed, since the number in it would tell how many requests others make. */
    public Listed page(
            RequestReader.Box box, Optional<ApprovalEvent.Status> status, Optional<String> cursor, int size) {
        SealedCursors.OfList cursors =
                new SealedCursors.OfList(call.api().cursors().seal(), "cursor _approvals");
        long before = cursor.map(text -> cursors.parse(text)
                        .flatMap(from -> from.after().getFirst())
                        .map(Long::parseLong)
                        .orElseThrow(() -> Failure.parameter("cursor", Messages.text("api.staleCursor"))))
                .orElse(Long.MAX_VALUE);
        RequestReader.RequestPage page = approvals().reader().page(call.user(), box, status, before, size);
        return new Listed(
                page.requests(),
                page.next().stream()
                        .mapToObj(id -> cursors.text(new Cursor(List.of(Optional.of(Long.toString(id))), 0)))
                        .findFirst());
    }

    /** No write of the APIs asks about the actions that have run on a record. */
    public Decision approve(String key) {
        return approvals().approve(call.user(), key, true);
    }

    public Decision reject(String key, String reason) {
        return approvals().reject(call.user(), key, reason);
    }

    public Decision withdraw(String key) {
        return approvals().withdraw(call.user(), key);
    }

    /** Why a decision was not made, or nothing if it was. */
    public static List<Problem> problems(Decision decision) {
        return switch (decision) {
            case Decision.Made made -> List.of();
            case Decision.Renewed renewed ->
                List.of(Problem.general(Problem.Kind.CONFLICT, Messages.text("api.renewed", renewed.request())));
            case Decision.Refused refused -> refused.problems();
        };
    }

    private Approvals approvals() {
        return call.api().writer().approvals();
    }
}
