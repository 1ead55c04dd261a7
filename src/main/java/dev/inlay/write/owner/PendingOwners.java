package dev.inlay.write.owner;

import dev.inlay.model.value.Key;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.RowSource;
import dev.inlay.write.behaviour.FrozenValues;
import dev.inlay.write.behaviour.KnownReads;
import dev.inlay.write.history.SaveOrigin;
import dev.inlay.write.pipeline.RowId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The records of one transaction that still have to be saved, because rows of theirs were written by another way. */
public final class PendingOwners {

    /** A record in one of the forms that it has, and what happened to its inlines there. */
    public static final class Owner {
        private final RowSource place;
        private final Key key;
        private final Map<String, Integer> growth = new HashMap<>();
        private final Map<Inline, Set<Key>> written = new LinkedHashMap<>();
        private final Set<String> saves = new HashSet<>();
        private SaveOrigin origin;
        private boolean changed;

        private Owner(RowSource place, Key key, SaveOrigin origin) {
            this.place = place;
            this.key = key;
            this.origin = origin;
        }

        RowSource place() {
            return place;
        }

        RowId row() {
            return new RowId(place.entity(), key);
        }

        /** The last save that reached it. */
        public SaveOrigin origin() {
            return origin;
        }

        /** Whether it counts as changed itself, which a row that it merely shares with others does not bring about. */
        public boolean isChanged() {
            return changed;
        }

        /** The ids of all saves that have reached it. */
        public Set<String> saves() {
            return saves;
        }

        public Set<String> changedInlines() {
            return growth.keySet();
        }

        public int growth(Inline inline) {
            return growth.getOrDefault(inline.name(), 0);
        }

        public Map<Inline, Set<Key>> written() {
            return written;
        }

        void wrote(Inline inline, Key row) {
            written.computeIfAbsent(inline, absent -> new LinkedHashSet<>()).add(row);
        }
    }

    private record Spot(String place, RowId row) {}

    private final OwnerLocks locks;
    private final FrozenValues frozen = new FrozenValues();
    private final KnownReads reads = new KnownReads();
    private final Map<Spot, Owner> pending = new LinkedHashMap<>();
    private final Set<RowId> hooked = new HashSet<>();

    public PendingOwners(InlineGraph graph) {
        this.locks = new OwnerLocks(graph);
    }

    public OwnerLocks locks() {
        return locks;
    }

    public FrozenValues frozen() {
        return frozen;
    }

    public KnownReads reads() {
        return reads;
    }

    /** Whether rows of a record's inline have been written, and the record has yet to be saved for them. */
    public boolean awaits(Inline inline, Key parent) {
        Owner owner = pending.get(
                new Spot(inline.parent().place(), new RowId(inline.parent().entity(), parent)));
        return owner != null && owner.changedInlines().contains(inline.name());
    }

    /** Notes that an inline of a record gained, lost or changed a row. */
    Owner add(Inline inline, Key key, int growth, SaveOrigin origin) {
        Owner owner = add(inline.parent(), key, origin);
        owner.growth.merge(inline.name(), growth, Integer::sum);
        owner.changed |= !inline.isLinked();
        return owner;
    }

    /** Notes that a record is to be derived and checked once more. */
    public Owner add(RowSource place, Key key, SaveOrigin origin) {
        Owner owner = pending.computeIfAbsent(
                new Spot(place.place(), new RowId(place.entity(), key)), absent -> new Owner(place, key, origin));
        owner.origin = origin;
        owner.saves.add(origin.id());
        return owner;
    }

    /** Hooks run once for a row in a transaction. Returns whether this is the first time that it is asked for. */
    boolean claimHooks(RowId row) {
        return hooked.add(row);
    }

    public boolean isEmpty() {
        return pending.isEmpty();
    }

    List<Owner> all() {
        return new ArrayList<>(pending.values());
    }

    /** Takes an owner off the list. What is written from now on can put it there again. */
    void remove(Owner owner) {
        pending.remove(new Spot(owner.place.place(), owner.row()));
    }
}
