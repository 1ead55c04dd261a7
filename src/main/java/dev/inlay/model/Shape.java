package dev.inlay.model;

import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;

/**
 * What is known of an entity beside its attributes.
 *
 * @param mutable whether Hibernate would write a change to a stored row; it silently drops one to an immutable entity
 * @param union whether its rows are spread over a table for each class
 * @param subtypes the entity classes below this one, at any depth
 */
record Shape(
        Model model,
        String name,
        Class<?> javaType,
        Optional<String> version,
        boolean mutable,
        boolean isAbstract,
        boolean union,
        Supplier<Object> instantiator,
        Supplier<List<EntityModel>> subtypes,
        Supplier<Optional<EntityModel>> supertype) {

    static Shape of(Model model, EntityPersister persister) {
        return new Shape(
                model,
                Objects.requireNonNullElse(persister.getJpaEntityName(), persister.getEntityName()),
                persister.getMappedClass(),
                persister.isVersioned()
                        ? Optional.of(persister.getPropertyNames()[persister.getVersionPropertyIndex()])
                        : Optional.empty(),
                persister.isMutable(),
                Modifier.isAbstract(persister.getMappedClass().getModifiers()),
                persister instanceof UnionSubclassEntityPersister && persister.hasSubclasses(),
                () -> persister.getRepresentationStrategy().getInstantiator().instantiate(),
                () -> persister.getSubclassEntityNames().stream()
                        .filter(name -> !name.equals(persister.getEntityName()))
                        .map(model::entity)
                        .sorted(Comparator.comparing(EntityModel::name))
                        .toList(),
                () -> Optional.ofNullable(persister.getSuperMappingType())
                        .map(above -> model.entity(above.getEntityName())));
    }
}
