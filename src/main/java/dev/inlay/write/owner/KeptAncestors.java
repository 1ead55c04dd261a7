package dev.inlay.write.owner;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.LargeValues.Reach;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Trigger;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.history.WriteJournal;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/**
 * Lets the writes that add one level of a tree after another share a session, where an eager parent would have each level load
 * all its ancestors again. Those are unchanged, and locked if anything is derived from them. The new rows leave the session, and
 * the next level loads them with whatever the database has added.
 */
public final class KeptAncestors {

    private static final int BATCH = 500;

    private final Session session;
    private final Model model;
    private final OwnerLocks locks;
    private Collection<WriteJournal.Entry> lastSave = List.of();

    /** The kept entities with their collections, which are all that has to be looked at again. */
    private final IdentityHashMap<Object, List<CollectionAttribute>> approved = new IdentityHashMap<>();

    /** Whose rows the session has kept. */
    private @Nullable Resource tree;

    private boolean addsLevel;
    private int kept;

    /** How many entities the session may have before it starts afresh. */
    private int most;

    public KeptAncestors(Session session, Model model, OwnerLocks locks) {
        this.session = session;
        this.model = model;
        this.locks = locks;
    }

    /** Whether the session has nothing but what was kept. */
    public boolean areAlone() {
        return tree != null && count() == kept;
    }

    /**
     * Returns whether a write can begin with them. It must change no stored row, which would have to be loaded under its own lock.
     *
     * @param oneOfMany whether further levels may follow in this transaction
     */
    public boolean begin(Resource resource, List<Change> changes, boolean oneOfMany) {
        EntityModel entity = resource.entity();
        addsLevel = oneOfMany
                && resource.rules().tree().filter(entity::isEager).isPresent()
                && !hasSideEffects(resource)
                && onlyAdd(changes);
        return addsLevel && areAlone() && resource.equals(tree);
    }

    public void saved(WriteJournal journal) {
        lastSave = addsLevel ? journal.entries() : List.of();
    }

    /** The session has been cleared, or may be out of date. */
    public void drop() {
        tree = null;
        approved.clear();
    }

    /** After a write that went through. */
    public void keep(Resource resource) {
        Collection<WriteJournal.Entry> written = lastSave;
        lastSave = List.of();
        if (tree == null) {
            // Twice what had to be loaded, so that loading it again costs no more than the levels in between.
            most = 2 * count() + BATCH;
        }
        boolean keeps = !written.isEmpty()
                && count() > 0
                && count() <= most
                && written.stream().allMatch(entry -> entry.operation() == Operation.ADD)
                && letGoOf(written.stream().map(WriteJournal.Entry::row).collect(Collectors.toSet()));
        if (keeps) {
            tree = resource;
        } else {
            drop();
        }
        kept = count();
    }

    /** Returns whether all other entities can stay. */
    private boolean letGoOf(Set<RowId> added) {
        List<Object> leaving = new ArrayList<>();
        for (Object row : session.getManagedEntities()) {
            List<CollectionAttribute> collections = approved.get(row);
            if (collections == null) {
                EntityModel entity = model.entityOf(row);
                RowId id = new RowId(entity, entity.key().ofEntity(row).orElseThrow());
                if (added.contains(id)) {
                    leaving.add(row);
                    continue;
                }
                if (!Hibernate.isInitialized(row)) {
                    continue;
                }
                if (!mayStay(entity) || (locks.isInTree(id) && !locks.holds(id))) {
                    return false;
                }
                collections = entity.attributes(CollectionAttribute.class);
                approved.put(row, collections);
            }
            // One that is loaded would lack the new rows.
            if (collections.stream()
                    .anyMatch(rows -> Hibernate.isInitialized(rows.accessor().get(row)))) {
                return false;
            }
        }
        int staying = count() - leaving.size();
        leaving.forEach(session::detach);
        // A cascade may have taken along what the others refer to.
        return count() == staying;
    }

    /**
     * Not one whose files count against the heap's budget, nor one that a new row could outdate unnoticed: by the inverse side of a
     * one-to-one, by a formula, or by an attribute that the model does not know, such as a map of its children.
     */
    private static boolean mayStay(EntityModel entity) {
        return !entity.largeValues().any(Reach.WHOLE_ROW)
                && entity.unsupported().isEmpty()
                && entity.attributes(ReferenceAttribute.class).stream()
                        .noneMatch(it -> it.columns().isEmpty())
                && entity.attributes(ValueAttribute.class).stream()
                        .noneMatch(it -> it.columns().isEmpty());
    }

    /** Whether adding a row may change others past the session, by a trigger or by the statements of a hook. */
    private static boolean hasSideEffects(RowSource source) {
        return source.withVariants()
                .anyMatch(type ->
                        !type.entity().automation().on(Trigger.Event.INSERT).isEmpty()
                                || type.rules().all(Behaviour.Hook.class).stream()
                                        .anyMatch(hook -> hook.phase() != Behaviour.Phase.AFTER_COMMIT
                                                && hook.operations().contains(Operation.ADD))
                                || type.form().inlines().stream().anyMatch(KeptAncestors::hasSideEffects));
    }

    private static boolean onlyAdd(List<Change> changes) {
        return changes.stream()
                .allMatch(change -> change instanceof Change.Create
                        && change.children().values().stream().allMatch(KeptAncestors::onlyAdd));
    }

    private int count() {
        return Sessions.entityCount(session);
    }
}
