package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedAttribute;
import dev.inlay.hibernate.mapping.MappedColumn;
import dev.inlay.hibernate.mapping.MappedValue;
import dev.inlay.model.Accessor;
import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.SingularAttribute.Editable;
import dev.inlay.model.UniqueKey;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Turns the parts of one mapping into attributes, and remembers their columns. */
final class AttributeReader {

    private final Model model;
    private final TableReader tables;
    private final AttributeValueTypes types;
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<String> unsupported = new ArrayList<>();
    private final Map<String, Map<String, List<String>>> namesByTableAndColumn = new LinkedHashMap<>();
    private final Set<String> toNaturalKey = new HashSet<>();
    private final Set<String> sharingKey = new HashSet<>();
    private Optional<String> tenantId = Optional.empty();

    AttributeReader(Model model, TableReader tables) {
        this.model = model;
        this.tables = tables;
        this.types = new AttributeValueTypes(model);
    }

    static Editable editable(MappedAttribute mapped) {
        if (mapped.generated()
                || mapped.isAnnotated("CreatedDate", "CreatedBy", "LastModifiedDate", "LastModifiedBy")) {
            return Editable.NEVER;
        }
        if (mapped.isAnnotated("MapsId")) {
            return Editable.ON_CREATE;
        }
        return mapped.updatable() ? Editable.ALWAYS : mapped.insertable() ? Editable.ON_CREATE : Editable.NEVER;
    }

    List<Attribute> attributes() {
        return List.copyOf(attributes.values());
    }

    List<String> unsupported() {
        return List.copyOf(unsupported);
    }

    Optional<ValueAttribute> tenantId() {
        return tenantId.map(attributes::get)
                .filter(ValueAttribute.class::isInstance)
                .map(ValueAttribute.class::cast);
    }

    void read(String name, MappedAttribute mapped, Accessor accessor, Editable editable) {
        if (mapped.isAnnotated("TenantId")) {
            tenantId = Optional.of(name);
        }
        switch (mapped.value()) {
            case MappedValue.Basic basic -> addValue(name, basic, accessor, editable, Optional.of(mapped));
            case MappedValue.ToOne toOne -> addReference(name, mapped, toOne, accessor, editable);
            case MappedValue.Embedded embedded ->
                forEachPart(
                        name + ".",
                        embedded,
                        accessor,
                        (dotted, part, within) ->
                                read(dotted, part, within, Collections.max(List.of(editable, editable(part)))));
            case MappedValue.Any any -> {
                List<Column> key = List.of(tables.column(any.key()));
                boolean required = isConstrained(mapped) || refuseNull(key);
                put(new ValueAttribute(name, accessor, types.any(any.targets()), editable, required, key));
            }
            case MappedValue.ToMany toMany
            when Collection.class.isAssignableFrom(accessor.javaType()) ->
                addCollection(name, mapped, toMany, accessor);
            case MappedValue.Elements map
            when map.element() instanceof MappedValue.Basic
                    && map.index().orElse(null) instanceof MappedValue.Basic
                    && Map.class.isAssignableFrom(accessor.javaType()) -> {
                unsupported.add(name);
                put(new ValueAttribute(name, accessor, AttributeValueTypes.MAP, Editable.NEVER, false, List.of()));
            }
            default -> unsupported.add(name);
        }
    }

    /** The parts of an embedded key are set with the key, whatever their columns say. */
    void readKey(String name, MappedAttribute mapped, Accessor accessor, Editable editable) {
        if (mapped.value() instanceof MappedValue.Embedded embedded) {
            forEachPart(
                    name + ".",
                    embedded,
                    accessor,
                    (dotted, part, within) ->
                            readKey(dotted, part, within, part.generated() ? Editable.NEVER : editable));
        } else {
            read(name, mapped, accessor, editable);
        }
    }

    /** The parts of an embedded element have their own names, and a plain one is called "value". */
    void readElement(MappedValue element, Accessor held) {
        if (element instanceof MappedValue.Embedded embedded) {
            forEachPart("", embedded, held, (name, part, within) -> read(name, part, within, editable(part)));
        } else {
            addValue("value", (MappedValue.Basic) element, held, Editable.ALWAYS, Optional.empty());
        }
    }

    void makeOptional(String name) {
        if (attributes.get(name) instanceof ValueAttribute value) {
            put(new ValueAttribute(name, value.accessor(), value.type(), value.editable(), false, value.columns()));
        }
    }

    /**
     * Where a reference shares its column with a plain attribute that does the writing, as with {@code @MapsId} or
     * {@code insertable = false}, users pick the reference and the plain attribute follows.
     */
    void pairTwins() {
        namesByTableAndColumn.values().forEach(byColumn -> byColumn.values().forEach(this::pairAmong));
    }

    private void pairAmong(List<String> names) {
        List<Attribute> sharing = names.stream().map(attributes::get).toList();
        for (Attribute first : sharing) {
            for (Attribute second : sharing) {
                if (first instanceof ReferenceAttribute reference && second instanceof ValueAttribute twin) {
                    pair(reference, twin);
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
                    List<SingularAttribute> within = parts.stream()
                            .filter(part -> parts.size() == 1 || !tenantId.equals(Optional.of(part.name())))
                            .toList();
                    if (!parts.isEmpty()) {
                        keys.add(new UniqueKey(
                                index, within, !byColumn.keySet().containsAll(columns), within.size() < parts.size()));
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
        put(new ValueAttribute(twin.name(), twin.accessor(), twin.type(), Editable.NEVER, false, twin.columns()));
        if (reference.columns().size() == 1) {
            Accessor both = new Accessor.Twinned(reference.accessor(), twin, reference.to());
            put(new ReferenceAttribute(
                    reference.name(),
                    both,
                    reference.to(),
                    twin.editable(),
                    twin.required(),
                    reference.columns(),
                    null,
                    reference.holdsKey(),
                    reference.codeColumns()));
        }
    }

    private void addValue(
            String name, MappedValue.Basic basic, Accessor accessor, Editable editable, Optional<MappedAttribute> own) {
        List<MappedColumn> mapped = basic.column().stream().toList();
        List<Column> columns = mapped.stream().map(tables::column).toList();
        ValueType stored = types.of(basic.type(), columns.stream().findFirst());
        ValueType type = own.map(it -> AttributeValueTypes.narrowed(stored, it)).orElse(stored);
        boolean constrained = own.filter(AttributeReader::isConstrained).isPresent();
        if (type.kind() == ValueType.Kind.OPAQUE) {
            unsupported.add(name);
        }
        boolean fixed = type.kind() == ValueType.Kind.OPAQUE || columns.isEmpty();
        boolean required = accessor.javaType().isPrimitive() || constrained || refuseNull(columns);
        add(new ValueAttribute(name, accessor, type, fixed ? Editable.NEVER : editable, required, columns), mapped);
    }

    private void addReference(
            String name, MappedAttribute mapped, MappedValue.ToOne toOne, Accessor accessor, Editable editable) {
        String mappedBy = mapped.annotation(OneToOne.class)
                .map(OneToOne::mappedBy)
                .filter(owner -> !owner.isEmpty())
                .orElse(null);
        List<MappedColumn> own = mappedBy == null ? toOne.columns() : List.of();
        if (!toOne.toPrimaryKey()) {
            toNaturalKey.add(name);
        }
        if (mapped.isAnnotated("MapsId")) {
            sharingKey.add(name);
        }
        List<Column> columns = own.stream().map(tables::column).toList();
        boolean required =
                !toOne.optional() || (!toOne.throughJoinTable() && (isConstrained(mapped) || refuseNull(columns)));
        Relation.Target target = new Relation.Target(model, toOne.target());
        Editable when = columns.isEmpty() ? Editable.NEVER : editable;
        boolean holdsKey = !columns.isEmpty() && toOne.holdsKey();
        List<String> codes = toOne.toPrimaryKey() ? List.of() : toOne.targetColumns();
        add(new ReferenceAttribute(name, accessor, target, when, required, columns, mappedBy, holdsKey, codes), own);
    }

    private void addCollection(String name, MappedAttribute mapped, MappedValue.ToMany toMany, Accessor accessor) {
        put(new CollectionAttribute(
                name,
                accessor,
                new Relation.Target(model, toMany.target()),
                toMany.mappedBy(),
                toMany.manyToMany() && !mapped.isAnnotated("OneToMany"),
                toMany.removesOrphans(),
                toMany.indexed(),
                mapped.annotation(OrderBy.class).map(OrderBy::value).orElse("")));
    }

    private void put(Attribute attribute) {
        attributes.put(attribute.name(), attribute);
    }

    private void add(SingularAttribute attribute, List<MappedColumn> columns) {
        put(attribute);
        for (MappedColumn mapped : columns) {
            namesByTableAndColumn
                    .computeIfAbsent(mapped.table(), table -> new LinkedHashMap<>())
                    .computeIfAbsent(TableReader.normalise(mapped.name()), column -> new ArrayList<>())
                    .add(attribute.name());
        }
    }

    private static void forEachPart(String prefix, MappedValue.Embedded embedded, Accessor whole, PartReader reader) {
        for (int i = 0; i < embedded.parts().size(); i++) {
            MappedAttribute part = embedded.parts().get(i);
            reader.read(prefix + part.name(), part, new Accessor.Embedded(whole, embedded.type(), i));
        }
    }

    private static boolean isConstrained(MappedAttribute mapped) {
        return mapped.isAnnotated("NotNull", "NotBlank", "NotEmpty");
    }

    private static boolean refuseNull(List<Column> columns) {
        return columns.stream().anyMatch(column -> !column.nullable());
    }

    private interface PartReader {
        void read(String name, MappedAttribute part, Accessor accessor);
    }
}
