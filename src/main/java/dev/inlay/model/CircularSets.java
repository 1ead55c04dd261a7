package dev.inlay.model;

import java.lang.reflect.Field;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentSet;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Makes a set usable whose owner hashes it while its members hash their owner, as Lombok's {@code @Data} has them do.
 * Hashing either would never end, so while Inlay writes, such a set holds its members by identity.
 */
final class CircularSets {

    private static final Field MEMBERS = members();
    private static final ClassValue<Map<String, Boolean>> HASHED = new ClassValue<>() {
        @Override
        protected Map<String, Boolean> computeValue(Class<?> owner) {
            return new ConcurrentHashMap<>();
        }
    };

    private CircularSets() {}

    /** Leaves every other collection as it is. */
    static void untangle(CollectionAttribute attribute, Object owner) {
        if (attribute.mappedBy() == null || attribute.accessor().javaType() != Set.class) {
            return;
        }
        EntityModel entity = attribute.to().model().entityOf(owner);
        if (!HASHED.get(entity.javaType()).computeIfAbsent(attribute.name(), name -> hashes(entity, attribute))) {
            return;
        }
        Collection<Object> held = attribute.accessor().collectionOf(owner);
        if (!(held instanceof PersistentSet<Object> stored)) {
            attribute.accessor().set(owner, ByIdentity.of(held));
        } else if (!(ReflectionUtils.getField(MEMBERS, stored) instanceof ByIdentity)) {
            load(attribute, owner, stored);
            ReflectionUtils.setField(MEMBERS, stored, ByIdentity.of(stored));
        }
    }

    /** Loading hashes the members, so the owner lets go of the set meanwhile, and no other owner's is loaded with it. */
    private static void load(CollectionAttribute attribute, Object owner, PersistentSet<Object> stored) {
        LoadQueryInfluencers loading = stored.getSession().getLoadQueryInfluencers();
        int batchSize = loading.getBatchSize();
        attribute.accessor().set(owner, new ByIdentity());
        loading.setBatchSize(1);
        try {
            Hibernate.initialize(stored);
        } finally {
            loading.setBatchSize(batchSize);
            attribute.accessor().set(owner, stored);
        }
    }

    /** Tried on a blank row: its hash follows the set if it differs for two sets that differ in nothing else. */
    private static boolean hashes(EntityModel entity, CollectionAttribute attribute) {
        Object blank = entity.instantiate();
        try {
            attribute.accessor().set(blank, new ByIdentity());
            int first = blank.hashCode();
            attribute.accessor().set(blank, new ByIdentity());
            return first != blank.hashCode();
        } catch (RuntimeException needsAKey) {
            return false;
        }
    }

    private static Field members() {
        Field field = Objects.requireNonNull(ReflectionUtils.findField(PersistentSet.class, "set"));
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    /** Like Hibernate's own bags, it equals only itself. */
    @SuppressWarnings("ReferenceEquality")
    private static final class ByIdentity extends AbstractSet<Object> {
        private final List<Object> members = new ArrayList<>();

        static ByIdentity of(Collection<Object> members) {
            if (members instanceof ByIdentity ready) {
                return ready;
            }
            ByIdentity set = new ByIdentity();
            set.members.addAll(members);
            return set;
        }

        @Override
        public boolean add(Object member) {
            return !contains(member) && members.add(member);
        }

        @Override
        public boolean contains(@Nullable Object member) {
            return members.stream().anyMatch(held -> held == member);
        }

        @Override
        public boolean remove(@Nullable Object member) {
            return members.removeIf(held -> held == member);
        }

        @Override
        public Iterator<Object> iterator() {
            return members.iterator();
        }

        @Override
        public int size() {
            return members.size();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(this);
        }
    }
}
