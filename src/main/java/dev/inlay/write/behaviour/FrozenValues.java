package dev.inlay.write.behaviour;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.RightsQuery;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the derived values of locked rows through one transaction. Their functions are asked before anything is written, and
 * a value is derived again only if what the lock lets through, an action or an excepted part, makes its function answer
 * otherwise. So a note on a paid invoice does not bring in today's tax rate, while a payment does lower its balance.
 */
public final class FrozenValues {

    private final Set<RowId> judged = new HashSet<>();

    /** An answer is empty if the function failed. */
    private final Map<RowId, Map<Behaviour.Derive, Optional<Value>>> answers = new HashMap<>();

    private final Map<RowId, RowRights> locked = new HashMap<>();
    private final Set<RowId> bystanders = new HashSet<>();

    /** For the rows that a change names, and the records that own those. A row counts as it was when it was first met. */
    public void note(SaveContext context, ChangeTrees roots, Map<ChangeNode, RowRights> rights) {
        Registry registry = context.access().registry();
        if (registry.locks().isEmpty() || roots.nodes().stream().noneMatch(ChangeNode::changes)) {
            return;
        }
        roots.tree()
                .filter(node -> !node.creates() && !node.isElement() && judged.add(RowId.of(node)) && !node.deletes())
                .forEach(node ->
                        ask(registry, node.entity(), node.key(), rights.getOrDefault(node, RowRights.UNRESTRICTED)));
        context.owners().locks().held().stream()
                .filter(judged::add)
                .collect(Collectors.groupingBy(RowId::entity, Collectors.mapping(RowId::key, Collectors.toList())))
                .forEach((entity, keys) -> noteOwners(context, entity, keys));
    }

    /** Says whether a row is saved only because something that it reads has changed, which never moves a locked value. */
    public void setBystander(RowId row, boolean bystander) {
        if (bystander && answers.containsKey(row)) {
            bystanders.add(row);
        } else {
            bystanders.remove(row);
        }
    }

    /** Whether a field that nobody has emptied just now is to stay empty. */
    boolean staysEmpty(ChangeNode node, SingularAttribute attribute) {
        return !locked.isEmpty()
                && node.action() == ChangeNode.Action.UPDATE
                && !node.isElement()
                && !node.assignments().containsKey(attribute)
                && locked.getOrDefault(RowId.of(node), RowRights.UNRESTRICTED)
                        .against(attribute.name())
                        .isPresent();
    }

    /** Whether a derived value is to stay as it is stored. */
    boolean keeps(ChangeNode node, Behaviour.Derive derive) {
        if (answers.isEmpty() || node.creates() || node.isElement()) {
            return false;
        }
        RowId row = RowId.of(node);
        Map<Behaviour.Derive, Optional<Value>> before = answers.get(row);
        if (before == null || !before.containsKey(derive)) {
            return false;
        }
        if (bystanders.contains(row)
                || answer(node.source().entity(), derive, node.entity()).equals(before.get(derive))) {
            return true;
        }
        before.remove(derive);
        return false;
    }

    /** Some of the locks of rows that would follow a change to a record above them. */
    static Map<Key, RowRights> ofFollowers(
            SaveContext context, EntityModel entity, Collection<Key> keys, Predicate<RestrictedRows> which) {
        return new RightsQuery(context.queries())
                .of(
                        entity,
                        keys,
                        context.access().registry().locks().of(entity).stream()
                                .filter(which)
                                .toList());
    }

    static boolean isLocked(@Nullable RowRights rights, Behaviour.Derive derive) {
        return rights != null
                && rights.only(Restriction::isLock)
                        .against(derive.field().path())
                        .isPresent();
    }

    private void noteOwners(SaveContext context, EntityModel entity, List<Key> keys) {
        Registry registry = context.access().registry();
        if (registry.sources().stream()
                .noneMatch(source ->
                        source.entity().overlaps(entity) && source.rules().derives())) {
            return;
        }
        Map<Key, RowRights> rights = new RightsQuery(context.queries())
                .of(entity, keys, registry.locks().of(entity));
        rights.values().removeIf(it -> !it.isRestricted());
        for (List<Key> some : Batches.ofKeys(rights.keySet())) {
            context.queries()
                    .entities(entity, Condition.keyIn(some))
                    .forEach((key, row) -> ask(registry, row, key, rights.getOrDefault(key, RowRights.UNRESTRICTED)));
        }
    }

    private void ask(Registry registry, Object row, Key key, RowRights rights) {
        if (!rights.isRestricted()) {
            return;
        }
        EntityModel type = registry.model().entityOf(row);
        locked.put(new RowId(type, key), rights.only(Restriction::isLock));
        registry.sources().stream()
                .filter(source -> type.isA(source.entity()))
                .flatMap(source -> source.rules().all(Behaviour.Derive.class).stream())
                .filter(derive -> isLocked(rights, derive))
                .forEach(derive -> answers.computeIfAbsent(new RowId(type, key), absent -> new HashMap<>())
                        .computeIfAbsent(derive, absent -> answer(type, derive, row)));
    }

    private static Optional<Value> answer(EntityModel type, Behaviour.Derive derive, Object row) {
        SingularAttribute attribute =
                (SingularAttribute) type.path(derive.field().path()).last();
        return ValueGenerator.tentatively(() -> attribute.read(derive.value().apply(row)));
    }
}
