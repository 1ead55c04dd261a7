package dev.inlay.hibernate.mapping;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;

/**
 * How an attribute of an entity, or a part of an embedded value, is mapped.
 *
 * @param generated whether Hibernate or the database gives it its value
 */
public record MappedAttribute(
        String name,
        MappedProperty property,
        MappedValue value,
        boolean generated,
        boolean insertable,
        boolean updatable) {

    /** Names stand for annotations that need not be on the class path. */
    public boolean isAnnotated(String... simpleNames) {
        return property.annotations().stream()
                .anyMatch(annotation -> List.of(simpleNames)
                        .contains(annotation.annotationType().getSimpleName()));
    }

    public Optional<Annotation> annotationNamed(String simpleName) {
        return property.annotations().stream()
                .filter(annotation ->
                        annotation.annotationType().getSimpleName().equals(simpleName))
                .findFirst();
    }

    public <A extends Annotation> Optional<A> annotation(Class<A> type) {
        return property.annotations().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
