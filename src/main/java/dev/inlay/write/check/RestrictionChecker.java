package dev.inlay.write.check;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRestrictions;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Judges the rows of a change by their stored state: by their locks, and by the conditions on what the user is allowed. */
public final class RestrictionChecker {

    private record Refused(ChangeNode node, String field, Restriction restriction) {}

    private final SaveContext context;
    private final RowRestrictions restrictions;
    private final Map<ChangeNode, RowRights> rights = new HashMap<>();
    private final List<Refused> refused = new ArrayList<>();
    private final NeighbourLocks neighbours;

    public RestrictionChecker(SaveContext context) {
        this.context = context;
        this.restrictions = context.access().restrictions();
        this.neighbours = new NeighbourLocks(context);
    }

    /** Once the edits are known, and before any is made. Returns what holds for each stored row, whomever it binds. */
    public Map<ChangeNode, RowRights> check(ChangeTrees roots) {
        SaveContext.bySource(roots.tree().filter(node -> !node.creates() && !node.isElement()))
                .forEach(this::read);
        roots.nodes().forEach(root -> check(root, RowRights.UNRESTRICTED));

        report();
        neighbours.readFormerParents();
        new OrphanChecker(context).check(roots);
        return rights;
    }

    /** For a row that has been checked. */
    public boolean leaveOpen(ChangeNode node, String field) {
        return node.creates()
                || binding(node, rights.getOrDefault(node, RowRights.UNRESTRICTED))
                        .against(field)
                        .isEmpty();
    }

    /** What only the flushed rows can tell, such as the state of a new one. */
    public void checkStored(List<ChangeNode> stored) {
        SaveContext.bySource(stored.stream().filter(ChangeNode::creates)).forEach(this::checkAdded);
        stored.stream()
                .filter(node -> node.action() == ChangeNode.Action.UPDATE)
                .forEach(this::checkNumbers);
        neighbours.noteMoves();
        report();
    }

    /** A lock may let a row move to another group, but not take a new number there. */
    private void checkNumbers(ChangeNode node) {
        if (!rights.containsKey(node)) {
            return;
        }
        RowRules rules = node.source().rules();
        for (Behaviour.Numbering numbering : rules.all(Behaviour.Numbering.class)) {
            String group = rules.path(numbering.group()).first().name();
            binding(node, rights.get(node))
                    .against(numbering.field().path())
                    .filter(lock -> node.assignments().containsKey(rules.value(numbering.field())))
                    .ifPresent(lock -> refused.add(new Refused(node, node.edits(group) ? group : "", lock)));
        }
    }

    /** A row that cannot be read meets no condition. */
    private void checkAdded(RowSource source, List<ChangeNode> nodes) {
        Condition allowed = restrictions.allowed(Operation.ADD, source);
        if (allowed != Condition.Constant.ALWAYS) {
            Set<ChangeNode> meeting = Set.copyOf(context.meeting(source.entity(), nodes, allowed));
            nodes.stream()
                    .filter(node -> !meeting.contains(node))
                    .forEach(node ->
                            context.problems().forbidden(node, Messages.text("problem.mayNotAddThis", node.noun())));
        }
    }

    /** What a row has from the parent that it is saved under takes no statement of its own. */
    private void read(RowSource source, List<ChangeNode> nodes) {
        List<RestrictedRows> tested = Stream.concat(
                        context.access().registry().locks().of(source.entity()).stream(),
                        restrictions.unallowed(source).stream())
                .filter(it -> !(source instanceof Inline inline && it.comesThrough(inline)))
                .toList();
        if (!tested.isEmpty()) {
            Function<Key, RowRights> stored = new StoredRights(context)
                    .ofHeld(source.entity(), nodes.stream().map(ChangeNode::key).toList(), tested);
            nodes.forEach(node -> rights.put(node, stored.apply(node.key())));
        }
    }

    private void check(ChangeNode node, RowRights inherited) {
        RowRights all = inherited.and(rights.getOrDefault(node, RowRights.UNRESTRICTED));
        if (all.isRestricted()) {
            rights.put(node, all);
        }
        RowRights binding = binding(node, all);
        Optional<Restriction> whole = switch (node.action()) {
            case CREATE, LINK -> binding(node, inherited).againstDeletion();
            case REMOVE, RESTORE -> (node.unlinks() ? binding(node, inherited) : binding).againstDeletion();
            case ACT -> againstAction(node, binding);
            case UPDATE -> Optional.empty();
        };
        if (whole.isPresent()) {
            refused.add(new Refused(node, "", whole.get()));
            return;
        }
        if (binding.isRestricted()) {
            checkEdits(node, binding);
        }
        neighbours.note(node);
        node.children().forEach((inline, rows) -> {
            RowRights below = all.below(inline.name());
            rows.forEach(row -> check(row, below));
        });
    }

    private void checkEdits(ChangeNode node, RowRights binding) {
        Stream.concat(node.editedFields().stream(), node.reordered().map(Inline::name))
                .forEach(name -> binding.against(name).ifPresent(it -> refused.add(new Refused(node, name, it))));
        node.inline()
                .ifPresent(inline -> inline.position()
                        .map(ValueAttribute::name)
                        .filter(position -> !node.editedFields().contains(position)
                                && node.assignments().keySet().stream()
                                        .anyMatch(it -> it.name().equals(position)))
                        .flatMap(binding::against)
                        .ifPresent(it -> refused.add(new Refused(node.parent().orElseThrow(), inline.name(), it))));
    }

    /** No lock stops an action. It needs the right to change this very row, unless it is granted. */
    private Optional<Restriction> againstAction(ChangeNode node, RowRights binding) {
        boolean granted = node.source() instanceof Resource resource
                && node.change() instanceof Change.Act act
                && resource.action(act.action())
                        .filter(action -> context.access().isGrantee(resource, action))
                        .isPresent();
        return binding.restrictions().stream()
                .filter(restriction -> !granted && restriction.kind() == Restriction.Kind.NO_CHANGE)
                .findFirst();
    }

    private RowRights binding(ChangeNode node, RowRights all) {
        return all.only(restriction -> binds(restriction, node));
    }

    private boolean binds(Restriction restriction, ChangeNode node) {
        return restriction.binds(context.access().named().writer(node.source().entity()))
                || node.parent().filter(parent -> binds(restriction, parent)).isPresent();
    }

    /** A conflict or a wrong value in the same record is beside the point, as settling it would not help. */
    private void report() {
        neighbours.resolve((node, field, lock) -> refused.add(new Refused(node, field, lock)));
        context.problems()
                .withdraw(
                        refused.stream()
                                .map(it -> root(it.node()))
                                .distinct()
                                .flatMap(ChangeNode::tree)
                                .toList(),
                        Set.of(Problem.Kind.CONFLICT, Problem.Kind.INVALID));
        for (Refused it : refused) {
            if (it.restriction().isLock()) {
                context.problems()
                        .add(
                                Problem.Kind.LOCKED,
                                it.node(),
                                it.field(),
                                it.restriction().message());
            } else {
                context.problems().forbidden(it.node(), it.restriction().message());
            }
        }
    }

    private static ChangeNode root(ChangeNode node) {
        return node.parent().map(RestrictionChecker::root).orElse(node);
    }
}
