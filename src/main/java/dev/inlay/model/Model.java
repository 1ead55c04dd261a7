package dev.inlay.model;

import dev.inlay.hibernate.mapping.MappedEntity;
import dev.inlay.hibernate.mapping.MappedUnit;
import dev.inlay.model.mapping.CascadingKeyReader;
import dev.inlay.model.mapping.EntityReader;
import dev.inlay.model.mapping.ReferrerFinder;
import dev.inlay.model.mapping.TableReader;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueTypes;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hibernate.Hibernate;

/** All entities of one persistence unit. Each is read from the mapping and the database when it is first asked for. */
public final class Model {

    private final MappedUnit unit;
    private final Map<Class<?>, ValueType> customTypes;
    private final Map<Class<?>, EntityModel> entities = new ConcurrentHashMap<>();

    private final Map<EntityModel, List<Referrer>> referrers = new ConcurrentHashMap<>();
    private final Map<EntityModel, List<CascadingKey>> cascadingKeys = new ConcurrentHashMap<>();
    private final Map<String, Map<String, TableAutomation>> automationBySchema = new ConcurrentHashMap<>();

    private final Predicate<Class<?>> isDrawn;

    public Model(EntityManagerFactory factory, List<ValueType> customTypes) {
        this(factory, customTypes, any -> false);
    }

    /** The predicate tells the types for which the application has a widget. */
    public Model(EntityManagerFactory factory, List<ValueType> customTypes, Predicate<Class<?>> isDrawn) {
        this.isDrawn = isDrawn;
        this.unit = new MappedUnit(factory);
        this.customTypes =
                customTypes.stream().collect(Collectors.toUnmodifiableMap(ValueType::javaType, type -> type));
    }

    public Optional<EntityModel> entity(Class<?> javaType) {
        EntityModel known = entities.get(javaType);
        return known != null
                ? Optional.of(known)
                : unit.entity(javaType).map(mapped -> entities.computeIfAbsent(javaType, type -> read(mapped)));
    }

    /** The most specific entity of an instance or a proxy. */
    public EntityModel entityOf(Object instance) {
        return entity(Hibernate.getClassLazy(instance)).orElseThrow();
    }

    /** The application's own value type for a Java type, or else Inlay's. */
    public ValueType valueType(Class<?> javaType) {
        return Objects.requireNonNullElseGet(customTypes.get(javaType), () -> ValueTypes.of(javaType));
    }

    /** The same for a computed value, whose type needs no text form if a widget draws it. */
    public ValueType computedType(Class<?> javaType) {
        ValueType type = valueType(javaType);
        if (ValueTypes.of(javaType).kind() != ValueType.Kind.OPAQUE
                || (type.kind() == ValueType.Kind.OPAQUE && !isDrawn.test(javaType))) {
            return type;
        }
        return ValueType.of(
                javaType,
                ValueType.Kind.TOKEN,
                computed -> new Value.Own(type.read(computed).text(), computed),
                type.parser(),
                type.hint());
    }

    /** All that can refer to the rows of an entity. */
    public List<Referrer> referrers(EntityModel entity) {
        return referrers.computeIfAbsent(entity, new ReferrerFinder(this, unit)::of);
    }

    /** The foreign keys along which the database deletes the rows of other tables with those of an entity. */
    public List<CascadingKey> cascadingKeys(EntityModel entity) {
        return cascadingKeys.computeIfAbsent(entity, new CascadingKeyReader(this, unit)::of);
    }

    /** An entity's own relations along which the mapping or the database deletes other rows with its own. */
    public List<Relation> cascades(EntityModel entity) {
        return new ReferrerFinder(this, unit).cascades(entity);
    }

    /** Whether the mapping deletes the row that a one-to-one led to, once it leads elsewhere. */
    public boolean removesOrphan(EntityModel entity, ReferenceAttribute reference) {
        return unit.entity(entity.javaType()).orElseThrow().removesOrphans(reference.name());
    }

    /** Whether the database deletes the members of a one-to-many that have no reference to their owner. */
    public boolean isCascadedByDatabase(EntityModel owner, Relation relation) {
        return relation instanceof CollectionAttribute
                && relation.mappedBy() == null
                && cascadingKeys(owner).stream()
                        .flatMap(key -> key.members().stream())
                        .anyMatch(members -> members.name().equals(relation.name()));
    }

    public TableReader tables(boolean insertsOmitNulls) {
        return new TableReader(unit, insertsOmitNulls, automationBySchema);
    }

    private EntityModel read(MappedEntity mapped) {
        return new EntityReader(this, mapped, tables(mapped.insertsOmitNulls())).read();
    }
}
