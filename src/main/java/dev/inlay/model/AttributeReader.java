package dev.inlay.model;

import dev.inlay.model.SingularAttribute.Editable;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.AttributeMetadata;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.EntityCollectionPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;

/** Turns the parts of one mapping into attributes, and remembers their columns. */
final class AttributeReader {

    private final Model model;
    private final Tables tables;
    private final MappedTypes types;
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<String> unsupported = new ArrayList<>();
    private final Map<String, Map<String, List<String>>> namesByTableAndColumn = new LinkedHashMap<>();
    private final Set<String> toNaturalKey = new HashSet<>();
    private final Set<String> sharingKey = new HashSet<>();

    AttributeReader(Model model, Tables tables, MappedTypes types) {
        this.model = model;
        this.tables = tables;
        this.types = types;
    }

    static Editable editable(AttributeMapping mapping) {
        AttributeMetadata metadata = mapping.getAttributeMetadata();
        if (mapping.getGenerator() != null
                || Annotations.has(mapping, "CreatedDate", "CreatedBy", "LastModifiedDate", "LastModifiedBy")) {
            return Editable.NEVER;
        }
        if (Annotations.has(mapping, "MapsId")) {
            return Editable.ON_CREATE;
        }
        return metadata.isUpdatable() ? Editable.ALWAYS : metadata.isInsertable() ? Editable.ON_CREATE : Editable.NEVER;
    }

    List<Attribute> attributes() {
        return List.copyOf(attributes.values());
    }

    List<String> unsupported() {
        return List.copyOf(unsupported);
    }

    void read(String name, ModelPart part, Accessor accessor, Editable editable) {
        switch (part) {
            case BasicValuedModelPart basic -> addValue(name, basic, accessor, editable);
            case ToOneAttributeMapping toOne -> addReference(name, toOne, accessor, editable);
            case EmbeddableValuedModelPart embedded -> addParts(name, embedded, accessor, editable);
            case DiscriminatedAssociationModelPart any -> {
                List<Column> columns = List.of(tables.column(any.getKeyPart()));
                attributes.put(
                        name,
                        new ValueAttribute(
                                name, accessor, types.any(any), editable, isRequired(any, columns), columns));
            }
            case PluralAttributeMapping plural
            when plural.getElementDescriptor() instanceof EntityCollectionPart element
                    && Collection.class.isAssignableFrom(accessor.javaType()) ->
                addCollection(name, plural, element, accessor);
            case PluralAttributeMapping map
            when map.getElementDescriptor() instanceof BasicValuedModelPart
                    && map.getIndexDescriptor() instanceof BasicValuedModelPart
                    && Map.class.isAssignableFrom(accessor.javaType()) -> {
                unsupported.add(name);
                attributes.put(
                        name, new ValueAttribute(name, accessor, MappedTypes.MAP, Editable.NEVER, false, List.of()));
            }
            default -> unsupported.add(name);
        }
    }

    void makeOptional(String name) {
        if (attributes.get(name) instanceof ValueAttribute value) {
            attributes.put(
                    name,
                    new ValueAttribute(name, value.accessor(), value.type(), value.editable(), false, value.columns()));
        }
    }

    /**
     * Where a reference shares its column with a plain attribute that does the writing, as with {@code @MapsId} or
     * {@code insertable = false}, users pick the reference and the plain attribute follows.
     */
    void pairTwins() {
        for (Map<String, List<String>> columns : namesByTableAndColumn.values()) {
            for (List<String> names : columns.values()) {
                List<Attribute> sharing = names.stream().map(attributes::get).toList();
                for (Attribute first : sharing) {
                    for (Attribute second : sharing) {
                        if (first instanceof ReferenceAttribute reference && second instanceof ValueAttribute twin) {
                            pair(reference, twin);
                        }
                    }
                }
            }
        }
    }

    List<UniqueKey> uniqueKeys() {
        List<UniqueKey> keys = new ArrayList<>();
        namesByTableAndColumn.forEach((table, byColumn) -> tables.uniqueIndexes(table)
                .forEach((index, columns) -> {
                    List<SingularAttribute> parts = columns.stream()
                            .flatMap(column -> editedAmong(byColumn.getOrDefault(column, List.of())).stream())
                            .distinct()
                            .toList();
                    if (!parts.isEmpty()) {
                        keys.add(new UniqueKey(index, parts, !byColumn.keySet().containsAll(columns)));
                    }
                }));
        return List.copyOf(keys);
    }

    /** Where two attributes map one column, a refusal belongs on the one that users edit. */
    private Optional<SingularAttribute> editedAmong(List<String> names) {
        return names.stream()
                .map(name -> (SingularAttribute) Objects.requireNonNull(attributes.get(name)))
                .min(Comparator.comparing(SingularAttribute::editable));
    }

    private void pair(ReferenceAttribute reference, ValueAttribute twin) {
        boolean derived = sharingKey.contains(reference.name());
        boolean follows = reference.editable() == Editable.NEVER
                && reference.columns().size() == 1
                && !toNaturalKey.contains(reference.name());
        if (twin.editable() == Editable.NEVER || (!derived && !follows)) {
            return;
        }
        attributes.put(
                twin.name(),
                new ValueAttribute(twin.name(), twin.accessor(), twin.type(), Editable.NEVER, false, twin.columns()));
        if (reference.columns().size() == 1) {
            Accessor both = new Accessor.Twinned(reference.accessor(), twin, reference.to());
            attributes.put(
                    reference.name(),
                    new ReferenceAttribute(
                            reference.name(),
                            both,
                            reference.to(),
                            twin.editable(),
                            twin.required(),
                            reference.columns(),
                            null,
                            reference.holdsKey()));
        }
    }

    private void addValue(String name, BasicValuedModelPart part, Accessor accessor, Editable editable) {
        List<SelectableMapping> selectables = part.isFormula() ? List.of() : List.of(part);
        List<Column> columns = selectables.stream().map(tables::column).toList();
        ValueType type = types.of(
                part.getJdbcMapping(),
                columns.isEmpty() ? List.of() : columns.getFirst().choices());
        if (type.kind() == ValueType.Kind.OPAQUE) {
            unsupported.add(name);
        }
        boolean fixed = type.kind() == ValueType.Kind.OPAQUE || part.isFormula();
        boolean required = accessor.javaType().isPrimitive() || isRequired(part, columns);
        add(
                new ValueAttribute(name, accessor, type, fixed ? Editable.NEVER : editable, required, columns),
                selectables);
    }

    private void addReference(String name, ToOneAttributeMapping part, Accessor accessor, Editable editable) {
        String mappedBy = Annotations.find(part, OneToOne.class)
                .map(OneToOne::mappedBy)
                .filter(owner -> !owner.isEmpty())
                .orElse(null);
        List<SelectableMapping> selectables = new ArrayList<>();
        if (mappedBy == null && part.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
            part.getForeignKeyDescriptor().getKeyPart().forEachSelectable((i, column) -> selectables.add(column));
            selectables.removeIf(SelectableMapping::isFormula);
        }
        if (!part.isReferenceToPrimaryKey()) {
            toNaturalKey.add(name);
        }
        if (Annotations.has(part, "MapsId")) {
            sharingKey.add(name);
        }
        List<Column> columns = selectables.stream().map(tables::column).toList();
        boolean required =
                !part.getAttributeMetadata().isNullable() || (!part.hasJoinTable() && isRequired(part, columns));
        Relation.Target target = target(part.getAssociatedEntityMappingType());
        Editable effective = columns.isEmpty() ? Editable.NEVER : editable;
        boolean holdsKey = !columns.isEmpty()
                && part.isFkOptimizationAllowed()
                && !part.hasJoinTable()
                && !part.hasNotFoundAction()
                && part.isReferenceToPrimaryKey();
        add(
                new ReferenceAttribute(name, accessor, target, effective, required, columns, mappedBy, holdsKey),
                selectables);
    }

    private void addCollection(
            String name, PluralAttributeMapping plural, EntityCollectionPart element, Accessor accessor) {
        var collection = plural.getCollectionDescriptor();
        attributes.put(
                name,
                new CollectionAttribute(
                        name,
                        accessor,
                        target(element.getAssociatedEntityMappingType()),
                        collection.getMappedByProperty(),
                        // To Hibernate, a one-to-many through a join table is a many-to-many too.
                        element.getCardinality() == EntityCollectionPart.Cardinality.MANY_TO_MANY
                                && !Annotations.has(plural, "OneToMany"),
                        collection.hasOrphanDelete(),
                        plural.getIndexDescriptor() != null,
                        Annotations.find(plural, OrderBy.class)
                                .map(OrderBy::value)
                                .orElse("")));
    }

    private void addParts(String name, EmbeddableValuedModelPart embedded, Accessor whole, Editable editable) {
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        boolean inKey = embedded.isEntityIdentifierMapping() || editable == Editable.ON_CREATE;
        for (int i = 0; i < type.getNumberOfAttributeMappings(); i++) {
            AttributeMapping part = type.getAttributeMapping(i);
            String dotted = name.isEmpty() ? part.getAttributeName() : name + "." + part.getAttributeName();
            read(dotted, part, new Accessor.Embedded(whole, type, i), inKey ? editable : editable(part));
        }
    }

    private void add(SingularAttribute attribute, List<SelectableMapping> selectables) {
        attributes.put(attribute.name(), attribute);
        for (SelectableMapping selectable : selectables) {
            namesByTableAndColumn
                    .computeIfAbsent(selectable.getContainingTableExpression(), table -> new LinkedHashMap<>())
                    .computeIfAbsent(Tables.normalise(selectable.getSelectionExpression()), column -> new ArrayList<>())
                    .add(attribute.name());
        }
    }

    private static boolean isRequired(ModelPart part, List<Column> columns) {
        return columns.stream().anyMatch(column -> !column.nullable())
                || Annotations.has(part, "NotNull", "NotBlank", "NotEmpty");
    }

    private Relation.Target target(EntityMappingType type) {
        return new Relation.Target(model, type.getEntityPersister().getMappedClass());
    }
}
