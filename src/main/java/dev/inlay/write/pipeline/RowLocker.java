package dev.inlay.write.pipeline;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem.Kind;
import dev.inlay.write.pipeline.ChangeNode.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** The first step of a write: builds the tree of nodes, and locks each stored row through its parent and the scope. */
record RowLocker(SaveContext context) {

    void load(Resource resource, ChangeTrees roots) {
        Map<Boolean, List<ChangeNode>> restoring =
                roots.nodes().stream().collect(Collectors.partitioningBy(root -> root.action() == Action.RESTORE));
        restoring.forEach((restores, nodes) -> bind(
                nodes,
                resource,
                lock(
                        nodes,
                        resource,
                        restores
                                ? context.access().deletedRows(resource)
                                : context.access().rows(resource))));
        context.problems().refuseIfAny();
        descend(roots.nodes());
        context.problems().refuseIfAny();
    }

    static String forbidden(Operation operation, ChangeNode node) {
        String rows = Messages.inSentence(node.source().pluralLabel());
        return switch (operation) {
            case VIEW -> Messages.text("problem.mayNotView", rows);
            case ADD -> Messages.text("problem.mayNotAdd", rows);
            case CHANGE -> Messages.text("problem.mayNotChange", rows);
            case DELETE -> Messages.text("problem.mayNotDelete", rows);
            case IMPORT -> Messages.text("problem.mayNotImport", rows);
            case EXPORT -> Messages.text("problem.mayNotExport", rows);
        };
    }

    /** Goes down a level at a time, so that the rows below many parents are locked together. */
    private void descend(List<ChangeNode> parents) {
        MultiValueMap<Inline, ChangeNode> level = new LinkedMultiValueMap<>();
        for (ChangeNode parent : parents) {
            parent.change().children().forEach((name, changes) -> addChildren(parent, name, changes));
            parent.children().keySet().forEach(inline -> level.add(inline, parent));
        }
        level.forEach((inline, owners) -> {
            Function<ChangeNode, Map<Key, ?>> stored = stored(owners, inline);
            List<ChangeNode> bound = new ArrayList<>();
            owners.forEach(parent -> bound.addAll(bind(parent.children(inline), inline, stored.apply(parent))));
            descend(bound);
        });
    }

    private void addChildren(ChangeNode parent, String name, List<Change> changes) {
        Optional<Inline> inline = parent.source()
                .form()
                .inline(name)
                .filter(it -> context.access().may(Operation.VIEW, it));
        if (inline.isEmpty()) {
            context.problems().invalid(parent, name, Messages.text("problem.noInline"));
            return;
        }
        List<ChangeNode> nodes = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            if (!(changes.get(i) instanceof Change.Reorder)) {
                nodes.add(new ChangeNode(
                        changes.get(i),
                        inline.get(),
                        parent,
                        parent.path().then(name).at(i)));
            }
        }
        parent.children().put(inline.get(), nodes);
    }

    /** For each parent, the rows that its nodes name, among those that are its own. */
    private Function<ChangeNode, Map<Key, ?>> stored(List<ChangeNode> parents, Inline inline) {
        if (inline.ownership() instanceof Ownership.Elements elements) {
            return parent -> elements.attribute().elements(parent.entity());
        }
        if (inline.isLinked()) {
            return linked(parents, inline);
        }
        Optional<ReferenceAttribute> toParent = inline.ownership().foreignKey();
        if (toParent.isEmpty() || parents.size() == 1) {
            return parent -> lockChildren(List.of(parent), inline, node -> true);
        }
        Map<String, Map<Key, Object>> byParent = new HashMap<>();
        lockChildren(parents, inline, node -> true)
                .forEach((key, row) -> byParent.computeIfAbsent(
                                toParent.get()
                                        .read(toParent.get().accessor().get(row))
                                        .text(),
                                absent -> new HashMap<>())
                        .put(key, row));
        return parent -> parent.namedKey().map(key -> byParent.get(key.text())).orElse(Map.of());
    }

    /** Only a many-to-many can take in a row from elsewhere, and then any row that is in scope. */
    private Function<ChangeNode, Map<Key, ?>> linked(List<ChangeNode> parents, Inline inline) {
        Predicate<ChangeNode> links = node -> node.action() == Action.LINK;
        Map<Key, Object> offered = new HashMap<>();
        Batches.ofKeys(parents.stream()
                        .flatMap(parent -> parent.children(inline).stream())
                        .filter(links)
                        .toList())
                .forEach(some ->
                        offered.putAll(lock(some, inline, context.access().choices(inline.entity()))));
        return parent -> {
            Map<Key, Object> stored = new HashMap<>();
            List<ChangeNode> nodes = parent.children(inline);
            nodes.stream()
                    .filter(links)
                    .flatMap(node -> node.namedKey().stream())
                    .forEach(key -> Optional.ofNullable(offered.get(key)).ifPresent(row -> stored.put(key, row)));
            nodes.stream()
                    .filter(links.negate())
                    .flatMap(node -> node.namedKey().stream())
                    .forEach(stored::remove);
            stored.putAll(lockChildren(List.of(parent), inline, links.negate()));
            return stored;
        };
    }

    private Map<Key, Object> lockChildren(List<ChangeNode> parents, Inline inline, Predicate<ChangeNode> wanted) {
        Condition theirs = inline.childrenOf(
                parents.stream().flatMap(parent -> parent.namedKey().stream()).toList());
        return lock(
                parents.stream()
                        .flatMap(parent -> parent.children(inline).stream())
                        .filter(wanted)
                        .toList(),
                inline,
                theirs.and(context.access().liveRows(inline.entity())));
    }

    private Map<Key, Object> lock(List<ChangeNode> nodes, RowSource source, Condition among) {
        List<Key> keys =
                nodes.stream().flatMap(node -> node.namedKey().stream()).toList();
        Condition named = Condition.keyIn(keys).and(among);
        return new HashMap<>(
                isFixed(source)
                        ? context.queries().entities(source.entity(), named)
                        : context.queries().lock(source.entity(), named));
    }

    /** Nothing can happen to such rows, and a database may refuse to lock them, as it does those of a grouped view. */
    private boolean isFixed(RowSource source) {
        return source instanceof Resource
                && !source.entity().isMutable()
                && !context.access().may(Operation.DELETE, source)
                && source.form().inlines().isEmpty();
    }

    /** Gives each node its entity, and returns those that have one. */
    private List<ChangeNode> bind(List<ChangeNode> nodes, RowSource source, Map<Key, ?> stored) {
        ProblemCollector problems = context.problems();
        Set<Key> named = new HashSet<>();
        List<ChangeNode> bound = new ArrayList<>();
        for (ChangeNode node : nodes) {
            Key key = node.namedKey().orElse(null);
            Object entity = key == null ? null : stored.get(key);
            if (key != null && entity == null) {
                problems.add(
                        Kind.NOT_FOUND,
                        node,
                        "",
                        node.isElement()
                                ? Messages.text("problem.elementGone", node.noun())
                                : Messages.text("problem.gone", node.noun()));
            } else if (key != null && !named.add(key)) {
                problems.invalid(node, "", Messages.text("problem.namedTwice"));
            } else if (giveEntity(node, source, entity)) {
                // Judged for the row's own type, which may have an Admin where the inline's type has none.
                lackingRight(node, node.source())
                        .ifPresentOrElse(
                                operation -> problems.forbidden(node, forbidden(operation, node)),
                                () -> bound.add(node));
            }
        }
        return bound;
    }

    /** The right to change is asked for later, and only if anything does change. */
    private Optional<Operation> lackingRight(ChangeNode node, RowSource source) {
        Access access = context.access();
        return switch (node.action()) {
            case UPDATE -> Optional.empty();
            case CREATE -> Optional.of(Operation.ADD).filter(it -> !access.may(it, source));
            case LINK ->
                Optional.of(Operation.ADD).filter(it -> !(source instanceof Inline inline && access.mayLink(inline)));
            case REMOVE -> Optional.of(Operation.DELETE).filter(it -> !access.may(it, source));
            case ACT ->
                Optional.of(Operation.CHANGE)
                        .filter(it -> !(source instanceof Resource resource && access.mayChangeOrAct(resource)));
            case RESTORE -> Optional.of(Operation.DELETE).filter(it -> source instanceof Inline);
        };
    }

    private boolean giveEntity(ChangeNode node, RowSource source, @Nullable Object stored) {
        if (stored != null) {
            node.bind(
                    stored, node.isElement() ? source.entity() : context.model().entityOf(stored));
            return true;
        }
        EntityModel type = ((Change.Create) node.change()).type().orElse(source.entity());
        if (type.isAbstract() || !source.as(type).entity().equals(type)) {
            context.problems().invalid(node, "", Messages.text("problem.whichKind", node.noun()));
            return false;
        }
        node.bind(type.instantiate(), type);
        return true;
    }
}
