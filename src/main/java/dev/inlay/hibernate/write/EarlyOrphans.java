package dev.inlay.hibernate.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.EntityType;
import org.hibernate.type.ForeignKeyDirection;
import org.hibernate.type.Type;

/**
 * Tells from the mapping which rows a flush may delete ahead of its updates: the orphans of inverse one-to-ones, and what their
 * cascades reach. It names each hierarchy by its root.
 */
final class EarlyOrphans {

    private final SessionFactoryImplementor factory;
    private final Set<String> orphans = new HashSet<>();
    private final Map<String, Set<String>> cascades = new HashMap<>();
    private final Set<String> reached = new HashSet<>();

    /** @param removed the types of the rows that the flush deletes */
    EarlyOrphans(SessionFactoryImplementor factory, Set<EntityPersister> removed) {
        this.factory = factory;
        factory.getMappingMetamodel().forEachEntityDescriptor(entity -> {
            for (int i = 0; i < entity.getPropertyTypes().length; i++) {
                read(entity.getRootEntityName(), entity.getPropertyTypes()[i], entity.getPropertyCascadeStyles()[i]);
            }
        });
        removed.stream()
                .map(EntityPersister::getRootEntityName)
                .filter(orphans::contains)
                .forEach(this::reach);
    }

    boolean mayInclude(EntityPersister type) {
        return reached.contains(type.getRootEntityName());
    }

    private void read(String owner, Type type, CascadeStyle cascade) {
        if (type instanceof ComponentType embedded) {
            for (int i = 0; i < embedded.getSubtypes().length; i++) {
                read(owner, embedded.getSubtypes()[i], embedded.getCascadeStyle(i));
            }
        } else if (type instanceof CollectionType members) {
            read(owner, members.getElementType(factory), cascade);
        } else if (type instanceof EntityType reference && cascade.doCascade(CascadingActions.REMOVE)) {
            String target = reference.getAssociatedEntityPersister(factory).getRootEntityName();
            cascades.computeIfAbsent(owner, absent -> new HashSet<>()).add(target);
            if (cascade.hasOrphanDelete() && reference.getForeignKeyDirection() == ForeignKeyDirection.TO_PARENT) {
                orphans.add(target);
            }
        }
    }

    private void reach(String hierarchy) {
        if (reached.add(hierarchy)) {
            cascades.getOrDefault(hierarchy, Set.of()).forEach(this::reach);
        }
    }
}
