package dev.inlay.hibernate.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hibernate.annotations.ValueGenerationType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.AttributeMetadata;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.descriptor.java.JavaType;
import org.springframework.util.ClassUtils;

/** Describes the parts of Hibernate's mapping of one entity as {@link MappedAttribute}s. */
record MappingReader(EntityPersister persister) {

    List<MappedAttribute> key() {
        return switch (persister.getIdentifierMapping()) {
            case NonAggregatedIdentifierMapping composite ->
                parts(composite.getVirtualIdEmbeddable(), persister.getMappedClass());
            case SingleAttributeIdentifierMapping single -> {
                String name = single.getAttributeName();
                MappedProperty property =
                        new MappedProperty(persister.getMappedClass(), name, single.getPropertyAccess());
                yield List.of(new MappedAttribute(name, property, value(single), false, true, false));
            }
            default -> List.of();
        };
    }

    /** An attribute of the entity itself. */
    MappedAttribute attribute(AttributeMapping mapping) {
        return attribute(mapping, persister.getMappedClass(), false);
    }

    Class<?> entityClass(String name) {
        return persister
                .getFactory()
                .getMappingMetamodel()
                .getEntityDescriptor(name)
                .getMappedClass();
    }

    private List<MappedAttribute> parts(EmbeddableMappingType type, Class<?> owner) {
        return IntStream.range(0, type.getNumberOfAttributeMappings())
                .mapToObj(position -> attribute(type.getAttributeMapping(position), owner, true))
                .toList();
    }

    private MappedAttribute attribute(AttributeMapping mapping, Class<?> owner, boolean isPart) {
        MappedProperty property = new MappedProperty(owner, mapping.getAttributeName(), mapping.getPropertyAccess());
        // If one part is generated on insert only, Hibernate updates no part at all, whatever their columns say.
        boolean isWhole = !isPart && mapping.isEmbeddedAttributeMapping();
        // No part is asked for its generator, as Hibernate would answer for the entity's attribute at that position.
        boolean generated = (!isPart && !isWhole && mapping.getGenerator() != null)
                || property.annotations().stream()
                        .anyMatch(it -> it.annotationType().isAnnotationPresent(ValueGenerationType.class));
        AttributeMetadata metadata = mapping.getAttributeMetadata();
        int position = mapping.getStateArrayPosition();
        boolean insertable = isWhole ? persister.getPropertyInsertability()[position] : metadata.isInsertable();
        boolean updatable = isWhole ? persister.getPropertyUpdateability()[position] : metadata.isUpdatable();
        return new MappedAttribute(
                mapping.getAttributeName(), property, value(mapping), generated, insertable, updatable);
    }

    private MappedValue value(ModelPart part) {
        return switch (part) {
            case BasicValuedModelPart basic ->
                new MappedValue.Basic(
                        new MappedType(basic.getJdbcMapping(), persister.getFactory()),
                        basic.isFormula() ? Optional.empty() : Optional.of(column(basic)));
            case ToOneAttributeMapping toOne -> toOne(toOne);
            case EmbeddableValuedModelPart embedded -> {
                EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
                yield new MappedValue.Embedded(
                        new EmbeddedType(type), parts(type, type.getJavaType().getJavaTypeClass()));
            }
            case DiscriminatedAssociationModelPart any -> {
                List<Class<?>> targets = new ArrayList<>();
                any.getDiscriminatorMapping()
                        .getValueConverter()
                        .forEachValueDetail(detail -> targets.add(entityClass(detail.getIndicatedEntityName())));
                yield new MappedValue.Any(column(any.getKeyPart()), targets);
            }
            case PluralAttributeMapping plural -> plural(plural);
            default -> new MappedValue.Other();
        };
    }

    private MappedValue toOne(ToOneAttributeMapping part) {
        List<SelectableMapping> columns = new ArrayList<>();
        List<String> targets = new ArrayList<>();
        if (part.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
            part.getForeignKeyDescriptor()
                    .getTargetPart()
                    .forEachSelectable((i, column) -> targets.add(column.getSelectionExpression()));
            part.getForeignKeyDescriptor().getKeyPart().forEachSelectable((i, column) -> columns.add(column));
            columns.removeIf(SelectableMapping::isFormula);
        }
        return new MappedValue.ToOne(
                entityClass(part.getAssociatedEntityMappingType().getEntityName()),
                columns.stream().map(MappingReader::column).toList(),
                part.getAttributeMetadata().isNullable(),
                part.hasJoinTable(),
                part.isReferenceToPrimaryKey(),
                part.isFkOptimizationAllowed()
                        && !part.hasJoinTable()
                        && !part.hasNotFoundAction()
                        && part.isReferenceToPrimaryKey(),
                targets);
    }

    private MappedValue plural(PluralAttributeMapping plural) {
        if (plural.getElementDescriptor() instanceof EntityCollectionPart element) {
            return new MappedValue.ToMany(
                    entityClass(element.getAssociatedEntityMappingType().getEntityName()),
                    plural.getCollectionDescriptor().getMappedByProperty(),
                    element.getCardinality() == EntityCollectionPart.Cardinality.MANY_TO_MANY,
                    plural.getCollectionDescriptor().hasOrphanDelete(),
                    plural.getIndexDescriptor() != null);
        }
        return new MappedValue.Elements(
                plural.getElementDescriptor().getJavaType().getJavaTypeClass(),
                value(plural.getElementDescriptor()),
                Optional.ofNullable(plural.getIndexDescriptor()).map(this::value));
    }

    private static MappedColumn column(SelectableMapping column) {
        Class<?> binder = ClassUtils.getMethod(
                        column.getJdbcMapping().getJdbcType().getClass(), "getBinder", JavaType.class)
                .getDeclaringClass();
        return new MappedColumn(
                column.getContainingTableExpression(),
                column.getSelectionExpression(),
                column.isNullable(),
                column.getJdbcMapping().getValueConverter() == null
                        && binder.getName().startsWith("org.hibernate.")
                        && Objects.requireNonNullElse(column.getWriteExpression(), "?")
                                .equals("?"));
    }
}
