package dev.inlay.hibernate.write;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerGroups;
import org.hibernate.id.IdentityGenerator;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.mutation.InsertCoordinatorStandard;
import org.hibernate.property.access.internal.PropertyAccessStrategyBackRefImpl;
import org.hibernate.property.access.internal.PropertyAccessStrategyIndexBackRefImpl;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.ComponentType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Tells which new entities can share a batch: those for which no code of the application runs between {@code persist}
 * and the statement. Such code may count on the rows before its own being stored, as when it takes the next number.
 */
final class PlainRows {

    private final SessionImplementor session;
    private final boolean plainSession;
    private final Map<EntityPersister, Optional<InsertSql>> statements = new HashMap<>();

    PlainRows(SessionImplementor session) {
        this.session = session;
        EventListenerGroups listeners = session.getFactory().getEventListenerGroups();
        this.plainSession = session.getInterceptor() instanceof EmptyInterceptor
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_PERSIST)
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_PRE_INSERT)
                && allowsSavepoints(session);
    }

    /** A distributed transaction does not. */
    static boolean allowsSavepoints(SessionImplementor session) {
        return !session.getTransactionCoordinator()
                .getTransactionCoordinatorBuilder()
                .isJta();
    }

    static boolean hasCallback(SessionImplementor session, EntityPersister persister, CallbackType type) {
        return session.getFactory()
                .getEventEngine()
                .getCallbackRegistry()
                .hasRegisteredCallbacks(persister.getMappedClass(), type);
    }

    /** None if the entity is for Hibernate to persist. */
    Optional<InsertSql> statementFor(Object entity) {
        if (!plainSession || isStored(entity)) {
            return Optional.empty();
        }
        EntityPersister persister = session.getEntityPersister(null, entity);
        return statements
                .computeIfAbsent(persister, type -> isPlain(type) ? InsertSql.of(session, type) : Optional.empty())
                .filter(sql -> Boolean.TRUE.equals(persister.isTransient(entity, session))
                        && referToStoredRows(persister.getPropertyTypes(), persister.getValues(entity)));
    }

    private boolean isPlain(EntityPersister persister) {
        return persister.getGenerator().getClass() == IdentityGenerator.class
                && persister.getInsertCoordinator().getClass() == InsertCoordinatorStandard.class
                && persister.getAuxiliaryMapping() == null
                && persister.getRowIdMapping() == null
                && !persister.isVersionPropertyGenerated()
                && Arrays.stream(persister.getGenerators())
                        .noneMatch(value -> value != null && value.generatesOnInsert())
                && !hasCallback(session, persister, CallbackType.PRE_PERSIST)
                && IntStream.range(0, persister.getNumberOfAttributeMappings())
                        .mapToObj(persister::getAttributeMapping)
                        .noneMatch(PlainRows::isKeptByOwner);
    }

    /** The foreign key or the position that a collection without an inverse side keeps in the table of its members. */
    private static boolean isKeptByOwner(AttributeMapping attribute) {
        var strategy = attribute.getPropertyAccess().getPropertyAccessStrategy();
        return strategy instanceof PropertyAccessStrategyBackRefImpl
                || strategy instanceof PropertyAccessStrategyIndexBackRefImpl;
    }

    /** A batch cascades to nothing. The flush does, which is in time for collections but not for references. */
    private boolean referToStoredRows(Type[] types, @Nullable Object[] values) {
        for (int i = 0; i < types.length; i++) {
            Object value = values[i];
            if (value == null) {
                continue;
            }
            boolean stored = types[i] instanceof ComponentType embedded
                    ? referToStoredRows(embedded.getSubtypes(), embedded.getPropertyValues(value, session))
                    : !(types[i].isEntityType() || types[i].isAnyType()) || isStored(value);
            if (!stored) {
                return false;
            }
        }
        return true;
    }

    private boolean isStored(Object entity) {
        if (entity instanceof HibernateProxy) {
            return session.contains(entity);
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        return entry != null && !entry.getStatus().isDeletedOrGone();
    }
}
