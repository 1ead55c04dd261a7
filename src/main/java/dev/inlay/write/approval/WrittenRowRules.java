package dev.inlay.write.approval;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.approval.ApprovalRule;
import dev.inlay.write.Change;
import dev.inlay.write.history.HistoryWriter;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.owner.PendingOwners;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.util.Assert;

/**
 * Tests the rules on what a transaction has really written. That finds what no rehearsal can: the work of hooks, actions
 * and cascades, the totals of owners, and conditions that only SQL can answer. Such a transaction must not be committed.
 */
public final class WrittenRowRules {

    /**
     * @param changed the names of its attributes, collections and inlines that changed
     * @param given for a new row, those of them that are no defaults
     */
    private record Touch(
            EntityModel entity,
            Key key,
            Operation operation,
            Set<String> changed,
            Set<String> given,
            Set<Change> causes,
            List<WriteJournal.Entry> entries) {}

    private record Finding(String role, Optional<ProposedRow> effect) {}

    private final Optional<GivenApproval> given;
    private final IdentityHashMap<Change, Set<Finding>> findings = new IdentityHashMap<>();
    private final Set<RowId> judgedDeletions = new HashSet<>();

    /** For the new rows of a batch, the names of what they were given before they were stored. */
    private final Map<ChangeNode, Set<String>> givenToNew = new HashMap<>();

    /** By the id of each save, the changes that have led to it. */
    private final Map<String, Set<Change>> causes = new HashMap<>();

    WrittenRowRules(Optional<GivenApproval> given) {
        this.given = given;
    }

    /** Once rows are taken out in memory, and before that is flushed or any action runs. */
    public void beforeWriting(SaveContext context, ChangeTrees roots) {
        if (isIdle(context)) {
            return;
        }
        roots.tree()
                .filter(node -> node.deletes() && !node.isElement())
                .map(RowId::of)
                .forEach(judgedDeletions::add);
        roots.tree().flatMap(node -> node.erased().stream()).forEach(row -> {
            EntityModel entity = context.model().entityOf(row);
            judgedDeletions.add(new RowId(entity, entity.key().ofEntity(row).orElseThrow()));
        });
        given.ifPresent(approval -> approval.checkSeesAll(context, judgedDeletions));
        new StoredRowRules(context)
                .matches(roots)
                .forEach(match -> note(
                        match.root().change(),
                        match.rule(),
                        match.key()
                                .filter(key -> match.rule().action().isEmpty())
                                .map(key -> ProposedRow.of(match.entity(), key, RowChange.Kind.DELETED, Map.of()))));
    }

    /** Notes what the user and the declaration's code give to new rows. What comes later is a default of the entity or the table. */
    public void aroundEdits(SaveContext context, List<ChangeNode> kept, Runnable edits) {
        StoredRowRules stored = new StoredRowRules(context);
        List<ChangeNode> added = kept.stream()
                .filter(node -> node.creates() && !node.isElement())
                .filter(node -> !stored.rules(node.source().entity()).isEmpty())
                .toList();
        RehearsedValues values = new RehearsedValues(context);
        values.noteBefore(added.stream());
        edits.run();
        added.forEach(node -> givenToNew.put(node, values.changed(node)));
    }

    /** For the rows that changes name, and for all that was written with them. */
    public void afterWriting(SaveContext context, ChangeTrees roots, List<HistoryWriter.Line> lines) {
        if (isIdle(context)) {
            return;
        }
        if (context.owners().isEmpty()) {
            // Only an owner that is still to be saved asks what led to an earlier save.
            causes.clear();
        }
        Map<RowId, Touch> touches = new LinkedHashMap<>();
        for (ChangeNode root : roots.nodes()) {
            root.tree()
                    .filter(node -> !node.deletes() && !node.isElement() && node.changes())
                    .forEach(node -> {
                        Touch touch = touch(
                                touches,
                                node.source().entity(),
                                node.key(),
                                node.creates() ? Operation.ADD : Operation.CHANGE);
                        RehearsedValues.changedCollections(node).forEach(touch.changed()::add);
                        touch.causes().add(root.change());
                        Optional.ofNullable(givenToNew.remove(node)).ifPresent(touch.given()::addAll);
                    });
        }
        for (HistoryWriter.Line line : lines) {
            causes.computeIfAbsent(
                    line.origin().id(),
                    save -> line.root().map(List::of).orElse(roots.nodes()).stream()
                            .map(ChangeNode::change)
                            .collect(Collectors.toCollection(WrittenRowRules::changes)));
        }
        judge(context, touches, lines);
    }

    /** For the records whose rows were written by another way. Each counts as changed by all that wrote those rows. */
    public void afterWriting(
            SaveContext context, Map<ChangeNode, PendingOwners.Owner> owners, List<HistoryWriter.Line> lines) {
        if (isIdle(context)) {
            return;
        }
        Map<RowId, Touch> touches = new LinkedHashMap<>();
        Set<Change> ofAnyOwner = changes();
        owners.forEach((node, owner) -> {
            Set<Change> all = owner.saves().stream()
                    .flatMap(save -> causes.getOrDefault(save, Set.of()).stream())
                    .collect(Collectors.toCollection(WrittenRowRules::changes));
            ofAnyOwner.addAll(all);
            if (owner.isChanged()) {
                Touch touch = touch(touches, node.source().entity(), node.key(), Operation.CHANGE);
                touch.changed().addAll(owner.changedInlines());
                touch.causes().addAll(all);
            }
        });
        lines.forEach(line -> causes.putIfAbsent(line.origin().id(), ofAnyOwner));
        judge(context, touches, lines);
    }

    /** The changes that should have been held. */
    Map<Change, ApprovalDemand> demands() {
        Map<Change, ApprovalDemand> demands = new HashMap<>();
        findings.forEach((change, found) -> {
            Set<String> roles = found.stream().map(Finding::role).collect(Collectors.toSet());
            List<ProposedRow> effects = found.stream()
                    .flatMap(it -> it.effect().stream())
                    .distinct()
                    .toList();
            if (given.filter(it -> it.covers(roles) && it.shown().foretells(effects))
                    .isEmpty()) {
                demands.put(change, new ApprovalDemand(roles, effects));
            }
        });
        return demands;
    }

    /** By identity, as the hash of a change takes all its rows and files. */
    private static Set<Change> changes() {
        return Collections.newSetFromMap(new IdentityHashMap<>(2));
    }

    private static boolean isIdle(SaveContext context) {
        return context.access().registry().approvals().isEmpty();
    }

    private static Touch touch(Map<RowId, Touch> touches, EntityModel entity, Key key, Operation operation) {
        return touches.computeIfAbsent(
                new RowId(entity, key),
                absent -> new Touch(
                        entity, key, operation, new HashSet<>(), new HashSet<>(), changes(), new ArrayList<>()));
    }

    private void judge(SaveContext context, Map<RowId, Touch> touches, List<HistoryWriter.Line> lines) {
        StoredRowRules stored = new StoredRowRules(context);
        for (HistoryWriter.Line line : lines) {
            WriteJournal.Entry entry = line.entry();
            JournalEffect effect = new JournalEffect(context.access().registry(), entry);
            boolean judged = effect.operation() == Operation.DELETE && judgedDeletions.contains(entry.row());
            if (!judged && !stored.rules(entry.entity()).isEmpty()) {
                boolean named = touches.containsKey(entry.row());
                Touch touch = touch(touches, entry.entity(), entry.key(), effect.operation());
                touch.changed().addAll(effect.changed());
                if (!named) {
                    touch.given().addAll(touch.changed());
                }
                touch.causes().addAll(causes.getOrDefault(line.origin().id(), Set.of()));
                touch.entries().add(entry);
            }
        }
        judgedDeletions.clear();
        Map<ApprovalRule, List<Touch>> candidates = new LinkedHashMap<>();
        touches.values()
                .forEach(touch -> stored.rules(touch.entity()).stream()
                        .filter(rule -> rule.concerns(touch.operation(), touch.changed()) && !isDefault(rule, touch))
                        .forEach(rule -> candidates
                                .computeIfAbsent(rule, absent -> new ArrayList<>())
                                .add(touch)));
        candidates.forEach((rule, rows) -> {
            Set<Key> meeting = rule.isConditional()
                    ? stored.meeting(rule, rows.stream().map(Touch::key).toList())
                    : Set.of();
            // A row that is gone can no longer be tested, and a doubt counts as a match.
            rows.stream()
                    .filter(row ->
                            !rule.isConditional() || row.operation() == Operation.DELETE || meeting.contains(row.key()))
                    .forEach(row -> note(context, rule, row));
        });
    }

    /** Whether a new row has a guarded value only because all rows start with it. */
    private static boolean isDefault(ApprovalRule rule, Touch touch) {
        return touch.operation() == Operation.ADD
                && !rule.isConditional()
                && !rule.concerns(Operation.ADD, touch.given());
    }

    private void note(SaveContext context, ApprovalRule rule, Touch touch) {
        Optional<ProposedRow> effect = touch.entries().stream()
                .findFirst()
                .flatMap(entry -> new JournalEffect(context.access().registry(), entry).row());
        Assert.state(!touch.causes().isEmpty(), "A write that needs an approval has no change to hold");
        touch.causes().forEach(change -> note(change, rule, effect));
    }

    private void note(Change change, ApprovalRule rule, Optional<ProposedRow> effect) {
        findings.computeIfAbsent(change, absent -> new LinkedHashSet<>()).add(new Finding(rule.role(), effect));
    }
}
