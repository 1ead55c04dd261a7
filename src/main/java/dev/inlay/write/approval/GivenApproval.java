package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.approval.Proposal;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.approval.ApprovalRules;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** An approver's consent to the one change of a transaction, as a request showed it. */
public record GivenApproval(User approver, Set<String> roles, Proposal shown) {

    /** Refuses to delete rows that the approver may not view. No request foresees those that a cascade of the mapping takes. */
    void checkSeesAll(SaveContext context, Collection<RowId> stillStored) {
        Access access = context.access().registry().access(approver);
        Queries queries = new Queries(context.session(), access);
        Map<EntityModel, List<Key>> rows = stillStored.stream()
                .collect(Collectors.groupingBy(RowId::entity, Collectors.mapping(RowId::key, Collectors.toList())));
        rows.forEach((entity, keys) -> {
            Condition visible = access.rows(entity);
            if (visible != Condition.Constant.ALWAYS
                    && Batches.ofKeys(keys).stream()
                            .anyMatch(some ->
                                    queries.meeting(entity, some, visible).size() < some.size())) {
                context.problems().add(Problem.general(Problem.Kind.FORBIDDEN, Messages.text("approval.seesPart")));
                throw context.problems().refusal();
            }
        });
    }

    boolean covers(Set<String> needed) {
        return ApprovalRules.mayApprove(approver, needed);
    }
}
