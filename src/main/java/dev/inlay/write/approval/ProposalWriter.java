package dev.inlay.write.approval;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.Proposal;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes down what a rehearsal has made of a change, for its approver to see. */
record ProposalWriter(SaveContext context, RehearsedValues values) {

    Proposal of(ChangeNode root) {
        Map<String, String> arguments = new TreeMap<>();
        Optional<String> action = Optional.empty();
        if (root.change() instanceof Change.Act act) {
            action = Optional.of(act.action());
            act.arguments().forEach((name, value) -> text(value).ifPresent(text -> arguments.put(name, text)));
        }
        return new Proposal(row(root), action, arguments, takenAlong(root), List.of());
    }

    static Optional<String> text(Value value) {
        return value instanceof Value.Empty ? Optional.empty() : Optional.of(value.text());
    }

    /** Such a value, unless it is typed, is most likely the time of the save, which no two tries agree on. */
    static boolean isTime(Value value) {
        return value instanceof Value.Moment || value instanceof Value.WallTime || value instanceof Value.TimeOfDay;
    }

    private ProposedRow row(ChangeNode node) {
        Map<String, ProposedRow.Keys> links = new TreeMap<>();
        node.links()
                .forEach((collection, edit) -> links.put(
                        collection.name(),
                        new ProposedRow.Keys(keys(collection, edit.removed()), keys(collection, edit.added()))));
        Map<String, List<ProposedRow>> inlines = new TreeMap<>();
        Map<String, ProposedRow.Keys> orders = new TreeMap<>();
        node.children().forEach((inline, children) -> {
            if (node.changesRowsOf(inline)) {
                inlines.put(
                        inline.name(),
                        children.stream()
                                .filter(child -> child.changes() || child.action() == ChangeNode.Action.LINK)
                                .map(this::row)
                                .toList());
                order(node, inline).ifPresent(order -> orders.put(inline.name(), order));
            }
        });
        return new ProposedRow(
                node.source().entity().name(),
                node.namedKey().filter(key -> !node.isElement()).map(Key::text),
                kind(node),
                node.unlinks() ? Map.of() : newValues(node),
                links,
                inlines,
                orders,
                Set.of());
    }

    private Map<String, ProposedRow.NewValue> newValues(ChangeNode node) {
        Map<String, ProposedRow.NewValue> shown = new LinkedHashMap<>();
        values.before(node).forEach((attribute, stored) -> {
            Value before = node.creates() ? Value.empty() : stored;
            Value after = node.deletes() ? Value.empty() : RehearsedValues.now(node, attribute);
            boolean typed = node.editedFields().contains(attribute.name());
            // An embedded value has no key, so only its other parts tell which one is meant.
            boolean tells = !before.equals(after) || (node.isElement() && !(before instanceof Value.Empty));
            // An upload is a write even of the same file, and a request that showed nothing would reach no approver.
            boolean uploaded = typed && after instanceof Value.Binary;
            if ((tells || uploaded) && (typed || !(isTime(after) || isLeftOut(node, attribute)))) {
                shown.put(
                        attribute.name(),
                        new ProposedRow.NewValue(text(before), text(after), typed || isGuarded(node, attribute)));
            }
        });
        shown.keySet()
                .removeIf(name ->
                        context.access().registry().isSecret(node.source().entity(), name));
        return shown;
    }

    private static boolean isLeftOut(ChangeNode node, SingularAttribute attribute) {
        RowSource source = node.source();
        return source.isToParent(attribute)
                || (attribute.editable() == SingularAttribute.Editable.NEVER
                        && source.entity().keyAttributes().contains(attribute))
                || source.rules()
                        .generating(attribute.name())
                        .anyMatch(it -> it instanceof Behaviour.Stamp || it instanceof Behaviour.Numbering);
    }

    /** One that is on no screen cannot be asked of an approver. */
    private boolean isGuarded(ChangeNode node, SingularAttribute attribute) {
        return !node.deletes()
                && node.source().form().field(attribute.name()).isPresent()
                && context.access().registry().approvals().guard(node.source().entity(), attribute.name());
    }

    private static Optional<ProposedRow.Keys> order(ChangeNode parent, Inline inline) {
        return parent.change().children().getOrDefault(inline.name(), List.of()).stream()
                .filter(Change.Reorder.class::isInstance)
                .map(Change.Reorder.class::cast)
                .findFirst()
                .map(reorder -> {
                    List<String> after = reorder.order().stream()
                            .flatMap(place ->
                                    place instanceof Change.Stored(Key key) ? Stream.of(key.text()) : Stream.empty())
                            .toList();
                    return new ProposedRow.Keys(
                            reorder.seen().stream()
                                    .map(Key::text)
                                    .filter(Set.copyOf(after)::contains)
                                    .toList(),
                            after);
                })
                .filter(order -> !order.before().equals(order.after()));
    }

    private List<ProposedRow> takenAlong(ChangeNode root) {
        Set<Object> named = Collections.newSetFromMap(new IdentityHashMap<>());
        root.tree().forEach(node -> named.add(node.entity()));
        return root.tree()
                .flatMap(node -> node.erased().stream())
                .filter(row -> !named.contains(row))
                .map(row -> {
                    EntityModel entity = context.model().entityOf(row);
                    return ProposedRow.of(
                            entity, entity.key().ofEntity(row).orElseThrow(), RowChange.Kind.DELETED, Map.of());
                })
                .sorted(Comparator.comparing(ProposedRow::entity)
                        .thenComparing(row -> row.key().orElseThrow()))
                .toList();
    }

    private static List<String> keys(CollectionAttribute links, List<Object> rows) {
        return rows.stream()
                .flatMap(row -> links.target().key().ofEntity(row).stream())
                .sorted(Key.ORDER)
                .map(Key::text)
                .toList();
    }

    private static RowChange.Kind kind(ChangeNode node) {
        return switch (node.action()) {
            case CREATE -> RowChange.Kind.ADDED;
            case UPDATE, ACT -> RowChange.Kind.CHANGED;
            case LINK -> RowChange.Kind.LINKED;
            case RESTORE -> RowChange.Kind.RESTORED;
            case REMOVE -> {
                if (node.unlinks()) {
                    yield RowChange.Kind.UNLINKED;
                }
                yield node.erases() ? RowChange.Kind.DELETED : RowChange.Kind.MARKED_DELETED;
            }
        };
    }
}
