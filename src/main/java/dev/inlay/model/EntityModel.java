package dev.inlay.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.persister.entity.EntityPersister;
import org.springframework.util.function.SingletonSupplier;

/** One entity class: its key, its attributes in source order with inherited ones last, and its unique keys. */
public final class EntityModel {

    private final EntityPersister persister;
    private final String name;
    private final List<SingularAttribute> keyAttributes;
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();
    private final List<UniqueKey> uniqueKeys;
    private final List<String> unsupported;
    private final Supplier<KeyType> key = SingletonSupplier.of(this::flattenKey);

    EntityModel(
            EntityPersister persister,
            List<SingularAttribute> keyAttributes,
            List<Attribute> attributes,
            List<UniqueKey> uniqueKeys,
            List<String> unsupported) {
        this.persister = persister;
        this.name = Objects.requireNonNullElse(persister.getJpaEntityName(), persister.getEntityName());
        this.keyAttributes = List.copyOf(keyAttributes);
        this.uniqueKeys = List.copyOf(uniqueKeys);
        this.unsupported = List.copyOf(unsupported);
        attributes.forEach(attribute -> this.attributes.put(attribute.name(), attribute));
    }

    /** The JPA entity name. */
    public String name() {
        return name;
    }

    public Class<?> javaType() {
        return persister.getMappedClass();
    }

    public KeyType key() {
        return key.get();
    }

    public List<SingularAttribute> keyAttributes() {
        return keyAttributes;
    }

    public List<Attribute> attributes() {
        return List.copyOf(attributes.values());
    }

    public <A> List<A> attributes(Class<A> kind) {
        return attributes.values().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    public Optional<Attribute> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** The unique keys that users can violate, which includes a primary key that they assign. */
    public List<UniqueKey> uniqueKeys() {
        return uniqueKeys;
    }

    /** The names of the attributes that Inlay cannot edit, and leaves as they are. */
    public List<String> unsupported() {
        return unsupported;
    }

    public boolean isVersion(Attribute attribute) {
        return persister.isVersioned()
                && persister.getPropertyNames()[persister.getVersionPropertyIndex()].equals(attribute.name());
    }

    /** Whether Hibernate would write a change to a stored row. It silently drops one to an immutable entity. */
    public boolean isMutable() {
        return persister.isMutable();
    }

    public boolean isAbstract() {
        return persister.isAbstract();
    }

    /** A new, transient instance with the defaults of its field initialisers. */
    public Object instantiate() {
        return persister.getRepresentationStrategy().getInstantiator().instantiate();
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
                "%s has no attribute '%s'.%s".formatted(name, dotted, Names.suggestion(dotted, attributes.keySet())));
    }

    private KeyType flattenKey() {
        List<KeyType.Part> parts = new ArrayList<>();
        for (SingularAttribute attribute : keyAttributes) {
            Accessor accessor = attribute.accessor();
            switch (attribute) {
                case ValueAttribute value -> parts.add(new KeyType.Part(value.name(), value.type(), accessor::get));
                case ReferenceAttribute reference -> {
                    for (KeyType.Part part : reference.target().key().parts()) {
                        parts.add(new KeyType.Part(reference.name() + "." + part.path(), part.type(), entity -> {
                            Object target = accessor.get(entity);
                            return target == null ? null : part.reader().apply(target);
                        }));
                    }
                }
            }
        }
        return new KeyType(parts);
    }

    @Override
    public String toString() {
        return name;
    }
}
