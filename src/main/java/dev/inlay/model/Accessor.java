package dev.inlay.model;

import dev.inlay.hibernate.mapping.EmbeddedType;
import dev.inlay.hibernate.mapping.MappedProperty;
import dev.inlay.model.value.KeyType;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;

/** Reads and writes one attribute of an entity, whichever access type it is mapped with. */
public sealed interface Accessor {

    Class<?> javaType();

    @Nullable
    Object get(Object entity);

    /** Reads from the state that Hibernate holds for an entity, given by top-level attribute name. */
    default @Nullable Object getFromState(Map<String, @Nullable Object> state) {
        return switch (this) {
            case Direct direct -> state.get(direct.name());
            case Embedded part -> part.partOf(part.whole().getFromState(state));
            case Twinned twinned -> twinned.reference().getFromState(state);
            case Held held -> throw new UnsupportedOperationException("An element is no entity, and has no state");
        };
    }

    /** Sets a value. What the entity's own setter throws comes through. */
    void set(Object entity, @Nullable Object value);

    /** The collection that the attribute holds, which is created if the entity left it null. */
    @SuppressWarnings("unchecked") // Only the accessors of collections are asked.
    default Collection<Object> collectionOf(Object entity) {
        if (get(entity) == null) {
            set(entity, CollectionFactory.createCollection(javaType(), 0));
        }
        return (Collection<Object>) Objects.requireNonNull(get(entity));
    }

    /** The outermost embedded value that the attribute is a part of, or else the attribute itself. */
    default Accessor outermost() {
        return this instanceof Embedded part ? part.whole().outermost() : this;
    }

    /**
     * Sets several attributes that share their {@link #outermost} value. An embedded value is made once, from all of its
     * new parts, as its constructor may refuse a half of them; one with no parts left becomes null.
     */
    static void setAll(Object entity, Map<Accessor, Optional<Object>> values) {
        Accessor outermost = values.keySet().iterator().next().outermost();
        outermost.set(entity, Embedded.rebuilt(entity, outermost, values));
    }

    /** An attribute of the entity itself. */
    record Direct(String name, MappedProperty property) implements Accessor {

        @Override
        public Class<?> javaType() {
            return property.javaType();
        }

        @Override
        public @Nullable Object get(Object entity) {
            return property.get(entity);
        }

        @Override
        public void set(Object entity, @Nullable Object value) {
            property.set(entity, value);
        }
    }

    /** A part of an embedded value. Setting one replaces the whole, which suits records and classes alike. */
    record Embedded(Accessor whole, EmbeddedType type, int index) implements Accessor {

        @Override
        public Class<?> javaType() {
            return type.partType(index);
        }

        @Override
        public @Nullable Object get(Object entity) {
            return partOf(whole.get(entity));
        }

        @Override
        public void set(Object entity, @Nullable Object value) {
            Accessor.setAll(entity, Map.of(this, Optional.ofNullable(value)));
        }

        private static @Nullable Object rebuilt(
                Object entity, Accessor target, Map<Accessor, Optional<Object>> values) {
            if (values.containsKey(target)) {
                return values.get(target).orElse(null);
            }
            List<Embedded> changed = values.keySet().stream()
                    .flatMap(value -> partWithin(target, value).stream())
                    .toList();
            EmbeddedType type = changed.getFirst().type();
            Object current = target.get(entity);
            @Nullable Object[] parts = current == null ? type.blankParts() : type.parts(current);
            changed.forEach(part -> parts[part.index()] = rebuilt(entity, part, values));
            return Arrays.stream(parts).allMatch(Objects::isNull) ? null : type.instantiate(parts);
        }

        /** The part of a whole that is, or holds, an attribute. */
        private static Optional<Embedded> partWithin(Accessor whole, Accessor attribute) {
            if (!(attribute instanceof Embedded part)) {
                return Optional.empty();
            }
            return part.whole().equals(whole) ? Optional.of(part) : partWithin(whole, part.whole());
        }

        private @Nullable Object partOf(@Nullable Object embedded) {
            return embedded == null ? null : type.part(embedded, index);
        }
    }

    /** The value within an {@link Element}. */
    record Held(Class<?> javaType) implements Accessor {

        @Override
        public @Nullable Object get(Object element) {
            return ((Element) element).value();
        }

        @Override
        public void set(Object element, @Nullable Object value) {
            ((Element) element).setValue(value);
        }
    }

    /** A reference whose column is written through a plain attribute, which gets the target's key. */
    record Twinned(Accessor reference, ValueAttribute twin, Relation.Target target) implements Accessor {

        @Override
        public Class<?> javaType() {
            return reference.javaType();
        }

        @Override
        public @Nullable Object get(Object entity) {
            return reference.get(entity);
        }

        @Override
        public void set(Object entity, @Nullable Object value) {
            reference.set(entity, value);
            KeyType type =
                    target.model().entity(target.javaType()).orElseThrow().key();
            Optional<Object> key = Optional.ofNullable(value)
                    .flatMap(type::ofEntity)
                    .map(it -> twin.type().parse(type.describe(it)));
            if (key.isPresent() || !twin.accessor().javaType().isPrimitive()) {
                twin.accessor().set(entity, key.orElse(null));
            }
        }
    }
}
