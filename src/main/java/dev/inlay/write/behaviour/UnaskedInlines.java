package dev.inlay.write.behaviour;

import dev.inlay.model.Accessor;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.Slice;
import dev.inlay.read.sql.Ordering;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * The inlines whose rows {@link DependentRows} leaves unloaded, as their record is not edited. It tries their functions on the rows
 * that are saved, and has the others asked only if those turn out to read a sibling, or a parent whose derived values move.
 */
final class UnaskedInlines {

    interface Asker {
        /** It is too late if rows have been edited, so that the functions no longer answer as before the change. */
        void ask(Inline inline, Map<Key, ChangeNode> parents, boolean tooLate);
    }

    /** A record, with what its derived fields held before the change. */
    private record Parent(ChangeNode node, boolean rowsChange, Map<DerivedField, Optional<Object>> derived) {

        boolean hasMoved() {
            return derived.entrySet().stream()
                    .anyMatch(old -> !ValueGenerator.isSame(
                            old.getKey().attribute(), old.getValue(), value(old.getKey(), node)));
        }

        /** Puts those values back, until the results are run. */
        Stream<Runnable> rewind() {
            return derived.entrySet().stream().map(old -> {
                Accessor field = old.getKey().attribute().accessor();
                Object now = field.get(node.entity());
                put(field, old.getValue().orElse(null));
                return () -> put(field, now);
            });
        }

        /** A setter may refuse the old value, or take it for a change. */
        private void put(Accessor field, @Nullable Object value) {
            if (field instanceof Accessor.Direct direct) {
                direct.property().setAsLoaded(node.entity(), value);
            } else {
                field.set(node.entity(), value);
            }
        }
    }

    private final SaveContext context;
    private final InlineGraph graph;
    private final KnownReads reads;
    private final Asker asker;
    private final Map<Inline, Map<ChangeNode, Parent>> unasked = new LinkedHashMap<>();

    /** The rows that changes name, under each inline with derived fields that they are in. */
    private final MultiValueMap<Inline, ChangeNode> saved = new LinkedMultiValueMap<>();

    private final MultiValueMap<Inline, ChangeNode> admitted = new LinkedMultiValueMap<>();
    private final Map<EntityModel, List<Inline>> deriving = new HashMap<>();
    private final Set<Inline> noted = new HashSet<>();
    private final Set<Inline> sampled = new HashSet<>();

    UnaskedInlines(SaveContext context, Asker asker) {
        this.context = context;
        this.graph = context.access().registry().inlines();
        this.reads = context.owners().reads();
        this.asker = asker;
    }

    void add(Inline inline, ChangeNode parent, boolean rowsChange) {
        if (mayReadOthers(inline)) {
            Map<DerivedField, Optional<Object>> derived = new LinkedHashMap<>();
            DerivedField.of(parent.source()).forEach(field -> derived.put(field, value(field, parent)));
            unasked.computeIfAbsent(inline, absent -> new LinkedHashMap<>())
                    .put(parent, new Parent(parent, rowsChange, derived));
        }
    }

    /** For a row that was written by another way. */
    void admit(Inline inline, ChangeNode row) {
        if (unasked.containsKey(inline)) {
            admitted.add(inline, row);
        }
    }

    /** Stored rows tell what their functions read before anything is changed. */
    void beforeChange(ChangeTrees roots) {
        roots.tree().forEach(node -> inlinesOf(node).forEach(inline -> saved.add(inline, node)));
        saved.forEach((inline, rows) -> rows.stream()
                .filter(row -> !row.creates() && (!isSavedIn(inline, row) || isUnasked(inline, row)))
                .forEach(row -> tryOn(inline, row.entity())));
        unasked.forEach((inline, parents) -> parents.keySet().stream()
                .filter(parent -> parent.reordered().anyMatch(it -> it.name().equals(inline.name())))
                .flatMap(parent -> members(inline, parent.entity()))
                .forEach(row -> tryOn(inline, row)));
        askThoseDue(false);
        noteSiblings(false);
    }

    /** A new row can tell only once it has its values. */
    void tryOn(ChangeNode row) {
        inlinesOf(row).forEach(inline -> tryOn(inline, row.entity()));
    }

    boolean readsSiblings(ChangeNode row) {
        return inlinesOf(row).stream().anyMatch(reads::readsSiblings);
    }

    /** Once the named rows have their values. */
    void catchUp() {
        noteSiblings(true);
    }

    /** Returns whether more rows have been asked, which have yet to follow. */
    boolean afterFollowing() {
        admitted.forEach((inline, rows) -> rows.forEach(row -> tryOn(inline, row.entity())));
        admitted.clear();
        unasked.forEach((inline, parents) -> {
            if (!reads.wasTried(inline)
                    && parents.values().stream().anyMatch(it -> it.rowsChange() || it.hasMoved())
                    && sampled.add(inline)) {
                tryOnAny(inline, parents.keySet());
            }
        });
        return askThoseDue(true);
    }

    private boolean askThoseDue(boolean changed) {
        boolean any = false;
        for (var each : unasked.entrySet()) {
            Inline inline = each.getKey();
            List<Parent> due = each.getValue().values().stream()
                    .filter(parent -> (parent.rowsChange() && reads.readsSiblings(inline))
                            || (reads.readsParent(inline) && parent.hasMoved()))
                    .toList();
            if (due.isEmpty()) {
                continue;
            }
            any = true;
            Map<Key, ChangeNode> nodes = new HashMap<>();
            List<Runnable> undo = new ArrayList<>();
            Set<Object> arrivals = changed ? arrivals(inline) : Set.of();
            for (Parent parent : due) {
                each.getValue().remove(parent.node());
                nodes.put(parent.node().key(), parent.node());
                if (parent.hasMoved()) {
                    parent.rewind().forEach(undo::add);
                }
                if (!arrivals.isEmpty()) {
                    undo.addAll(new FunctionProbe(inline).hide(parent.node().entity(), arrivals));
                }
            }
            FunctionProbe.during(undo, () -> {
                asker.ask(inline, nodes, changed && !onlyGainsRows(inline));
                return nodes;
            });
        }
        return any;
    }

    /** The siblings of a row that is saved on its own follow when its parent is saved, and it is then too late to ask them. */
    private void noteSiblings(boolean changed) {
        saved.forEach((inline, rows) -> {
            if (!context.stores()
                    || !reads.readsSiblings(inline)
                    || !noted.add(inline)
                    || (changed && !onlyGainsRows(inline))) {
                return;
            }
            FunctionProbe probe = new FunctionProbe(inline);
            Set<Object> arrivals = changed ? arrivals(inline) : Set.of();
            Set<Object> parents = Collections.newSetFromMap(new IdentityHashMap<>());
            rows.stream()
                    .filter(row -> !isSavedIn(inline, row))
                    .flatMap(row -> Stream.concat(
                            Stream.ofNullable(probe.parentOf(row.entity())), newParent(inline, row).stream()))
                    .map(Hibernate::unproxy)
                    .filter(parent -> context.session().contains(parent) && parents.add(parent))
                    .filter(parent ->
                            !context.owners().awaits(inline, idOf(parent).key()))
                    .forEach(parent -> FunctionProbe.during(changed ? probe.hide(parent, arrivals) : List.of(), () -> {
                        members(inline, parent)
                                .forEach(row -> DerivedField.of(sourceOf(inline, row))
                                        .forEach(field -> reads.before(inline, idOf(row), row, field, false)));
                        return parent;
                    }));
        });
    }

    /** Where no saved row can tell, as when a cascade has deleted it or the parent's values move with another inline. */
    private void tryOnAny(Inline inline, Collection<ChangeNode> parents) {
        Condition theirs = inline.childrenOf(
                        parents.stream().map(ChangeNode::key).toList())
                .and(inline.rules().live());
        List<Key> first = context.queries().keys(inline.entity(), theirs, Ordering.BY_KEY, Slice.first(1));
        context.queries()
                .entities(inline.entity(), Condition.keyIn(first))
                .values()
                .forEach(row -> tryOn(inline, row));
    }

    private void tryOn(Inline inline, Object row) {
        reads.tryOn(graph, inline, sourceOf(inline, row), row);
    }

    private Set<Object> arrivals(Inline inline) {
        Set<Object> rows = Collections.newSetFromMap(new IdentityHashMap<>());
        saved.getOrDefault(inline, List.of()).stream()
                .filter(ChangeNode::creates)
                .forEach(row -> rows.add(row.entity()));
        return rows;
    }

    private boolean onlyGainsRows(Inline inline) {
        return saved.getOrDefault(inline, List.of()).stream().allMatch(ChangeNode::creates);
    }

    private boolean isUnasked(Inline inline, ChangeNode row) {
        return unasked.getOrDefault(inline, Map.of()).containsKey(row.parent().orElseThrow());
    }

    private List<Inline> inlinesOf(ChangeNode row) {
        return row.role() != ChangeNode.Role.NAMED || row.isElement() || !row.changes()
                ? List.of()
                : deriving.computeIfAbsent(
                        row.source().entity(),
                        entity -> graph.above(entity).stream()
                                .filter(inline -> entity.isA(inline.entity()) && mayReadOthers(inline))
                                .toList());
    }

    private Stream<Object> members(Inline inline, Object parent) {
        return new FunctionProbe(inline)
                .collectionsOf(parent).stream()
                        .flatMap(rows -> new ArrayList<>(rows).stream())
                        .map(Hibernate::unproxy)
                        .filter(row -> inline.entity().javaType().isInstance(row)
                                && context.session().contains(row));
    }

    private RowSource sourceOf(Inline inline, Object row) {
        return graph.as(inline, context.model().entityOf(row));
    }

    private RowId idOf(Object row) {
        EntityModel entity = context.model().entityOf(row);
        return new RowId(entity, entity.key().ofEntity(row).orElseThrow());
    }

    /** Whether the row is saved together with the record that has this inline, in whichever of its forms. */
    private static boolean isSavedIn(Inline inline, ChangeNode row) {
        return row.inline()
                .filter(own -> own.name().equals(inline.name())
                        && own.parent().entity().overlaps(inline.parent().entity()))
                .isPresent();
    }

    private static Optional<Object> newParent(Inline inline, ChangeNode row) {
        return row.assignments().entrySet().stream()
                .filter(given -> inline.ownership().isToParent(given.getKey()))
                .flatMap(given -> given.getValue().stream())
                .findFirst();
    }

    private static boolean mayReadOthers(Inline inline) {
        return !inline.isLinked()
                && inline.ownership().toParent().isPresent()
                && inline.withVariants().anyMatch(variant -> variant.rules().derives());
    }

    private static Optional<Object> value(DerivedField field, ChangeNode row) {
        return Optional.ofNullable(field.attribute().accessor().get(row.entity()));
    }
}
