package dev.inlay.declaration;

import org.springframework.data.core.TypedPropertyPath;

/** A dotted name where a declaration takes a getter. Only its name is ever asked for. */
public record NamedAttribute<T, V>(String path) implements TypedPropertyPath<T, V> {

    @Override
    public V get(T entity) {
        throw new UnsupportedOperationException("'%s' is a name, not a getter".formatted(path));
    }

    @Override
    public String toDotPath() {
        return path;
    }
}
