package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedEntity;
import dev.inlay.hibernate.mapping.MappedUnit;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Referrer;
import dev.inlay.model.Relation;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.PluralAttribute;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds what a deletion reaches in the whole persistence unit, whether it is declared to Inlay or not. */
public record ReferrerFinder(Model model, MappedUnit unit) {

    /** The relations that can lead to a row of an entity, each from the most general entity that has it. */
    public List<Referrer> of(EntityModel target) {
        return unit.factory().getMetamodel().getEntities().stream()
                .filter(type -> mayReferTo(type, target.javaType()))
                .flatMap(type -> model.entity(type.getJavaType()).stream())
                .sorted(Comparator.comparing(EntityModel::name))
                .flatMap(entity -> entity.attributes(Relation.class).stream()
                        .filter(relation -> relation.mappedBy() == null
                                && overlap(relation.to().javaType(), target.javaType())
                                && entity.declaring(relation.name()).equals(entity))
                        .flatMap(relation -> onDelete(entity, relation).stream()
                                .map(effect -> new Referrer(entity, relation, effect))))
                .toList();
    }

    /** The relations along which an entity takes rows with it. A many-to-many is emptied first, and so takes none. */
    public List<Relation> cascades(EntityModel entity) {
        MappedEntity mapped = unit.entity(entity.javaType()).orElseThrow();
        return entity.attributes(Relation.class).stream()
                .filter(relation -> !(relation instanceof CollectionAttribute links && links.manyToMany()))
                .filter(relation ->
                        mapped.cascadesRemoval(relation.name()) || model.isCascadedByDatabase(entity, relation))
                .toList();
    }

    private Optional<Column.OnDelete> onDelete(EntityModel entity, Relation relation) {
        return switch (relation) {
            case ReferenceAttribute reference ->
                reference.columns().stream().findFirst().map(Column::onDelete);
            // Inlay unlinks a row only from a many-to-many that the row maps itself, or whose links the database would
            // delete.
            case CollectionAttribute links
            when links.manyToMany() ->
                Optional.of(
                        links.otherSide(entity.javaType()).isPresent() || linksCascade(entity, links)
                                ? Column.OnDelete.DETACH
                                : Column.OnDelete.REFUSE);
            case CollectionAttribute children -> Optional.empty();
        };
    }

    private boolean linksCascade(EntityModel entity, CollectionAttribute links) {
        return unit.entity(entity.javaType())
                .flatMap(mapped -> mapped.tables().memberColumn(links.name()))
                .filter(column -> entity.model().tables(false).column(column).onDelete() == Column.OnDelete.CASCADE)
                .isPresent();
    }

    /** Asked of the mapping alone, as reading an entity's model costs statements. */
    private static boolean mayReferTo(EntityType<?> type, Class<?> target) {
        return !type.hasSingleIdAttribute()
                || type.getAttributes().stream()
                        .anyMatch(attribute ->
                                attribute.getPersistentAttributeType() == PersistentAttributeType.EMBEDDED
                                        || (attribute.isAssociation()
                                                && overlap(
                                                        attribute instanceof PluralAttribute<?, ?, ?> plural
                                                                ? plural.getBindableJavaType()
                                                                : attribute.getJavaType(),
                                                        target)));
    }

    private static boolean overlap(Class<?> one, Class<?> other) {
        return one.isAssignableFrom(other) || other.isAssignableFrom(one);
    }
}
