package dev.inlay.model;

import dev.inlay.hibernate.mapping.MappedEntity;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.Value;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/**
 * One entity class: its key, its attributes in source order with inherited ones last, and its unique keys. The values of
 * an {@link ElementCollection} are described by one too.
 */
public final class EntityModel {

    /**
     * What reading the mapping found.
     *
     * @param mapped none for an element, which has no mapping of its own
     * @param key the attributes of the key, of which an element has none
     * @param unsupported the names of the attributes that Inlay cannot edit, and leaves as they are
     */
    public record Parts(
            String name,
            Class<?> javaType,
            Supplier<Object> instantiator,
            Optional<MappedEntity> mapped,
            List<SingularAttribute> key,
            List<Attribute> attributes,
            List<ElementCollection> elementCollections,
            List<UniqueKey> uniqueKeys,
            Optional<ValueAttribute> tenantId,
            TableAutomation automation,
            List<String> unsupported) {}

    private final Model model;
    private final Map<String, List<SingularAttribute>> twins = new ConcurrentHashMap<>();
    private final Map<Class<?>, List<?>> byKind = new ConcurrentHashMap<>();
    private final Parts parts;
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final Supplier<KeyType> key;
    private final Supplier<List<EntityModel>> subtypes;
    private final Supplier<EntityModel> root;
    private final Supplier<LargeValues> largeValues;

    public EntityModel(Model model, Parts parts) {
        this.model = model;
        this.parts = parts;
        this.key =
                SingletonSupplier.of(() -> parts.key().isEmpty() ? Element.KEY : KeyType.flatten(parts.key()))::obtain;
        this.subtypes = SingletonSupplier.of(() -> parts.mapped.stream()
                .flatMap(entity -> entity.subclasses().stream())
                .flatMap(subclass -> model.entity(subclass).stream())
                .sorted(Comparator.comparing(EntityModel::name))
                .toList())::obtain;
        this.root =
                SingletonSupplier.of(() -> supertype().map(EntityModel::root).orElse(this))::obtain;
        this.largeValues = SingletonSupplier.of(() -> new LargeValues(this, parts.mapped))::obtain;
        parts.attributes().forEach(attribute -> attributes.put(attribute.name(), attribute));
    }

    /** The JPA entity name. */
    public String name() {
        return parts.name();
    }

    public Class<?> javaType() {
        return parts.javaType();
    }

    /** The model that this entity is a part of. */
    public Model model() {
        return model;
    }

    public KeyType key() {
        return key.get();
    }

    /** A link without a label, if a text is a well-formed key. */
    public Optional<Value.Link> link(String key) {
        return key().parse(key).map(parsed -> new Value.Link(parsed, ""));
    }

    public List<SingularAttribute> keyAttributes() {
        return parts.key();
    }

    public List<Attribute> attributes() {
        return parts.attributes();
    }

    @SuppressWarnings("unchecked") // Each list holds only what is of its kind.
    public <A> List<A> attributes(Class<A> kind) {
        return (List<A>) byKind.computeIfAbsent(
                kind, absent -> attributes().stream().filter(kind::isInstance).toList());
    }

    public Optional<Attribute> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** The attributes within an embedded value or key, and none for any other name. */
    public List<Attribute> partsOf(String name) {
        return attributes().stream()
                .filter(it -> it.name().startsWith(name + "."))
                .toList();
    }

    /** For a reference, the plain attributes on its columns; for a plain attribute, the references on its column. */
    public List<SingularAttribute> twinsOf(String name) {
        // Asked at each check of a field's rights. Only attributes are kept, as a name may come from a request.
        return attributes.containsKey(name) ? twins.computeIfAbsent(name, this::findTwins) : List.of();
    }

    private List<SingularAttribute> findTwins(String name) {
        if (!(attributes.get(name) instanceof SingularAttribute attribute)) {
            return List.of();
        }
        Set<String> columns = attribute.columns().stream().map(Column::name).collect(Collectors.toSet());
        return attributes(SingularAttribute.class).stream()
                .filter(other -> (other instanceof Relation) != (attribute instanceof Relation))
                .filter(other -> other.columns().stream().map(Column::name).anyMatch(columns::contains))
                .toList();
    }

    public List<ElementCollection> elementCollections() {
        return parts.elementCollections();
    }

    public Optional<ElementCollection> elementCollection(String name) {
        return elementCollections().stream()
                .filter(it -> it.name().equals(name))
                .findFirst();
    }

    /** The unique keys that users can violate, which includes a primary key that they assign. */
    public List<UniqueKey> uniqueKeys() {
        return parts.uniqueKeys();
    }

    /** The attribute with Hibernate's {@code @TenantId}. */
    public Optional<ValueAttribute> tenantId() {
        return parts.tenantId();
    }

    /** Whether a new row gets its key from an identity column or a sequence. */
    public boolean hasCountedKey() {
        return parts.mapped.filter(MappedEntity::hasCountedKey).isPresent();
    }

    public LargeValues largeValues() {
        return largeValues.get();
    }

    /** Whether Hibernate loads a reference's row with the entity's own. One within an embedded value is taken to be. */
    public boolean isEager(ReferenceAttribute reference) {
        return parts.mapped.map(type -> type.isEager(reference.name())).orElse(true);
    }

    public TableAutomation automation() {
        return parts.automation();
    }

    public List<String> unsupported() {
        return parts.unsupported();
    }

    /** The entities below this one, at any depth. */
    public List<EntityModel> subtypes() {
        return subtypes.get();
    }

    public Stream<EntityModel> withSubtypes() {
        return Stream.concat(Stream.of(this), subtypes().stream());
    }

    /** The most general entity, this one or one above it, that has an attribute. */
    public EntityModel declaring(String attribute) {
        return supertype()
                .filter(above -> above.attribute(attribute).isPresent())
                .map(above -> above.declaring(attribute))
                .orElse(this);
    }

    /** Whether there are entities above or below this one, so that a row's type needs telling. */
    public boolean isInHierarchy() {
        return !subtypes().isEmpty() || supertype().isPresent();
    }

    /** Whether this entity is the other or one of its subtypes. */
    public boolean isA(EntityModel other) {
        return equals(other) || other.subtypes().contains(this);
    }

    /** Whether a row can be of both this entity and the other. */
    public boolean overlaps(EntityModel other) {
        return isA(other) || other.isA(this);
    }

    /** The most general entity above this one, or this one. */
    public EntityModel root() {
        return root.get();
    }

    /** Whether this describes the values of an element collection, which have no table of their own to query. */
    public boolean isElement() {
        return parts.key().isEmpty();
    }

    public boolean isVersion(Attribute attribute) {
        return parts.mapped
                .flatMap(MappedEntity::version)
                .filter(attribute.name()::equals)
                .isPresent();
    }

    /** Whether Hibernate would write a change to a stored row. It silently drops one to an immutable entity. */
    public boolean isMutable() {
        return parts.mapped.map(MappedEntity::isMutable).orElse(true);
    }

    public boolean isAbstract() {
        return !isElement() && Modifier.isAbstract(javaType().getModifiers());
    }

    /** Whether a query for these rows reads a union of tables, as it does under table-per-class inheritance. */
    public boolean isUnion() {
        return parts.mapped.filter(MappedEntity::isUnion).isPresent();
    }

    /** A new, transient instance with the defaults of its field initialisers. */
    public Object instantiate() {
        return parts.instantiator().get();
    }

    /**
     * Resolves a dotted path.
     *
     * @throws UnknownAttributeException if there is no such path
     */
    public AttributePath path(String dotted) {
        Attribute direct = attributes.get(dotted);
        if (direct != null) {
            return AttributePath.of(direct);
        }
        for (Attribute attribute : attributes.values()) {
            if (attribute instanceof Relation relation && dotted.startsWith(attribute.name() + ".")) {
                String rest = dotted.substring(attribute.name().length() + 1);
                return AttributePath.of(attribute).then(relation.target().path(rest));
            }
        }
        throw new UnknownAttributeException(
                "%s has no attribute '%s'.%s".formatted(name(), dotted, Names.suggestion(dotted, attributes.keySet())));
    }

    private Optional<EntityModel> supertype() {
        return parts.mapped.flatMap(MappedEntity::superclass).flatMap(model::entity);
    }

    @Override
    public String toString() {
        return name();
    }
}
