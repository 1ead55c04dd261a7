package dev.inlay.write.approval;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.read.records.DescendantDigest;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Ties changes to their rows as these are stored now, whatever door they came through. What others write until the approval
 * then meets the usual rules for conflicts.
 */
final class ChangePinner {

    private final SaveContext context;
    private final Map<ChangeNode, Map<String, Value>> stored = new HashMap<>();
    private final Map<ChangeNode, String> rowsBelow = new HashMap<>();

    ChangePinner(SaveContext context) {
        this.context = context;
    }

    /** Once the edits are checked, and before any is made. */
    void read(ChangeTrees roots) {
        SaveContext.bySource(roots.tree().filter(node -> !node.creates()))
                .forEach((source, nodes) -> Batches.ofKeys(nodes).forEach(some -> read(source, some)));
    }

    /** The point is where the history stands, by which an action that runs later is found. */
    Change pin(ChangeNode root, long point) {
        return pin(root, OptionalLong.of(point));
    }

    private Change pin(ChangeNode node, OptionalLong point) {
        Seen seen =
                Seen.of(stored.getOrDefault(node, Map.of())).withRowsBelow(Optional.ofNullable(rowsBelow.get(node)));
        return switch (node.change()) {
            case Change.Create it -> new Change.Create(it.values(), children(node), it.type(), it.template(), it.id());
            case Change.Update it -> new Change.Update(it.key(), edits(node), children(node), seen.asOf(point));
            case Change.Link it ->
                new Change.Link(new Change.Update(it.update().key(), edits(node), children(node), seen));
            case Change.Delete it -> new Change.Delete(it.key(), seen);
            case Change.Act it -> new Change.Act(it.key(), it.action(), seen, it.arguments());
            default -> node.change();
        };
    }

    /** With what was seen, an edit of a many-to-many stays the difference that it is now. An empty secret is no edit. */
    private Map<String, Change.Edit> edits(ChangeNode node) {
        Map<String, Change.Edit> edits = new LinkedHashMap<>();
        node.edits().forEach((name, edit) -> {
            Value now = stored.getOrDefault(node, Map.of()).get(name);
            if (now != null || node.editedFields().contains(name)) {
                edits.put(
                        name,
                        new Change.Edit(
                                edit.seen().or(() -> Optional.ofNullable(now).filter(Value.Many.class::isInstance)),
                                edit.value(),
                                edit.fromSeen()
                                        && node.seen().values().digests().containsKey(name)));
            }
        });
        return edits;
    }

    /** The nodes of an inline begin with those of its changes, in their order. */
    private Map<String, List<Change>> children(ChangeNode parent) {
        Map<String, List<Change>> children = new LinkedHashMap<>();
        parent.children().forEach((inline, nodes) -> {
            Iterator<ChangeNode> next = nodes.iterator();
            List<Change> rows = new ArrayList<>();
            for (Change change : parent.change().children().getOrDefault(inline.name(), List.of())) {
                rows.add(change instanceof Change.Reorder ? change : pin(next.next(), OptionalLong.empty()));
            }
            children.put(inline.name(), rows);
        });
        return children;
    }

    private void read(RowSource source, List<ChangeNode> nodes) {
        List<Field> fields = context
                .access()
                .readable(source.rules(), source.form().fields())
                .stream()
                .filter(field -> nodes.stream().anyMatch(node -> node.edits(field.name()))
                        ? field.path().isPresent()
                        : field.isEntered() && !field.is(ValueType.Kind.FILE))
                .toList();
        Map<Key, Row> rows = context.storedRows(source, fields, nodes);
        nodes.forEach(
                node -> Optional.ofNullable(rows.get(node.key())).ifPresent(row -> stored.put(node, row.values())));
        List<ChangeNode> whole = nodes.stream()
                .filter(node -> node.action() == ChangeNode.Action.ACT || (node.deletes() && !node.unlinks()))
                .filter(node -> !node.isElement())
                .toList();
        Map<Key, String> digests = new DescendantDigest(context.access(), context.queries())
                .digests(source, whole.stream().map(ChangeNode::key).toList(), Integer.MAX_VALUE);
        whole.forEach(
                node -> Optional.ofNullable(digests.get(node.key())).ifPresent(digest -> rowsBelow.put(node, digest)));
    }
}
