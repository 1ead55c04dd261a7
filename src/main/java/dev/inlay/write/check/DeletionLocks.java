package dev.inlay.write.check;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Referrer;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Condition;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Refuses a deletion that would take locked rows along, or take a reference or a link from them. */
public record DeletionLocks(SaveContext context) {

    /** For the rows of an inline whose parent goes. Had that a lock which stops its deletion, it would not. */
    public void checkChildren(ChangeNode blamed, Inline inline, Collection<Key> keys) {
        check(blamed, inline.entity(), keys, ofChildren(inline));
    }

    public boolean allowChildren(Inline inline, Collection<Key> keys) {
        return stopping(inline.entity(), keys, ofChildren(inline)).isEmpty();
    }

    public boolean allowCascaded(EntityModel entity, Collection<Key> keys) {
        return stopping(entity, keys, lock -> true).isEmpty();
    }

    public void checkCascaded(ChangeNode blamed, EntityModel entity, Collection<Key> keys) {
        check(blamed, entity, keys, lock -> true);
    }

    /** For all that goes because of one row. */
    public void checkDetached(ChangeNode blamed) {
        if (context.access().registry().locks().isEmpty()) {
            return;
        }
        Map<EntityModel, Set<Key>> going = new LinkedHashMap<>();
        for (Object row : blamed.erased()) {
            EntityModel type = context.model().entityOf(row);
            going.computeIfAbsent(type, absent -> new LinkedHashSet<>())
                    .add(type.key().ofEntity(row).orElseThrow());
        }
        detaching(going).forEach(lock -> refuse(blamed, lock));
    }

    /** The locks of rows that stay, and would lose a reference or a link to those that go. */
    List<Restriction> detaching(Map<EntityModel, Set<Key>> going) {
        List<Restriction> found = new ArrayList<>();
        going.forEach((type, keys) -> context.access()
                .registry()
                .locks()
                .detachedFrom(type)
                .forEach(referrer -> {
                    EntityModel entity = referrer.entity();
                    String name = referrer.relation().name();
                    List<RestrictedRows> closing =
                            context.access().restrictions().locks(entity, lock -> lock.closes(name));
                    if (!closing.isEmpty()) {
                        Set<Key> staying = referring(referrer, keys);
                        going.forEach((other, gone) -> gone.stream()
                                .filter(key -> other.overlaps(entity))
                                .forEach(staying::remove));
                        first(entity, staying, closing).ifPresent(found::add);
                    }
                }));
        return found;
    }

    /** A lock that keeps one of some rows from being deleted. */
    Optional<Restriction> stopping(EntityModel entity, Collection<Key> keys, Predicate<RestrictedRows> which) {
        return first(
                entity,
                keys,
                context.access().restrictions().locks(entity, Restriction::stopsDeletion).stream()
                        .filter(which)
                        .toList());
    }

    private static Predicate<RestrictedRows> ofChildren(Inline inline) {
        return lock -> !lock.comesThrough(inline)
                || !lock.inherited().orElseThrow().parents().restriction().stopsDeletion();
    }

    private Set<Key> referring(Referrer referrer, Set<Key> targets) {
        return Batches.ofKeys(targets).stream()
                .map(some -> Condition.related(referrer.relation(), Condition.keyIn(some)))
                .flatMap(refer -> context.queries().keys(referrer.entity(), refer).stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void check(ChangeNode blamed, EntityModel entity, Collection<Key> keys, Predicate<RestrictedRows> which) {
        stopping(entity, keys, which).ifPresent(lock -> refuse(blamed, lock));
    }

    private Optional<Restriction> first(EntityModel entity, Collection<Key> keys, List<RestrictedRows> locks) {
        Function<Key, RowRights> rights = new StoredRights(context).of(entity, keys, locks);
        return keys.stream()
                .flatMap(key -> rights.apply(key).restrictions().stream())
                .findFirst();
    }

    private void refuse(ChangeNode blamed, Restriction lock) {
        context.problems()
                .add(
                        Problem.Kind.LOCKED,
                        blamed,
                        "",
                        Messages.text("problem.reachesLockedRows", blamed.noun(), lock.message()));
    }
}
