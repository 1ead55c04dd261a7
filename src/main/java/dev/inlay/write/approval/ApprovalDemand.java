package dev.inlay.write.approval;

import dev.inlay.read.approval.ProposedRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a write has shown about one change that its rehearsal did not.
 *
 * @param effects the rows under a rule that it changed
 */
public record ApprovalDemand(Set<String> roles, List<ProposedRow> effects) {

    static final ApprovalDemand NONE = new ApprovalDemand(Set.of(), List.of());

    /** Whether it shows values, of which only a second try can tell whether they stay the same. */
    boolean hasValues() {
        return effects.stream().anyMatch(effect -> !effect.values().isEmpty());
    }

    /** This, less the values that an earlier try had differently, such as random ones and the keys of new rows. */
    ApprovalDemand agreedWith(ApprovalDemand earlier) {
        Map<List<Object>, ProposedRow> others = new HashMap<>();
        earlier.effects.forEach(effect -> others.put(effect.identity(), effect));
        return new ApprovalDemand(
                roles,
                effects.stream()
                        .map(effect -> effect.agreedWith(others.getOrDefault(effect.identity(), effect)))
                        .toList());
    }
}
