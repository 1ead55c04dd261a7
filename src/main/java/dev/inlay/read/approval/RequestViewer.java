package dev.inlay.read.approval;

import dev.inlay.read.history.ProposalDescriber;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.approval.ApprovalRules;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Applies one user's rights to stored requests. A request is as private as the history of its record.
 *
 * @param askerId what stands for this user among the askers
 */
public record RequestViewer(Access access, Queries queries, String askerId) {

    /** Those that the user may see, in the same order. The statements do not depend on their number. */
    public List<RequestView> view(List<StoredRequest> requests) {
        Map<String, Resource> resources = resources();
        List<StoredRequest> open = requests.stream()
                .filter(request -> resources.containsKey(request.entity()))
                .toList();
        if (open.isEmpty()) {
            return List.of();
        }
        Map<Long, Proposal> proposals = new RequestTable(queries).proposals(open);
        List<ProposalDescriber.Asked> asked = open.stream()
                .map(request -> new ProposalDescriber.Asked(
                        request,
                        Objects.requireNonNull(resources.get(request.entity())),
                        Objects.requireNonNull(proposals.get(request.id())),
                        request.askerId().equals(askerId)))
                .toList();
        return new ProposalDescriber(access, queries)
                .describe(asked).stream().map(this::view).toList();
    }

    /** Those that the user may view, by the names of their entities. */
    private Map<String, Resource> resources() {
        return access.resources().stream()
                .collect(Collectors.toMap(resource -> resource.entity().name(), resource -> resource));
    }

    private RequestView view(ProposalDescriber.Described described) {
        ProposalDescriber.Asked asked = described.asked();
        StoredRequest request = asked.request();
        RequestView.Standing standing = standing(described);
        return new RequestView(
                request.key(),
                asked.resource(),
                request.rowKey().flatMap(asked.resource().entity().key()::parse),
                request.status(),
                request.roles(),
                request.asked(),
                request.decided(),
                standing == RequestView.Standing.ASKER || standing == RequestView.Standing.APPROVER
                        ? request.reason()
                        : "",
                request.replacedBy().filter(newer -> !newer.equals(request.key())),
                request.replacedBy().isPresent(),
                described.record(),
                asked.action(),
                described.arguments(),
                described.others(),
                standing);
    }

    private RequestView.Standing standing(ProposalDescriber.Described described) {
        StoredRequest request = described.asked().request();
        if (described.asked().own()) {
            return RequestView.Standing.ASKER;
        }
        if (request.mayBeOf(access.user()) || !ApprovalRules.mayApprove(access.user(), request.roles())) {
            return RequestView.Standing.ONLOOKER;
        }
        return described.whole() ? RequestView.Standing.APPROVER : RequestView.Standing.APPROVER_WHO_SEES_PART;
    }
}
