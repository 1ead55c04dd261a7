package dev.inlay.model;

import dev.inlay.model.SingularAttribute.Editable;
import java.lang.reflect.AnnotatedElement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.generator.Assigned;
import org.hibernate.generator.Generator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.AttributeMetadata;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.metamodel.mapping.internal.SingleAttributeIdentifierMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;

/** Builds an {@link EntityModel} from Hibernate's run-time mapping, which knows all that annotations and XML said. */
final class EntityReader {

    private static final Set<String> AUDITING =
            Set.of("CreatedDate", "CreatedBy", "LastModifiedDate", "LastModifiedBy");
    private static final Set<String> REQUIRING = Set.of("NotNull", "NotBlank", "NotEmpty");

    private final Model model;
    private final EntityPersister persister;
    private final Tables tables;
    private final List<Attribute> attributes = new ArrayList<>();
    private final List<String> unsupported = new ArrayList<>();
    private final Map<String, Map<String, SingularAttribute>> byTableAndColumn = new LinkedHashMap<>();

    EntityReader(Model model, EntityPersister persister, Tables tables) {
        this.model = model;
        this.persister = persister;
        this.tables = tables;
    }

    EntityModel read() {
        readKey();
        List<SingularAttribute> key =
                attributes.stream().map(SingularAttribute.class::cast).toList();
        persister.forEachAttributeMapping(mapping -> {
            if (!mapping.isVirtual() && mapping.getPropertyAccess().getGetter().getMember() != null) {
                read(mapping.getAttributeName(), mapping, direct(mapping), editable(mapping));
            }
        });
        List<Attribute> ordered = SourceOrder.sort(attributes, persister.getMappedClass());
        return new EntityModel(persister, key, ordered, uniqueKeys(), unsupported);
    }

    private void readKey() {
        EntityIdentifierMapping id = persister.getIdentifierMapping();
        if (id instanceof NonAggregatedIdentifierMapping composite) {
            composite
                    .getVirtualIdEmbeddable()
                    .forEachAttributeMapping(
                            part -> read(part.getAttributeName(), part, direct(part), Editable.ON_CREATE));
        } else if (id instanceof SingleAttributeIdentifierMapping single) {
            Generator generator = persister.getGenerator();
            boolean assigned = id instanceof CompositeIdentifierMapping || generator instanceof Assigned;
            String name = single.getAttributeName();
            Accessor accessor = Accessor.Direct.of(persister.getMappedClass(), name, single.getPropertyAccess());
            read(name, id, accessor, assigned ? Editable.ON_CREATE : Editable.NEVER);
        }
    }

    private void read(String name, ModelPart part, Accessor accessor, Editable editable) {
        switch (part) {
            case BasicValuedModelPart basic -> addValue(name, basic, accessor, editable);
            case ToOneAttributeMapping toOne -> addReference(name, toOne, accessor, editable);
            case EmbeddableValuedModelPart embedded -> addParts(name, embedded, accessor, editable);
            case PluralAttributeMapping plural
            when plural.getElementDescriptor() instanceof EntityCollectionPart element
                    && Collection.class.isAssignableFrom(accessor.javaType()) ->
                attributes.add(new CollectionAttribute(
                        name,
                        accessor,
                        target(element.getAssociatedEntityMappingType()),
                        plural.getCollectionDescriptor().getMappedByProperty(),
                        element.getCardinality() == EntityCollectionPart.Cardinality.MANY_TO_MANY,
                        plural.getCollectionDescriptor().hasOrphanDelete()));
            default -> unsupported.add(name);
        }
    }

    private void addValue(String name, BasicValuedModelPart part, Accessor accessor, Editable editable) {
        ValueType type = valueType(part);
        if (type.kind() == ValueType.Kind.OPAQUE) {
            unsupported.add(name);
        }
        boolean fixed = type.kind() == ValueType.Kind.OPAQUE || part.isFormula();
        List<Column> columns = part.isFormula() ? List.of() : List.of(tables.column(part));
        boolean required = accessor.javaType().isPrimitive() || isRequired(part, columns);
        add(
                new ValueAttribute(name, accessor, type, fixed ? Editable.NEVER : editable, required, columns),
                List.of(part));
    }

    private void addReference(String name, ToOneAttributeMapping part, Accessor accessor, Editable editable) {
        List<SelectableMapping> selectables = new ArrayList<>();
        if (part.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
            part.getForeignKeyDescriptor().getKeyPart().forEachSelectable((i, column) -> selectables.add(column));
        }
        List<Column> columns = selectables.stream().map(tables::column).toList();
        boolean required =
                !part.getAttributeMetadata().isNullable() || (!part.hasJoinTable() && isRequired(part, columns));
        Relation.Target target = target(part.getAssociatedEntityMappingType());
        Editable effective = columns.isEmpty() ? Editable.NEVER : editable;
        add(new ReferenceAttribute(name, accessor, target, effective, required, columns), selectables);
    }

    private void addParts(String name, EmbeddableValuedModelPart embedded, Accessor whole, Editable editable) {
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        boolean inKey = embedded.isEntityIdentifierMapping();
        for (int i = 0; i < type.getNumberOfAttributeMappings(); i++) {
            AttributeMapping part = type.getAttributeMapping(i);
            Accessor accessor = new Accessor.Embedded(whole, type, i);
            read(name + "." + part.getAttributeName(), part, accessor, inKey ? editable : editable(part));
        }
    }

    private void add(SingularAttribute attribute, List<SelectableMapping> selectables) {
        attributes.add(attribute);
        for (SelectableMapping selectable : selectables) {
            // Where two attributes map one column, a refusal belongs on the one that users edit.
            byTableAndColumn
                    .computeIfAbsent(selectable.getContainingTableExpression(), table -> new HashMap<>())
                    .merge(
                            Tables.normalise(selectable.getSelectionExpression()),
                            attribute,
                            (first, second) -> first.editable() == Editable.NEVER ? second : first);
        }
    }

    private List<UniqueKey> uniqueKeys() {
        List<UniqueKey> keys = new ArrayList<>();
        byTableAndColumn.forEach((table, byColumn) -> tables.uniqueIndexes(table)
                .forEach((index, columns) -> {
                    List<SingularAttribute> parts = columns.stream()
                            .map(byColumn::get)
                            .filter(Objects::nonNull)
                            .distinct()
                            .toList();
                    if (!parts.isEmpty()) {
                        keys.add(new UniqueKey(index, parts, !byColumn.keySet().containsAll(columns)));
                    }
                }));
        return keys;
    }

    @SuppressWarnings("unchecked") // A converter is only ever given values of its own two types.
    private static ValueType valueType(BasicValuedModelPart part) {
        JdbcMapping mapping = part.getJdbcMapping();
        if (mapping.getJdbcType().isJson()) {
            return ValueTypes.opaque();
        }
        Class<?> javaType = mapping.getJavaTypeDescriptor().getJavaTypeClass();
        if (java.util.Date.class.isAssignableFrom(javaType)) {
            javaType = switch (mapping.getJdbcType().getDefaultSqlTypeCode()) {
                case Types.DATE -> java.sql.Date.class;
                case Types.TIME -> java.sql.Time.class;
                default -> java.util.Date.class;
            };
        }
        ValueType type = ValueTypes.of(javaType);
        var converter = (BasicValueConverter<Object, Object>) mapping.getValueConverter();
        if (type.kind() != ValueType.Kind.OPAQUE || converter == null) {
            return type;
        }
        ValueType stored = ValueTypes.of(converter.getRelationalJavaType().getJavaTypeClass());
        return stored.kind() == ValueType.Kind.OPAQUE
                ? stored
                : stored.converted(
                        converter::toRelationalValue,
                        column -> Optional.ofNullable(converter.toDomainValue(column))
                                .orElseThrow(IllegalArgumentException::new));
    }

    private Editable editable(AttributeMapping mapping) {
        AttributeMetadata metadata = mapping.getAttributeMetadata();
        boolean version = persister.isVersioned()
                && mapping.equals(persister.getVersionMapping().getVersionAttribute());
        if (version || mapping.getGenerator() != null || isAnnotated(mapping, AUDITING)) {
            return Editable.NEVER;
        }
        if (metadata.isUpdatable()) {
            return Editable.ALWAYS;
        }
        return metadata.isInsertable() || isAnnotated(mapping, Set.of("MapsId")) ? Editable.ON_CREATE : Editable.NEVER;
    }

    private static boolean isRequired(ModelPart part, List<Column> columns) {
        return columns.stream().anyMatch(column -> !column.nullable())
                || (part instanceof AttributeMapping mapping && isAnnotated(mapping, REQUIRING));
    }

    private static boolean isAnnotated(AttributeMapping mapping, Set<String> simpleNames) {
        return mapping.getPropertyAccess().getGetter().getMember() instanceof AnnotatedElement member
                && Arrays.stream(member.getAnnotations())
                        .anyMatch(annotation ->
                                simpleNames.contains(annotation.annotationType().getSimpleName()));
    }

    private Accessor direct(AttributeMapping mapping) {
        return Accessor.Direct.of(persister.getMappedClass(), mapping.getAttributeName(), mapping.getPropertyAccess());
    }

    private Relation.Target target(EntityMappingType type) {
        return new Relation.Target(model, type.getEntityPersister().getMappedClass());
    }
}
