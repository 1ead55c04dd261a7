package dev.inlay.hibernate.write;

import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.Proxies;
import dev.inlay.hibernate.RowStates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.boot.internal.DefaultCustomEntityDirtinessStrategy;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.service.spi.EventListenerGroups;
import org.hibernate.generator.internal.VersionGeneration;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.internal.BasicAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.ManyToOneType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Tells which changed entities a bulk update stores just as a flush would: those around whose statement no code of the
 * application runs, and of which nothing is generated or cached. It only reads the mapping and the session.
 */
public final class PlainUpdates {

    /** Hibernate passes over all collections of a session to mark the owner of one read-only. More would cost more than a statement. */
    private static final int MOST_COLLECTIONS = 5_000;

    private static final List<String> VALIDATION_GROUPS =
            List.of("jakarta.persistence.validation.group.pre-update", "javax.persistence.validation.group.pre-update");

    private final SessionImplementor session;
    private final boolean plainSession;
    private final Map<EntityPersister, Boolean> plainTypes = new HashMap<>();

    /** Only for a {@linkplain HibernateRelease#isTested tested} release, as this class may not even load with another. */
    public PlainUpdates(Session session) {
        this.session = session.unwrap(SessionImplementor.class);
        var factory = this.session.getFactory();
        EventListenerGroups listeners = factory.getEventListenerGroups();
        this.plainSession = this.session.getInterceptor() instanceof EmptyInterceptor
                && factory.getCustomEntityDirtinessStrategy() instanceof DefaultCustomEntityDirtinessStrategy
                && !factory.getSessionFactoryOptions().isQueryCacheEnabled()
                && VALIDATION_GROUPS.stream().noneMatch(factory.getProperties()::containsKey)
                && Stream.of(
                                listeners.eventListenerGroup_FLUSH,
                                listeners.eventListenerGroup_FLUSH_ENTITY,
                                listeners.eventListenerGroup_PRE_UPDATE,
                                listeners.eventListenerGroup_POST_UPDATE,
                                listeners.eventListenerGroup_POST_COMMIT_UPDATE)
                        .noneMatch(WriteListener::hostListensTo)
                && PlainRows.allowsSavepoints(this.session);
    }

    /** None if the entity has not changed, or is for the flush to write. */
    public Optional<Update> of(Object entity) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        if (!plainSession
                || entry == null
                || entry.getStatus() != Status.MANAGED
                || !entry.isExistsInDatabase()
                || !Hibernate.isInitialized(entity)
                || !plainTypes.computeIfAbsent(entry.getPersister(), this::isPlain)) {
            return Optional.empty();
        }
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] state = persister.getValues(entity);
        int[] dirty = persister.findDirty(state, entry.getLoadedState(), entity, session);
        return dirty != null
                        && Arrays.stream(dirty).allMatch(i -> isPlain(persister, i, state[i]))
                        && IntStream.range(0, state.length)
                                .allMatch(i -> Arrays.stream(dirty).anyMatch(it -> it == i)
                                        || isSettled(
                                                persister.getPropertyTypes()[i], entry.getLoadedState()[i], state[i]))
                        && entry.getId().equals(persister.getIdentifier(entity, session))
                        && (!needsRefresh(persister) || survivesRefresh(entry, state))
                ? Optional.of(new Update(entity, entry, state, dirty))
                : Optional.empty();
    }

    private boolean isPlain(EntityPersister persister) {
        return persister.isMutable()
                && (!needsRefresh(persister) || isRefreshedUnnoticed(persister))
                && (!persister.hasCollections() || session.getStatistics().getCollectionCount() <= MOST_COLLECTIONS)
                && !persister.hasMultipleTables()
                && persister.getSqmMultiTableMutationStrategy() == null
                && persister.getIdentifierMapping() instanceof BasicEntityIdentifierMapping
                && persister.getIdentifierTableMapping().getUpdateDetails().getCustomSql() == null
                && !persister.optimisticLockStyle().isAllOrDirty()
                && !persister.canWriteToCache()
                && !persister.hasNaturalIdCache()
                && persister.getAuxiliaryMapping() == null
                && Arrays.stream(persister.getGenerators())
                        .noneMatch(value -> value != null && value.generatesOnUpdate())
                && !PlainRows.hasCallback(session, persister, CallbackType.PRE_UPDATE)
                && !PlainRows.hasCallback(session, persister, CallbackType.POST_UPDATE);
    }

    /** No other documented call tells a session of a new version, or resets the tracker of an enhanced class. */
    private static boolean needsRefresh(EntityPersister persister) {
        return persister.isVersioned() || ManagedEntity.class.isAssignableFrom(persister.getMappedClass());
    }

    /** A refresh replaces collections and whatever else can be changed in place, unloads what is lazy, and is a load to listeners. */
    private boolean isRefreshedUnnoticed(EntityPersister persister) {
        EventListenerGroups listeners = session.getFactory().getEventListenerGroups();
        return Arrays.stream(persister.getPropertyTypes())
                        .allMatch(type -> type instanceof ManyToOneType reference
                                ? reference.isReferenceToPrimaryKey()
                                : type instanceof BasicType<?> && !type.isMutable())
                && !persister.hasLazyProperties()
                && !PlainRows.hasCallback(session, persister, CallbackType.POST_LOAD)
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_PRE_LOAD)
                && !WriteListener.hostListensTo(listeners.eventListenerGroup_POST_LOAD);
    }

    /** Its version is a plain counter, and each of its references holds the very object that the session would give it again. */
    private boolean survivesRefresh(EntityEntry entry, @Nullable Object[] state) {
        EntityPersister persister = entry.getPersister();
        return (!persister.isVersioned() || isCounter(entry, state))
                && IntStream.range(0, state.length)
                        .filter(i -> persister.getPropertyTypes()[i].isEntityType())
                        .mapToObj(i -> state[i])
                        .allMatch(target -> target == null || isGivenAgain(persister, target));
    }

    private boolean isCounter(EntityEntry entry, @Nullable Object[] state) {
        EntityPersister persister = entry.getPersister();
        Object version = entry.getVersion();
        return (version instanceof Integer || version instanceof Long)
                && version.equals(state[persister.getVersionPropertyIndex()])
                && persister.getVersionGenerator() instanceof VersionGeneration
                && isUnconverted(persister, versionName(persister), version);
    }

    private boolean isGivenAgain(EntityPersister holder, Object target) {
        if (Proxies.isProxy(target)) {
            return session.contains(target) && !ManagedEntity.class.isAssignableFrom(holder.getMappedClass());
        }
        var context = session.getPersistenceContextInternal();
        return isStored(target) && context.getProxy(context.getEntry(target).getEntityKey()) == null;
    }

    private static String versionName(EntityPersister persister) {
        return persister.getPropertyNames()[persister.getVersionPropertyIndex()];
    }

    private boolean isUnconverted(EntityPersister persister, String attribute, Object value) {
        JdbcMapping usual = session.getTypeConfiguration().getBasicTypeForJavaType(value.getClass());
        return usual != null
                && persister.findAttributeMapping(attribute) instanceof BasicAttributeMapping column
                && column.getJdbcMapping().getValueConverter() == null
                && column.getJdbcMapping().getJdbcType().equals(usual.getJdbcType())
                && column.getJdbcMapping().getJavaTypeDescriptor().equals(usual.getJavaTypeDescriptor());
    }

    /** A new snapshot would hide from the flush what has happened to a collection, or to a one-to-one that leaves an orphan. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isSettled(Type type, @Nullable Object before, @Nullable Object now) {
        if (type instanceof ComponentType embedded) {
            @Nullable Object[] earlier = embedded.getPropertyValues(before, session);
            @Nullable Object[] parts = embedded.getPropertyValues(now, session);
            return IntStream.range(0, parts.length)
                    .allMatch(i -> isSettled(embedded.getSubtypes()[i], earlier[i], parts[i]));
        }
        if (type.isCollectionType()) {
            return now == before
                    && now instanceof PersistentCollection<?> rows
                    && !rows.wasInitialized()
                    && !rows.isDirty();
        }
        return now == before || !type.isAssociationType();
    }

    private boolean isPlain(EntityPersister persister, int position, @Nullable Object value) {
        Type type = persister.getPropertyTypes()[position];
        int[] natural = Objects.requireNonNullElse(persister.getNaturalIdentifierProperties(), new int[0]);
        if (!persister.getPropertyUpdateability()[position]
                || (persister.isVersioned() && !persister.getPropertyVersionability()[position])
                || (value == null && !persister.getPropertyNullability()[position])
                || Arrays.stream(natural).anyMatch(it -> it == position)) {
            return false;
        }
        if (type instanceof ManyToOneType reference) {
            return !reference.isLogicalOneToOne()
                    && reference.isReferenceToPrimaryKey()
                    && persister.getAttributeMapping(position).getJdbcTypeCount() == 1
                    && (value == null || isStored(value));
        }
        return !type.isMutable()
                && persister.getAttributeMapping(position) instanceof BasicAttributeMapping column
                && !column.isLob()
                && Objects.requireNonNullElse(column.getCustomWriteExpression(), "?")
                        .equals("?");
    }

    private boolean isStored(Object target) {
        if (!Hibernate.isInitialized(target)) {
            return session.contains(target);
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(Hibernate.unproxy(target));
        return entry != null && entry.isExistsInDatabase() && !entry.getStatus().isDeletedOrGone();
    }

    /** What a flush would write for one entity. */
    public final class Update {

        private final Object entity;
        private final Object identifier;
        private final EntityPersister persister;
        private final Map<String, @Nullable Object> before;
        private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

        private Update(Object entity, EntityEntry entry, @Nullable Object[] state, int[] dirty) {
            this.entity = entity;
            this.identifier = entry.getId();
            this.persister = entry.getPersister();
            this.before = RowStates.byName(persister, entry.getLoadedState());
            Arrays.stream(dirty).forEach(i -> values.put(persister.getPropertyNames()[i], state[i]));
        }

        public Object entity() {
            return entity;
        }

        public Class<?> type() {
            return persister.getMappedClass();
        }

        public Object identifier() {
            return identifier;
        }

        /** All stored values, by attribute. */
        public Map<String, @Nullable Object> before() {
            return before;
        }

        /** Those that change. */
        public Map<String, @Nullable Object> values() {
            return values;
        }

        /** Whether an attribute's value goes to its column as any of its class does, with no converter or type of the application's. */
        public boolean isUnconverted(String attribute, Object value) {
            return PlainUpdates.this.isUnconverted(persister, attribute, value);
        }

        /** The attribute that the statement has to check, and to raise by one. */
        public Optional<String> version() {
            return persister.isVersioned() ? Optional.of(versionName(persister)) : Optional.empty();
        }

        /** Whether the session can only learn of the update through a {@link SharedRefresh}. */
        public boolean needsRefresh() {
            return PlainUpdates.needsRefresh(persister);
        }
    }
}
