package dev.inlay.write.behaviour;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.OwnerLink;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.check.RowValidator;
import dev.inlay.write.owner.PendingOwners;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemRelay;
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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The inline rows that a write does not name, but whose derived values and rules may read the record that it changes. Their
 * functions are asked before and after the change, and only a difference counts. So a price that was derived long ago stays,
 * and a rule that a row has broken all along does not stop the save. {@link UnaskedInlines} adds the rows of records that are
 * not changed themselves.
 */
public final class DependentRows {

    /** A row, with what its functions answered last. An answer is empty if the function failed. */
    private record Dependent(
            ChangeNode node, Map<DerivedField, Optional<Value>> derived, Optional<Set<Object>> breaches) {}

    private final SaveContext context;
    private final RowValidator validation;
    private final InlineGraph graph;
    private final List<Dependent> rows = new ArrayList<>();
    private final Set<Object> named = Collections.newSetFromMap(new IdentityHashMap<>());
    private final UnaskedInlines unasked;

    /** The records that are saved for rows which are stored already. */
    private Map<ChangeNode, PendingOwners.Owner> owners = Map.of();

    /** For the functions that failed when they were last asked, and had not before. */
    private final List<Runnable> failing = new ArrayList<>();

    public DependentRows(SaveContext context, RowValidator validation) {
        this.context = context;
        this.validation = validation;
        this.graph = context.access().registry().inlines();
        this.unasked = new UnaskedInlines(context, this::ask);
    }

    /** Before anything is changed. */
    public void read(ChangeTrees roots) {
        roots.tree().filter(ChangeNode::changes).forEach(node -> named.add(node.entity()));
        Map<Inline, Map<Key, ChangeNode>> parents = new LinkedHashMap<>();
        roots.tree()
                .filter(node -> !node.creates() && !node.deletes() && !node.isElement() && node.changes())
                .forEach(node -> owned(node.source().entity()).forEach(inline -> {
                    if (isAffected(inline, node)) {
                        parents.computeIfAbsent(inline, absent -> new HashMap<>())
                                .put(node.key(), node);
                    } else {
                        unasked.add(inline, node, changesRows(node, inline));
                    }
                }));
        parents.forEach((inline, nodes) -> ask(inline, nodes, false));
        unasked.beforeChange(roots);
    }

    /** The same for records whose rows were written by another way. */
    public void read(ChangeTrees roots, Map<ChangeNode, PendingOwners.Owner> owners) {
        this.owners = owners;
        read(roots);
    }

    /** Adds rows that were written by another way, where the options of this inline were not applied to them. */
    public void admit(Inline inline, Map<Key, ChangeNode> parentsOfRows) {
        if (hasFunctions(inline) && !inline.isLinked()) {
            Set<Key> keys = parentsOfRows.keySet();
            rows.removeIf(row -> row.node().source().place().equals(inline.place())
                    && keys.contains(row.node().key()));
            load(inline, keys, Condition::keyIn).forEach((key, entity) -> {
                ChangeNode node = node(
                        inline,
                        key,
                        entity,
                        Optional.ofNullable(parentsOfRows.get(key)).orElseThrow());
                named.add(entity);
                unasked.admit(inline, node);
                rows.add(new Dependent(
                        node, derived(node, field -> Optional.of(field.held(entity))), Optional.of(Set.of())));
            });
        }
    }

    public void forget(Set<Object> erased) {
        rows.removeIf(row -> erased.contains(row.node().entity()));
    }

    UnaskedInlines unasked() {
        return unasked;
    }

    int size() {
        return rows.size();
    }

    /** Derives again what the change has moved, and returns whether that altered any value. */
    boolean follow(ValueGenerator generator, boolean backwards) {
        boolean altered = false;
        failing.clear();
        for (Dependent row : backwards ? present().reversed() : present()) {
            for (var last : row.derived().entrySet()) {
                Behaviour.Derive derive = last.getKey().derive();
                Optional<Value> now = last.getKey().answer(row.node().entity());
                if (now.isEmpty() && last.getValue().isPresent()) {
                    failing.add(() -> generator.generate(row.node(), derive));
                } else if (!now.equals(last.setValue(now))) {
                    altered |= generator.generate(row.node(), derive);
                }
            }
        }
        return altered;
    }

    /** A function may trip over a sibling that has no value yet, so its failure counts only once nothing moves. */
    void raiseFailures() {
        failing.forEach(Runnable::run);
    }

    public void check() {
        for (Dependent row : present()) {
            if (!row.node().assignments().isEmpty()) {
                validation.checkLimits(row.node());
            }
            row.breaches()
                    .ifPresent(before -> validation.breaches(row.node()).forEach((breach, report) -> {
                        if (!before.contains(breach)) {
                            report.run();
                        }
                    }));
        }
    }

    /** Those whose values have followed. */
    public List<ChangeNode> altered() {
        return present().stream()
                .map(Dependent::node)
                .filter(node -> !node.assignments().isEmpty())
                .toList();
    }

    private boolean hasFunctions(Inline inline) {
        return RowValidator.mayReadOtherRows(validation.validator(), inline);
    }

    private boolean changesRows(ChangeNode parent, Inline inline) {
        return hasStoredChanges(parent, inline)
                || Stream.concat(parent.children().keySet().stream(), parent.reordered())
                        .anyMatch(own -> own.name().equals(inline.name()) && parent.changesRowsOf(own));
    }

    /** Whether some of the rows are written already, so that the others can no longer be asked before that. */
    private boolean hasStoredChanges(ChangeNode parent, Inline inline) {
        PendingOwners.Owner owner = owners.get(parent);
        return (owner != null && owner.changedInlines().contains(inline.name()))
                || context.owners().awaits(inline, parent.key());
    }

    private void ask(Inline inline, Map<Key, ChangeNode> parents, boolean tooLate) {
        read(inline, parents, Set.of(), inline.parent().entity(), tooLate);
    }

    private void read(
            Inline inline, Map<Key, ChangeNode> parents, Set<Inline> path, EntityModel written, boolean tooLate) {
        if (path.contains(inline) || !leadsToFunctions(inline, path)) {
            return;
        }
        Map<Key, Object> found = load(inline, parents.keySet(), inline::childrenOf);
        Function<Key, ChangeNode> parentOf = parentOf(inline, parents, found.keySet());
        Map<Key, RowRights> locks =
                FrozenValues.ofFollowers(context, inline.entity(), found.keySet(), lock -> !lock.passes(written));
        Map<Key, ChangeNode> nodes = new HashMap<>();
        found.forEach((key, entity) -> {
            ChangeNode parent = parentOf.apply(key);
            ChangeNode node = node(inline, key, entity, parent);
            nodes.put(key, node);
            if (!named.contains(entity) && hasFunctions(inline)) {
                boolean missed = tooLate || hasStoredChanges(parent, inline);
                var derived = derived(
                        node, field -> context.owners().reads().before(inline, RowId.of(node), entity, field, missed));
                derived.keySet().removeIf(field -> FrozenValues.isLocked(locks.get(key), field.derive()));
                rows.add(new Dependent(
                        node,
                        derived,
                        ValueGenerator.tentatively(
                                () -> Set.copyOf(validation.breaches(node).keySet()))));
            }
        });
        if (!nodes.isEmpty()) {
            further(inline).forEach(next -> read(next, nodes, with(path, inline), written, false));
        }
    }

    private boolean leadsToFunctions(Inline inline, Set<Inline> path) {
        return hasFunctions(inline)
                || (!path.contains(inline)
                        && further(inline).anyMatch(next -> leadsToFunctions(next, with(path, inline))));
    }

    /** The inlines that are nested in this one, and where its rows may change, those of their other forms too. */
    private Stream<Inline> further(Inline inline) {
        boolean mayChange =
                inline.withVariants().anyMatch(variant -> variant.rules().derives());
        return owned(inline.entity())
                .filter(next -> mayChange || next.parent().place().equals(inline.place()));
    }

    private Stream<Inline> owned(EntityModel entity) {
        return graph.below(entity).stream().filter(inline -> !inline.isLinked());
    }

    /** Their parents are locked, which keeps other writers from them. */
    private Map<Key, Object> load(Inline inline, Set<Key> keys, Function<List<Key>, Condition> which) {
        Map<Key, Object> found = new LinkedHashMap<>();
        for (List<Key> some : Batches.ofKeys(keys)) {
            found.putAll(context.queries()
                    .entities(
                            inline.entity(),
                            which.apply(some).and(inline.rules().live())));
        }
        return found;
    }

    private Function<Key, ChangeNode> parentOf(Inline inline, Map<Key, ChangeNode> parents, Collection<Key> keys) {
        ChangeNode any = parents.values().iterator().next();
        Map<Key, List<Key>> owners =
                parents.size() == 1 ? Map.of() : new RowTracer(context.queries()).owners(OwnerLink.of(inline), keys);
        return key ->
                owners.containsKey(key) ? parents.getOrDefault(owners.get(key).getFirst(), any) : any;
    }

    /** Its problems show on the inline, or on the record where the user has no such inline. */
    private ChangeNode node(Inline inline, Key key, Object entity, ChangeNode parent) {
        RowSource source = graph.as(inline, context.model().entityOf(entity));
        boolean inForm =
                parent.role() == ChangeNode.Role.NAMED && context.access().shows(parent.source(), inline.name());
        Access told = context.told();
        Supplier<Optional<String>> label = () -> Optional.ofNullable(Queries.withoutLocks(context.session(), told)
                        .rows(source.rules(), List.of(), Condition.keyIs(key).and(told.listed(source.entity())))
                        .get(key))
                .map(Row::label);
        String field =
                inForm ? inline.name() : parent.relay().map(ProblemRelay::field).orElse("");
        return ChangeNode.unnamed(
                ChangeNode.Role.FOLLOWER,
                source,
                key,
                entity,
                new ProblemRelay(parent.path(), field, label, told.user()));
    }

    /** An action or a hook may have removed some. */
    private List<Dependent> present() {
        return rows.stream()
                .filter(row -> context.session().contains(row.node().entity()))
                .toList();
    }

    private static Map<DerivedField, Optional<Value>> derived(
            ChangeNode node, Function<DerivedField, Optional<Value>> answer) {
        Map<DerivedField, Optional<Value>> answers = new LinkedHashMap<>();
        DerivedField.of(node.source()).forEach(field -> answers.put(field, answer.apply(field)));
        return answers;
    }

    /**
     * A total moves with each of its rows. If that asked the rows that have rows of their own, one line of one order would
     * load all lines of the customer.
     */
    private boolean isAffected(Inline inline, ChangeNode node) {
        RowRules rules = node.source().rules();
        boolean edited = node.action() == ChangeNode.Action.ACT
                || !node.assignments().isEmpty()
                || !node.links().isEmpty();
        boolean workedOut =
                rules.derives() || (node.role() != ChangeNode.Role.FOLLOWER && rules.hasHookBefore(Operation.CHANGE));
        return edited || (workedOut && owned(inline.entity()).findAny().isEmpty());
    }

    private static Set<Inline> with(Set<Inline> path, Inline inline) {
        Set<Inline> longer = new HashSet<>(path);
        longer.add(inline);
        return longer;
    }
}
