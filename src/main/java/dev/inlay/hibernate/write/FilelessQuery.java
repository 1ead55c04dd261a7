package dev.inlay.hibernate.write;

import dev.inlay.hibernate.CollectionLoads;
import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.Proxies;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.boot.internal.DefaultCustomEntityDirtinessStrategy;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.BasicAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.SingleTableEntityPersister;
import org.hibernate.type.BasicType;

/**
 * A native query for entities that selects null in the place of their files. There is one only where the mapping has plain columns
 * in one table, and where {@link NarrowUpdates} keeps those nulls out of every update. It applies no filter, so its keys must come
 * from a query that does. Only for a {@linkplain HibernateRelease#isTested tested} release.
 */
public final class FilelessQuery {

    private static final Set<String> OWN_LISTENERS =
            Set.of("org.hibernate.event.internal", "org.hibernate.boot.beanvalidation");

    private final SessionImplementor session;
    private final EntityPersister root;
    private final BiPredicate<Class<?>, String> isFile;

    /** Each column, with whether it is that of a file. */
    private final Map<String, Boolean> columns = new LinkedHashMap<>();

    private boolean fits = true;

    private FilelessQuery(Session session, Class<?> entity, BiPredicate<Class<?>, String> isFile) {
        this.session = session.unwrap(SessionImplementor.class);
        this.root = persister(this.session, entity);
        this.isFile = isFile;
    }

    /** The predicate tells the attributes to leave out, by the class of the entity or of a subtype. */
    public static Optional<FilelessQuery> of(Session session, Class<?> entity, BiPredicate<Class<?>, String> isFile) {
        FilelessQuery query = new FilelessQuery(session, entity, isFile);
        var types = query.session.getFactory().getMappingMetamodel();
        query.root.getSubclassEntityNames().forEach(name -> query.add(types.getEntityDescriptor(name)));
        query.add(query.root);
        return Optional.of(query).filter(it -> it.fits && it.columns.containsValue(true));
    }

    /** Whether Hibernate shows all entities of a session to code of the application, or of a library such as Envers. */
    public static boolean isObserved(Session session) {
        SessionImplementor own = session.unwrap(SessionImplementor.class);
        var factory = own.getFactory();
        return !(own.getInterceptor() instanceof EmptyInterceptor)
                || !(factory.getCustomEntityDirtinessStrategy() instanceof DefaultCustomEntityDirtinessStrategy)
                || EventType.values().stream()
                        .flatMap(event ->
                                WriteListener.listeners(
                                        factory.getEventListenerRegistry().getEventListenerGroup(event))
                                        .stream())
                        .map(listener -> listener.getClass().getNestHost())
                        .anyMatch(type -> type != WriteListener.class
                                && type != CollectionLoads.class
                                && !OWN_LISTENERS.contains(type.getPackageName()));
    }

    /** Whether it shows those of one class to such code: a callback, an entity listener or a generator. */
    public static boolean isObserved(Session session, Class<?> entity) {
        SessionImplementor own = session.unwrap(SessionImplementor.class);
        EntityPersister persister = persister(own, entity);
        return Arrays.stream(CallbackType.values()).anyMatch(type -> PlainRows.hasCallback(own, persister, type))
                || Stream.concat(Stream.of(persister.getGenerator()), Arrays.stream(persister.getGenerators()))
                        .filter(Objects::nonNull)
                        .anyMatch(generator -> !generator.getClass().getName().startsWith("org.hibernate."));
    }

    /**
     * Gives the entities that have some identifiers.
     *
     * @param bare gets those that lack their files. One that the session had already stays as it was.
     */
    public List<Object> run(List<Object> identifiers, Consumer<Object> bare) {
        Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
        // Hibernate fails to list the entities of an empty session.
        if (session.getStatistics().getEntityCount() > 0) {
            session.getManagedEntities().stream()
                    .filter(Hibernate::isInitialized)
                    .forEach(row -> known.add(Hibernate.unproxy(row)));
        }
        var key = (BasicEntityIdentifierMapping) root.getIdentifierMapping();
        List<String> selected = new ArrayList<>();
        columns.forEach((name, file) -> selected.add(file ? "null as " + name : "t." + name));
        String sql = "select %s from %s t where t.%s in (:keys)"
                .formatted(
                        String.join(", ", selected),
                        root.getIdentifierTableMapping().getTableName(),
                        key.getSelectionExpression());
        @SuppressWarnings("unchecked") // It is the type of these very identifiers.
        Type<Object> type = (BasicType<Object>) key.getJdbcMapping();
        List<Object> rows = session
                .createNativeQuery(sql, root.getMappedClass())
                .setParameterList("keys", identifiers, type)
                .getResultList()
                .stream()
                .<Object>map(Hibernate::unproxy)
                .toList();
        rows.stream().filter(known::add).forEach(bare);
        return rows;
    }

    private void add(EntityPersister type) {
        fits &= type instanceof SingleTableEntityPersister
                && !type.hasMultipleTables()
                && !Proxies.isEnhanced(type.getMappedClass())
                && type.isMutable()
                && !type.canWriteToCache()
                && !type.canReadFromCache()
                && !type.optimisticLockStyle().isAllOrDirty()
                && type.getAuxiliaryMapping() == null
                && type.getRowIdMapping() == null
                && type.getIdentifierTableMapping().getUpdateDetails().getCustomSql() == null
                && type.getIdentifierMapping() instanceof BasicEntityIdentifierMapping key
                && key.getJdbcMapping() instanceof BasicType<?>;
        if (fits) {
            type.getIdentifierMapping().forEachSelectable((index, column) -> add(column, false));
            Optional.ofNullable(type.getDiscriminatorMapping()).ifPresent(column -> add(column, false));
            type.forEachAttributeMapping((Consumer<AttributeMapping>) attribute -> add(type, attribute));
        }
    }

    private void add(EntityPersister type, AttributeMapping attribute) {
        boolean file = isFile.test(type.getMappedClass(), attribute.getAttributeName());
        fits &= !loadsMore(attribute);
        if (file) {
            fits &= attribute instanceof BasicAttributeMapping column
                    && column.getJdbcMapping().getValueConverter() == null
                    && attribute.getGenerator() == null;
        }
        if (!attribute.isPluralAttributeMapping()) {
            attribute.forEachSelectable((index, column) -> add(column, file));
        }
    }

    /** An expression may read a file, and so may another attribute on its column. */
    private void add(SelectableMapping column, boolean file) {
        String name = column.getSelectionExpression();
        fits &= !column.isFormula()
                && name.matches("[`\"]?[\\p{L}\\d_ $-]+[`\"]?")
                && Objects.requireNonNullElse(column.getCustomReadExpression(), name)
                        .replace("{@}.", "")
                        .equals(name)
                && columns.computeIfAbsent(name, absent -> file) == file;
    }

    /** A native query takes no entity graph, which would put an eager load off, and joins no table to learn a proxy's class. */
    private static boolean loadsMore(AttributeMapping attribute) {
        if (attribute instanceof EmbeddableValuedModelPart embedded) {
            List<AttributeMapping> parts = new ArrayList<>();
            embedded.getEmbeddableTypeDescriptor().forEachAttributeMapping((Consumer<AttributeMapping>) parts::add);
            return parts.stream().anyMatch(FilelessQuery::loadsMore);
        }
        if (attribute instanceof EntityAssociationMapping reference) {
            return reference.getAssociatedEntityMappingType().isConcreteProxy();
        }
        return (attribute.isPluralAttributeMapping() || attribute instanceof DiscriminatedAssociationModelPart)
                && attribute.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE;
    }

    private static EntityPersister persister(SessionImplementor session, Class<?> entity) {
        return session.getFactory().getMappingMetamodel().getEntityDescriptor(entity);
    }
}
