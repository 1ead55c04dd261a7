package dev.inlay.write.approval;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.EntityFacts;
import dev.inlay.registry.access.Truth;
import dev.inlay.registry.approval.ApprovalRule;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.SaveContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** What the rows of a rehearsal held before their edits, and what is different in them afterwards. */
public final class RehearsedValues {

    private final SaveContext context;
    private final Map<ChangeNode, Map<SingularAttribute, Value>> before = new HashMap<>();

    public RehearsedValues(SaveContext context) {
        this.context = context;
    }

    /** Once the edits are checked, and before any is made. A file or a lazy value counts only if it is edited. */
    public void noteBefore(ChangeTrees roots) {
        noteBefore(roots.tree());
    }

    void noteBefore(Stream<ChangeNode> nodes) {
        nodes.filter(ChangeNode::changes).forEach(node -> {
            Map<SingularAttribute, Value> values = new LinkedHashMap<>();
            EntityModel entity = node.source().entity();
            for (SingularAttribute attribute : entity.attributes(SingularAttribute.class)) {
                boolean cheap = !(attribute instanceof ValueAttribute value
                                && value.type().kind() == ValueType.Kind.FILE)
                        && (entity.isElement() || !attribute.columns().isEmpty())
                        && Hibernate.isPropertyInitialized(
                                node.entity(), attribute.name().split("\\.", 2)[0]);
                if (!entity.isVersion(attribute) && (cheap || node.assignments().containsKey(attribute))) {
                    values.put(attribute, now(node, attribute));
                }
            }
            before.put(node, values);
        });
    }

    /** For each top row that a rule is known to hold, the roles that have to approve it. What only SQL can tell is left out. */
    public Map<ChangeNode, Set<String>> roles(ChangeTrees roots) {
        Map<ChangeNode, Set<String>> roles = new HashMap<>();
        if (before.isEmpty()) {
            return roles;
        }
        BiConsumer<ChangeNode, ApprovalRule> note = (root, rule) ->
                roles.computeIfAbsent(root, absent -> new TreeSet<>()).add(rule.role());
        StoredRowRules stored = new StoredRowRules(context);
        stored.matches(roots).forEach(match -> note.accept(match.root(), match.rule()));
        for (ChangeNode root : roots.nodes()) {
            root.tree()
                    .filter(node -> !node.deletes() && node.changes())
                    .forEach(node -> stored.rules(node.source().entity()).stream()
                            .filter(rule -> holds(rule, node))
                            .forEach(rule -> note.accept(root, rule)));
        }
        return roles;
    }

    /** In the order of the attributes. For a new row, that is what it starts with. */
    Map<SingularAttribute, Value> before(ChangeNode node) {
        return before.getOrDefault(node, Map.of());
    }

    static Value now(ChangeNode node, SingularAttribute attribute) {
        return attribute.read(attribute.accessor().get(node.entity()));
    }

    /** The names of a row's many-to-manys and inlines that change. */
    static Stream<String> changedCollections(ChangeNode node) {
        return Stream.concat(
                node.links().keySet().stream().map(CollectionAttribute::name),
                node.children().keySet().stream().filter(node::changesRowsOf).map(Inline::name));
    }

    private boolean holds(ApprovalRule rule, ChangeNode node) {
        return rule.concerns(node.creates() ? Operation.ADD : Operation.CHANGE, changed(node))
                && (!rule.isConditional()
                        || EntityFacts.of(rule.entity(), node.entity()).apply(rule.rows()) == Truth.TRUE);
    }

    /** In a new row, what the declaration fills in by default is no change. */
    Set<String> changed(ChangeNode node) {
        Set<String> names = changedCollections(node).collect(Collectors.toCollection(HashSet::new));
        before(node).forEach((attribute, old) -> {
            boolean byDefault = node.creates()
                    && !node.editedFields().contains(attribute.name())
                    && node.source()
                            .rules()
                            .generating(attribute.name())
                            .anyMatch(it -> !(it instanceof Behaviour.Derive));
            if (!byDefault && !old.equals(now(node, attribute))) {
                names.add(attribute.name());
            }
        });
        return names;
    }
}
