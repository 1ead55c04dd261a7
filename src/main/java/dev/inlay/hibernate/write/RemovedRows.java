package dev.inlay.hibernate.write;

import static org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer.UNFETCHED_PROPERTY;

import dev.inlay.hibernate.Sessions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a flush has yet to delete, and those among them to which none of the others refers. These can go out of turn, as
 * no foreign key then takes along a row whose own statement is still to come. It only reads the mapping and the session.
 */
final class RemovedRows {

    /** @param targets the keys of the rows that it refers to, or the name of a hierarchy where it may be any of its rows */
    record Row(Object entity, EntityKey key, EntityEntry entry, List<Object> targets) {}

    private final SessionImplementor session;
    private final Predicate<Row> mayShare;
    private final Map<EntityKey, Row> stored = new LinkedHashMap<>();
    private final Map<EntityPersister, Integer> counts = new HashMap<>();
    private final Map<Object, Integer> referrers = new HashMap<>();
    private final Map<EntityPersister, Map<EntityKey, Row>> free = new HashMap<>();

    /** Once the flush has begun to write, when its cascades have settled what goes. */
    RemovedRows(SessionImplementor session, Predicate<Row> mayShare) {
        this.session = session;
        this.mayShare = mayShare;
        Map<String, List<String>> owners = new HashMap<>();
        session.getFactory().getMappingMetamodel().forEachCollectionDescriptor(members -> {
            if (mayHideForeignKey(members)) {
                owners.computeIfAbsent(members.getElementPersister().getRootEntityName(), absent -> new ArrayList<>())
                        .add(members.getOwnerEntityPersister().getRootEntityName());
            }
        });
        for (Object entity : Sessions.removedEntities(session)) {
            EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
            List<Object> targets =
                    new ArrayList<>(owners.getOrDefault(entry.getPersister().getRootEntityName(), List.of()));
            addTargets(entity, entry, targets);
            // The entry's own key may name a supertype.
            EntityKey key = session.generateEntityKey(entry.getId(), entry.getPersister());
            stored.put(key, new Row(entity, key, entry, targets));
            counts.merge(entry.getPersister(), 1, Integer::sum);
            targets.forEach(target -> referrers.merge(target, 1, Integer::sum));
        }
        stored.keySet().forEach(this::freeIfUnreferred);
    }

    Set<EntityPersister> types() {
        return counts.keySet();
    }

    int count(EntityPersister type) {
        return counts.getOrDefault(type, 0);
    }

    /** The rows of one type that can go now, or none if the given one cannot. */
    Collection<Row> freeWith(EntityKey key) {
        Map<EntityKey, Row> rows = free.getOrDefault(key.getPersister(), Map.of());
        return rows.containsKey(key)
                        && !referrers.containsKey(key.getPersister().getRootEntityName())
                ? rows.values()
                : List.of();
    }

    /** The flush deletes this row itself, at a time that is not known. */
    void leave(EntityKey key) {
        free.computeIfAbsent(key.getPersister(), absent -> new LinkedHashMap<>())
                .remove(key);
        stored.remove(key);
    }

    /** This row is deleted before any other statement is sent. */
    void gone(EntityKey key) {
        Row row = stored.get(key);
        if (row == null) {
            return;
        }
        leave(key);
        counts.merge(key.getPersister(), -1, Integer::sum);
        for (Object target : row.targets()) {
            referrers.computeIfPresent(target, (same, count) -> count == 1 ? null : count - 1);
            if (target instanceof EntityKey other) {
                freeIfUnreferred(other);
            }
        }
    }

    private void freeIfUnreferred(EntityKey key) {
        Row row = stored.get(key);
        if (row != null && !referrers.containsKey(key) && mayShare.test(row)) {
            free.computeIfAbsent(row.entry().getPersister(), absent -> new LinkedHashMap<>())
                    .put(row.key(), row);
        }
    }

    /** Its members need not map their side. Those of a tree that do are told apart row by row, or it would wait for itself. */
    private static boolean mayHideForeignKey(CollectionPersister members) {
        return members.isOneToMany()
                && !(members.isInverse()
                        && members.getElementPersister()
                                .getRootEntityName()
                                .equals(members.getOwnerEntityPersister().getRootEntityName())
                        && members.getElementPersister().findAttributeMapping(members.getMappedByProperty())
                                instanceof EntityAssociationMapping);
    }

    /** The database may take two spellings for the same key, where Java does not. */
    private static boolean isText(ForeignKeyDescriptor key) {
        return IntStream.range(0, key.getJdbcTypeCount())
                .anyMatch(i -> key.getJdbcMapping(i).getJdbcType().isString());
    }

    private void addTargets(Object entity, EntityEntry entry, List<Object> targets) {
        EntityPersister persister = entry.getPersister();
        var key = persister.getIdentifierMapping();
        addTargets(key, key instanceof NonAggregatedIdentifierMapping ? entity : entry.getId(), targets);
        for (int i = 0; i < persister.getNumberOfAttributeMappings(); i++) {
            if (!persister.getAttributeMapping(i).isVirtual()) {
                addTargets(persister.getAttributeMapping(i), entry.getDeletedState()[i], targets);
            }
        }
    }

    private void addTargets(ModelPart part, @Nullable Object value, List<Object> targets) {
        if (value == null) {
            return;
        }
        boolean unread = UNFETCHED_PROPERTY.equals(value);
        if (part instanceof EmbeddableValuedModelPart embedded) {
            EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
            var parts = unread ? null : type.getValues(value);
            for (int i = 0; i < type.getNumberOfAttributeMappings(); i++) {
                addTargets(type.getAttributeMapping(i), parts == null ? value : parts[i], targets);
            }
        } else if (part instanceof EntityAssociationMapping reference
                && reference.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
            EntityPersister type = reference.getAssociatedEntityMappingType().getEntityPersister();
            Object identifier = unread || isText(reference.getForeignKeyDescriptor())
                    ? null
                    : session.getContextEntityIdentifier(value);
            targets.add(identifier == null ? type.getRootEntityName() : session.generateEntityKey(identifier, type));
        }
    }
}
