package dev.inlay.model;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.property.access.spi.PropertyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads and writes one attribute of an entity, whichever access type it is mapped with. */
public sealed interface Accessor {

    Class<?> javaType();

    @Nullable
    Object get(Object entity);

    /** Reads from the state that Hibernate holds for an entity, given by top-level attribute name. */
    @Nullable
    Object getFromState(Function<String, @Nullable Object> state);

    /** Sets a value. What the entity's own setter throws comes through. */
    void set(Object entity, @Nullable Object value);

    /** An attribute of the entity itself. A public setter is preferred, so that the logic in it runs. */
    record Direct(String name, Class<?> javaType, Member reader, Member writer) implements Accessor {

        static Direct of(Class<?> owner, String name, PropertyAccess access) {
            Class<?> type = access.getGetter().getReturnTypeClass();
            Member reader = Objects.requireNonNull(access.getGetter().getMember());
            // Setters of collections tend to copy, which would detach Hibernate's own collection.
            Method setter = Collection.class.isAssignableFrom(type)
                    ? null
                    : ClassUtils.getMethodIfAvailable(owner, "set" + StringUtils.capitalize(name), type);
            if (setter != null) {
                ReflectionUtils.makeAccessible(setter);
            } else if (access.getSetter() != null) {
                setter = access.getSetter().getMethod();
            }
            return new Direct(name, type, reader, setter != null ? setter : reader);
        }

        @Override
        public @Nullable Object get(Object entity) {
            return reader instanceof Method getter
                    ? ReflectionUtils.invokeMethod(getter, Hibernate.unproxy(entity))
                    : ReflectionUtils.getField((Field) reader, Hibernate.unproxy(entity));
        }

        @Override
        public @Nullable Object getFromState(Function<String, @Nullable Object> state) {
            return state.apply(name);
        }

        @Override
        public void set(Object entity, @Nullable Object value) {
            if (writer instanceof Method setter) {
                ReflectionUtils.invokeMethod(setter, Hibernate.unproxy(entity), value);
            } else {
                ReflectionUtils.setField((Field) writer, Hibernate.unproxy(entity), value);
            }
        }
    }

    /** A part of an embedded value. Setting one replaces the whole, which suits records and classes alike. */
    record Embedded(Accessor whole, EmbeddableMappingType type, int index) implements Accessor {

        @Override
        public Class<?> javaType() {
            return partType(index);
        }

        @Override
        public @Nullable Object get(Object entity) {
            return partOf(whole.get(entity));
        }

        @Override
        public @Nullable Object getFromState(Function<String, @Nullable Object> state) {
            return partOf(whole.getFromState(state));
        }

        @Override
        public void set(Object entity, @Nullable Object value) {
            Object current = whole.get(entity);
            @Nullable Object[] parts = current == null ? blankParts() : type.getValues(current);
            parts[index] = value;
            whole.set(entity, type.getRepresentationStrategy().getInstantiator().instantiate(() -> parts));
        }

        private @Nullable Object partOf(@Nullable Object embedded) {
            return embedded == null ? null : type.getValue(embedded, index);
        }

        private @Nullable Object[] blankParts() {
            @Nullable Object[] parts = new Object[type.getNumberOfAttributeMappings()];
            // A fresh array holds its type's default: zero or false for a primitive, and null otherwise.
            Arrays.setAll(parts, i -> Array.get(Array.newInstance(partType(i), 1), 0));
            return parts;
        }

        private Class<?> partType(int part) {
            return type.getAttributeMapping(part)
                    .getPropertyAccess()
                    .getGetter()
                    .getReturnTypeClass();
        }
    }
}
