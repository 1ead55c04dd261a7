package dev.inlay.write.approval;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.approval.ApprovalRule;
import dev.inlay.write.Change;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the deletions and actions that need an approval. Both are judged on the row as it is still stored. */
record StoredRowRules(SaveContext context) {

    /** @param key empty for an embedded value */
    record Match(ChangeNode root, ApprovalRule rule, EntityModel entity, Optional<Key> key) {}

    /** Call it once the rows are taken out in memory, and before that is flushed. */
    List<Match> matches(ChangeTrees roots) {
        Map<ApprovalRule, List<Match>> candidates = new LinkedHashMap<>();
        roots.nodes().stream()
                .flatMap(root -> Stream.concat(actions(root), root.tree().flatMap(node -> deletions(root, node))))
                .forEach(match -> candidates
                        .computeIfAbsent(match.rule(), absent -> new ArrayList<>())
                        .add(match));
        List<Match> matches = new ArrayList<>();
        candidates.forEach((rule, rows) -> {
            Set<Key> meeting = rule.isConditional()
                    ? meeting(
                            rule,
                            rows.stream().flatMap(row -> row.key().stream()).toList())
                    : Set.of();
            rows.stream()
                    .filter(row ->
                            !rule.isConditional() || meeting.contains(row.key().orElseThrow()))
                    .forEach(matches::add);
        });
        return matches;
    }

    /** Those of some rows that the database finds to meet the condition of a rule. */
    Set<Key> meeting(ApprovalRule rule, List<Key> keys) {
        return Batches.ofKeys(keys).stream()
                .flatMap(some -> context.queries().meeting(rule.entity(), some, rule.rows()).stream())
                .collect(Collectors.toSet());
    }

    List<ApprovalRule> rules(EntityModel entity) {
        return context.access().registry().approvals().of(entity, context.access());
    }

    private Stream<Match> actions(ChangeNode root) {
        if (!(root.change() instanceof Change.Act act && root.source() instanceof Resource resource)) {
            return Stream.empty();
        }
        Optional<String> label = resource.action(act.action()).map(RowAction::declaredLabel);
        return rules(resource.entity()).stream()
                .filter(rule -> label.isPresent() && rule.action().equals(label))
                .map(rule -> new Match(root, rule, resource.entity(), root.namedKey()));
    }

    private Stream<Match> deletions(ChangeNode root, ChangeNode node) {
        Stream<Match> own = node.deletes() && !node.unlinks()
                ? deletion(root, node.source().entity(), node.namedKey().filter(key -> !node.isElement()))
                : Stream.empty();
        return Stream.concat(own, node.erased().stream().flatMap(row -> {
            EntityModel entity = context.model().entityOf(row);
            return deletion(root, entity, entity.key().ofEntity(row));
        }));
    }

    private Stream<Match> deletion(ChangeNode root, EntityModel entity, Optional<Key> key) {
        return rules(entity).stream()
                .filter(rule -> rule.concerns(Operation.DELETE, Set.of()))
                .map(rule -> new Match(root, rule, entity, key));
    }
}
