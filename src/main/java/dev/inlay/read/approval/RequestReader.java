package dev.inlay.read.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.model.value.Key;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.history.RowChange;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.approval.ApprovalRules;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The requests for approval that a user may see. Rights are asked after the requests are found, so a page does a bounded
 * amount of work, and may come back short.
 *
 * @param askerId gives what stands for a user among the askers
 */
public record RequestReader(ReadSessions sessions, Function<User, String> askerId) {

    private static final int MOST_LOOKED_AT = 2000;
    private static final int MOST_TOGETHER = 200;
    private static final int BYTES_TOGETHER = 1 << 20;

    /** Whose requests are asked for. */
    public enum Box {
        /** The pending ones that the user may approve. */
        TO_DECIDE,
        OWN,
        ALL
    }

    /** A page, with what continues the list if it may go on. */
    public record RequestPage(List<RequestView> requests, OptionalLong next) {}

    /** Whether the site has approvals at all. */
    public boolean isInUse() {
        return sessions.registry().hasApprovals();
    }

    public Optional<RequestView> find(User user, String key) {
        return isInUse()
                ? sessions.run(
                        user,
                        (access, queries) ->
                                viewer(access, queries)
                                        .view(new RequestTable(queries)
                                                .find(key).stream().toList())
                                        .stream()
                                        .findFirst())
                : Optional.empty();
    }

    /**
     * The newest first.
     *
     * @param before {@link Long#MAX_VALUE}, or the {@code next} of the page before
     */
    public RequestPage page(User user, Box box, Optional<ApprovalEvent.Status> status, long before, int size) {
        if (!isInUse()
                || (box == Box.TO_DECIDE && !sessions.registry().approvals().haveApprover(user))) {
            return new RequestPage(List.of(), OptionalLong.empty());
        }
        String condition = "id < :before"
                + (status.isPresent() ? " and status = :status" : "")
                + switch (box) {
                    case TO_DECIDE -> " and status = 'PENDING'";
                    case OWN -> " and asker_id = :own";
                    case ALL -> "";
                };
        Map<String, Object> parameters =
                Map.of("before", before, "status", status.map(Enum::name).orElse(""), "own", askerId.apply(user));
        return page(user, box, condition, parameters, size);
    }

    /** A user's own requests that were approved or rejected after a moment. */
    public RequestPage answered(User user, Instant after, int size) {
        return isInUse()
                ? page(
                        user,
                        Box.OWN,
                        "asker_id = :own and status in ('APPROVED', 'REJECTED') and decided_at > :after",
                        Map.of("own", askerId.apply(user), "after", LocalDateTime.ofInstant(after, ZoneOffset.UTC)),
                        size)
                : new RequestPage(List.of(), OptionalLong.empty());
    }

    /** The key of the request that follows another among those that a user is to decide, or else of the first of them. */
    public Optional<String> nextToDecide(User user, String key) {
        long place = sessions.run(user, (access, queries) -> new RequestTable(queries).find(key))
                .map(StoredRequest::id)
                .orElse(Long.MAX_VALUE);
        Function<Long, Optional<String>> before =
                id -> page(user, Box.TO_DECIDE, Optional.empty(), id, 1).requests().stream()
                        .map(RequestView::key)
                        .findFirst();
        return before.apply(place).or(() -> before.apply(Long.MAX_VALUE)).filter(next -> !next.equals(key));
    }

    private RequestPage page(User user, Box box, String condition, Map<String, Object> parameters, int size) {
        return sessions.run(user, (access, queries) -> {
            List<StoredRequest> found = new RequestTable(queries).where(condition, parameters, MOST_LOOKED_AT);
            List<StoredRequest> candidates = found.stream()
                    .filter(request -> box != Box.TO_DECIDE || ApprovalRules.mayApprove(user, request.roles()))
                    .toList();
            List<RequestView> views = first(
                    size + 1, viewer(access, queries), candidates, view -> box != Box.TO_DECIDE || view.mayBeDecided());
            Optional<StoredRequest> last = views.size() > size
                    ? found.stream()
                            .filter(request ->
                                    request.key().equals(views.get(size - 1).key()))
                            .findFirst()
                    : found.stream().skip(MOST_LOOKED_AT - 1).findFirst();
            return new RequestPage(
                    views.stream().limit(size).toList(),
                    last.stream().mapToLong(StoredRequest::id).findFirst());
        });
    }

    /** The pending requests for each of some records, the newest first. It costs nothing on a site without approvals. */
    public Map<Key, List<RequestView>> pending(User user, Resource resource, Collection<Key> keys) {
        if (!isInUse() || keys.isEmpty()) {
            return Map.of();
        }
        Map<String, Object> parameters = Map.of(
                "entity", resource.entity().name(),
                "keys", keys.stream().map(Key::text).toList());
        return sessions.run(user, (access, queries) -> {
            List<StoredRequest> found = new RequestTable(queries)
                    .where(
                            "status = 'PENDING' and entity = :entity and row_key in (:keys)",
                            parameters,
                            MOST_LOOKED_AT);
            return first(
                            found.size(),
                            viewer(access, queries),
                            found,
                            view -> view.record().presence() != RowChange.Presence.GONE)
                    .stream()
                    .collect(Collectors.groupingBy(view -> view.recordKey().orElseThrow()));
        });
    }

    public RequestViewer viewer(Access access, Queries queries) {
        return new RequestViewer(access, queries, askerId.apply(access.user()));
    }

    private static List<RequestView> first(
            int wanted, RequestViewer viewer, List<StoredRequest> requests, Predicate<RequestView> fits) {
        List<RequestView> views = new ArrayList<>();
        for (int from = 0; from < requests.size() && views.size() < wanted; ) {
            int most = Math.min(requests.size(), from + (from == 0 ? Math.min(wanted, MOST_TOGETHER) : MOST_TOGETHER));
            int to = from + 1;
            for (long bytes = requests.get(from).bytes(); to < most && bytes < BYTES_TOGETHER; to++) {
                bytes += requests.get(to).bytes();
            }
            viewer.view(requests.subList(from, to)).stream().filter(fits).forEach(views::add);
            from = to;
        }
        return views;
    }
}
