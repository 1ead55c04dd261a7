package dev.inlay.hibernate.mapping;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.EnhancerConstants;
import org.hibernate.engine.spi.CompositeOwner;
import org.hibernate.engine.spi.CompositeTracker;
import org.hibernate.engine.spi.ManagedEntity;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.property.access.spi.PropertyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Reads and writes an attribute of an entity as the entity's own code would. In an enhanced class, that loads a lazy
 * attribute and notes a change, neither of which reflection on the field does.
 */
public final class MappedProperty {

    private final String name;
    private final PropertyAccess access;

    /** None for a part that only a {@code CompositeUserType} reaches, which is read through its whole. */
    private final @Nullable Member reader;

    private final @Nullable Method setter;

    MappedProperty(Class<?> owner, String name, PropertyAccess access) {
        this.name = name;
        this.access = access;
        Member mapped = access.getGetter().getMember();
        Method enhanced = mapped instanceof Field
                ? accessible(ReflectionUtils.findMethod(owner, EnhancerConstants.PERSISTENT_FIELD_READER_PREFIX + name))
                : null;
        this.reader = enhanced != null ? enhanced : mapped;
        // Setters of collections tend to copy, which would detach Hibernate's own collection.
        Method own = isCollection()
                ? null
                : accessible(ClassUtils.getMethodIfAvailable(owner, "set" + StringUtils.capitalize(name), javaType()));
        this.setter = own != null || access.getSetter() == null
                ? own
                : access.getSetter().getMethod();
    }

    public Class<?> javaType() {
        return access.getGetter().getReturnTypeClass();
    }

    public @Nullable Object get(Object entity) {
        return reader instanceof Method getter
                ? ReflectionUtils.invokeMethod(getter, Hibernate.unproxy(entity))
                : ReflectionUtils.getField((Field) member(), Hibernate.unproxy(entity));
    }

    /** A public setter is preferred, so that the logic in it runs. What it throws comes through. */
    public void set(Object entity, @Nullable Object value) {
        Object real = Hibernate.unproxy(entity);
        // Loaded first, or Hibernate would not know what a lazy attribute held.
        Object before = real instanceof ManagedEntity ? get(real) : null;
        if (setter != null) {
            ReflectionUtils.invokeMethod(setter, real, value);
            return;
        }
        // Past the enhanced writer, whose care for the other side would load collections and make orphans of moved
        // rows.
        ReflectionUtils.setField((Field) member(), real, value);
        if (value instanceof CompositeTracker embedded && real instanceof CompositeOwner owner) {
            embedded.$$_hibernate_setOwner(name, owner);
        }
        if (real instanceof SelfDirtinessTracker tracker && !isCollection() && differ(before, value)) {
            tracker.$$_hibernate_trackChange(name);
        }
    }

    public boolean isField() {
        return access.getGetter().getMember() instanceof Field;
    }

    /** Puts a stand-in for the same row or file into a field, which is no change to the entity. */
    @SuppressWarnings("ReferenceEquality")
    public void exchange(Object entity, @Nullable Object old, Object fresh) {
        if (ReflectionUtils.getField((Field) member(), entity) == old) {
            ReflectionUtils.setField((Field) member(), entity, fresh);
        }
    }

    /** Sets a value as loading a row does, so that no setter runs that Hibernate would not call. */
    public void setAsLoaded(Object entity, @Nullable Object value) {
        if (isField()) {
            ReflectionUtils.setField((Field) member(), Hibernate.unproxy(entity), value);
        } else {
            set(entity, value);
        }
    }

    List<Annotation> annotations() {
        return access.getGetter().getMember() instanceof AnnotatedElement member
                ? List.of(member.getAnnotations())
                : List.of();
    }

    private Member member() {
        return Objects.requireNonNull(access.getGetter().getMember());
    }

    private boolean isCollection() {
        return Collection.class.isAssignableFrom(javaType());
    }

    @SuppressWarnings("ReferenceEquality") // The equals of an application's own class may do anything.
    private boolean differ(@Nullable Object before, @Nullable Object after) {
        return BeanUtils.isSimpleProperty(javaType()) ? !Objects.deepEquals(before, after) : before != after;
    }

    private static @Nullable Method accessible(@Nullable Method method) {
        if (method != null) {
            ReflectionUtils.makeAccessible(method);
        }
        return method;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MappedProperty that
                && Objects.equals(reader, that.reader)
                && Objects.equals(setter, that.setter);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(reader);
    }
}
