package dev.inlay.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.ModelPart;

/** Reads the few things that are said by annotations alone. Names stand for types that need not be on the class path. */
final class Annotations {

    private Annotations() {}

    static boolean has(ModelPart part, String... simpleNames) {
        return member(part).stream()
                .flatMap(member -> Arrays.stream(member.getAnnotations()))
                .anyMatch(annotation -> List.of(simpleNames)
                        .contains(annotation.annotationType().getSimpleName()));
    }

    static <A extends Annotation> Optional<A> find(ModelPart part, Class<A> type) {
        return member(part).map(member -> member.getAnnotation(type));
    }

    private static Optional<AnnotatedElement> member(ModelPart part) {
        return part instanceof AttributeMapping mapping
                        && mapping.getPropertyAccess().getGetter().getMember() instanceof AnnotatedElement member
                ? Optional.of(member)
                : Optional.empty();
    }
}
