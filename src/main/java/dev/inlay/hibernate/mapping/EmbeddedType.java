package dev.inlay.hibernate.mapping;

import java.lang.reflect.Array;
import java.util.Arrays;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.jspecify.annotations.Nullable;

/** Takes an embedded value apart and makes one of parts, whether it is a class or a record. Parts go by position. */
public record EmbeddedType(EmbeddableMappingType type) {

    public @Nullable Object[] blankParts() {
        @Nullable Object[] parts = new Object[type.getNumberOfAttributeMappings()];
        // A fresh array holds its type's default: zero or false for a primitive, and null otherwise.
        Arrays.setAll(parts, i -> Array.get(Array.newInstance(partType(i), 1), 0));
        return parts;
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
