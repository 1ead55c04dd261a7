package dev.inlay.hibernate;

import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.jspecify.annotations.Nullable;

/** Takes an embedded value apart and makes one of parts, whether it is a class or a record. Parts go by position. */
public record EmbeddedType(EmbeddableMappingType type) {

    public int size() {
        return type.getNumberOfAttributeMappings();
    }

    public Class<?> partType(int position) {
        return type.getAttributeMapping(position)
                .getPropertyAccess()
                .getGetter()
                .getReturnTypeClass();
    }

    public @Nullable Object part(Object value, int position) {
        return type.getValue(value, position);
    }

    public @Nullable Object[] parts(Object value) {
        return type.getValues(value);
    }

    public Object instantiate(@Nullable Object[] parts) {
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> parts);
    }
}
