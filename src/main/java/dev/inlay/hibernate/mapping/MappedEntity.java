package dev.inlay.hibernate.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.generator.Assigned;
import org.hibernate.generator.Generator;
import org.hibernate.id.PersistentIdentifierGenerator;
import org.hibernate.id.enhanced.SequenceStyleGenerator;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;

/** How one entity class is mapped. */
public record MappedEntity(EntityPersister persister) {

    /** Who gives a new row its key. */
    public enum KeySource {
        ASSIGNED,
        GENERATED,
        /** A generator of the application's own, which steps back for a key that it is given. */
        EITHER
    }

    public String name() {
        return Objects.requireNonNullElse(persister.getJpaEntityName(), persister.getEntityName());
    }

    public Class<?> javaType() {
        return persister.getMappedClass();
    }

    /** One attribute, or several where the key has no attribute of its own. */
    public List<MappedAttribute> key() {
        return new MappingReader(persister).key();
    }

    public KeySource keySource() {
        Generator generator = persister.getGenerator();
        if (persister.getIdentifierMapping() instanceof CompositeIdentifierMapping || generator instanceof Assigned) {
            return KeySource.ASSIGNED;
        }
        return generator.allowAssignedIdentifiers()
                        && !generator.getClass().getName().startsWith("org.hibernate.")
                ? KeySource.EITHER
                : KeySource.GENERATED;
    }

    public boolean hasCountedKey() {
        Generator generator = persister.getGenerator();
        return generator.generatedOnExecution() || generator instanceof PersistentIdentifierGenerator;
    }

    /** The sequence that Hibernate asks for keys, or the table that stands in for one. */
    public Optional<String> keySequence() {
        return persister.getGenerator() instanceof SequenceStyleGenerator sequence
                ? Optional.of(sequence.getDatabaseStructure()
                        .getPhysicalName()
                        .getObjectName()
                        .getText())
                : Optional.empty();
    }

    public Optional<Class<?>> idClass() {
        return persister.getIdentifierMapping() instanceof NonAggregatedIdentifierMapping composite
                        && composite.hasContainingClass()
                ? Optional.of(composite
                        .getMappedIdEmbeddableTypeDescriptor()
                        .getJavaType()
                        .getJavaTypeClass())
                : Optional.empty();
    }

    /** Those beside the key, inherited ones included. */
    public List<MappedAttribute> attributes() {
        List<MappedAttribute> attributes = new ArrayList<>();
        persister.forEachAttributeMapping(mapping -> {
            if (!mapping.isVirtual() && mapping.getPropertyAccess().getGetter().getMember() != null) {
                attributes.add(new MappingReader(persister).attribute(mapping));
            }
        });
        return attributes;
    }

    public Optional<String> version() {
        return persister.isVersioned()
                ? Optional.of(persister.getPropertyNames()[persister.getVersionPropertyIndex()])
                : Optional.empty();
    }

    public boolean cascadesRemoval(String attribute) {
        int position = List.of(persister.getPropertyNames()).indexOf(attribute);
        return position >= 0 && persister.getPropertyCascadeStyles()[position].doCascade(CascadingActions.REMOVE);
    }

    public boolean cascadesDetachmentToOne() {
        return IntStream.range(0, persister.getPropertyTypes().length)
                .anyMatch(i -> !persister.getPropertyTypes()[i].isCollectionType()
                        && persister.getPropertyCascadeStyles()[i].doCascade(CascadingActions.EVICT));
    }

    /** Whether the entity is enhanced, and loads a plain or embedded attribute only on use. */
    public boolean isLazy(String attribute) {
        int position = List.of(persister.getPropertyNames()).indexOf(attribute);
        return position >= 0 && persister.getPropertyLaziness()[position];
    }

    public boolean isEager(String reference) {
        int position = List.of(persister.getPropertyNames()).indexOf(reference);
        return position < 0
                || persister
                                .getAttributeMapping(position)
                                .getMappedFetchOptions()
                                .getTiming()
                        == FetchTiming.IMMEDIATE;
    }

    public boolean removesOrphans(String attribute) {
        int position = List.of(persister.getPropertyNames()).indexOf(attribute);
        return position >= 0 && persister.getPropertyCascadeStyles()[position].hasOrphanDelete();
    }

    public MappedTables tables() {
        return new MappedTables(persister);
    }

    public boolean isMutable() {
        return persister.isMutable();
    }

    public boolean insertsOmitNulls() {
        return persister.isDynamicInsert();
    }

    /** Whether its rows are spread over a table for each class. */
    public boolean isUnion() {
        return persister instanceof UnionSubclassEntityPersister && persister.hasSubclasses();
    }

    /** The entity classes below this one, at any depth. */
    public List<Class<?>> subclasses() {
        return persister.getSubclassEntityNames().stream()
                .filter(name -> !name.equals(persister.getEntityName()))
                .<Class<?>>map(new MappingReader(persister)::entityClass)
                .toList();
    }

    public Optional<Class<?>> superclass() {
        return Optional.ofNullable(persister.getSuperMappingType())
                .map(EntityMappingType::getEntityName)
                .map(new MappingReader(persister)::entityClass);
    }

    /** As its constructor leaves it. Hibernate readies an enhanced one for loading, with its lazy attributes missing. */
    @SuppressWarnings("NullAway") // A new entity has no interceptor.
    public Object instantiate() {
        Object entity = persister.getRepresentationStrategy().getInstantiator().instantiate();
        if (entity instanceof PersistentAttributeInterceptable enhanced) {
            enhanced.$$_hibernate_setInterceptor(null);
        }
        return entity;
    }
}
