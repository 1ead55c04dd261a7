package dev.inlay.write.check;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Referrer;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.Locks;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRights;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Refuses a deletion that would take locked rows along, or take a reference or a link from them. */
public record DeletionLocks(SaveContext context) {

    /** For the rows of an inline whose parent goes. Had that a lock which stops its deletion, it would not. */
    public void checkChildren(ChangeNode blamed, Inline inline, Collection<Key> keys) {
        check(
                blamed,
                inline.entity(),
                keys,
                lock -> !lock.comesThrough(inline)
                        || !lock.inherited()
                                .orElseThrow()
                                .parents()
                                .restriction()
                                .stopsDeletion());
    }

    public void checkCascaded(ChangeNode blamed, EntityModel entity, Collection<Key> keys) {
        check(blamed, entity, keys, lock -> true);
    }

    /** For all that goes because of one row. */
    public void checkDetached(ChangeNode blamed) {
        Locks locks = context.access().registry().locks();
        if (locks.isEmpty()) {
            return;
        }
        Map<EntityModel, List<Key>> going = new LinkedHashMap<>();
        for (Object row : blamed.erased()) {
            EntityModel type = context.model().entityOf(row);
            going.computeIfAbsent(type, absent -> new ArrayList<>())
                    .add(type.key().ofEntity(row).orElseThrow());
        }
        going.forEach((type, keys) -> locks.detachedFrom(type).forEach(referrer -> {
            EntityModel entity = referrer.entity();
            String name = referrer.relation().name();
            List<RestrictedRows> closing = context.access().restrictions().locks(entity, lock -> lock.closes(name));
            if (!closing.isEmpty()) {
                Set<Key> staying = referring(referrer, keys);
                going.forEach((other, gone) ->
                        gone.stream().filter(key -> other.overlaps(entity)).forEach(staying::remove));
                refuse(blamed, staying, new StoredRights(context).of(entity, staying, closing));
            }
        }));
    }

    private Set<Key> referring(Referrer referrer, List<Key> targets) {
        return Batches.ofKeys(targets).stream()
                .map(some -> Condition.related(referrer.relation(), Condition.keyIn(some)))
                .flatMap(refer -> context.queries().keys(referrer.entity(), refer).stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void check(ChangeNode blamed, EntityModel entity, Collection<Key> keys, Predicate<RestrictedRows> which) {
        List<RestrictedRows> locks = context.access().restrictions().locks(entity, Restriction::stopsDeletion).stream()
                .filter(which)
                .toList();
        refuse(blamed, keys, new StoredRights(context).of(entity, keys, locks));
    }

    private void refuse(ChangeNode blamed, Collection<Key> keys, Function<Key, RowRights> rights) {
        keys.stream()
                .flatMap(key -> rights.apply(key).restrictions().stream())
                .findFirst()
                .ifPresent(lock -> context.problems()
                        .add(
                                Problem.Kind.LOCKED,
                                blamed,
                                "",
                                Messages.text("problem.reachesLockedRows", blamed.noun(), lock.message())));
    }
}
