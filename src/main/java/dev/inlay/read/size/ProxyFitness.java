package dev.inlay.read.size;

import dev.inlay.hibernate.Proxies;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.ValueAttribute;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Whether the application's code would get the same answers from a proxy as from the entity that it expects. */
public final class ProxyFitness {

    private ProxyFitness() {}

    /**
     * A proxy's own fields are all null, a final method reads those, and it is of no subtype, so this is
     * for rows of exactly the given one. An entity that refers to its own kind can reach even private fields, and so can
     * {@code equals}, which may also compare classes.
     */
    public static boolean fits(EntityModel entity, boolean mappedLazy) {
        Class<?> type = entity.javaType();
        return hasPlainKey(entity)
                && !Modifier.isFinal(type.getModifiers())
                && members(type, true).allMatch(field -> isHidden(field, mappedLazy))
                && members(type, false)
                        .noneMatch(it -> Modifier.isFinal(it.getModifiers()) && !Modifier.isPrivate(it.getModifiers()))
                && !looksIntoItsOwnKind(entity);
    }

    /** Any other key cannot be read from a proxy without loading its row. */
    public static boolean hasPlainKey(EntityModel entity) {
        return entity.keyAttributes().size() == 1
                && entity.keyAttributes().getFirst() instanceof ValueAttribute id
                && !id.name().contains(".");
    }

    /** Enhancement opens private fields to the package, so only a lazy mapping then shows that the code expects a proxy. */
    private static boolean isHidden(Member field, boolean mappedLazy) {
        int modifiers = field.getModifiers();
        return Modifier.isPrivate(modifiers)
                || (mappedLazy && !Modifier.isPublic(modifiers) && Proxies.isEnhanced(field.getDeclaringClass()));
    }

    private static boolean looksIntoItsOwnKind(EntityModel entity) {
        return !EqualsReader.acceptsProxies(entity.javaType())
                || entity.attributes(ReferenceAttribute.class).stream()
                        .anyMatch(reference -> reference.target().overlaps(entity));
    }

    private static Stream<Member> members(Class<?> type, boolean fields) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .filter(own -> own != Object.class)
                .<Member>flatMap(own -> Arrays.stream(fields ? own.getDeclaredFields() : own.getDeclaredMethods()))
                .filter(member -> !Modifier.isStatic(member.getModifiers()))
                // What enhancement adds is none of the application's.
                .filter(member -> !member.getName().startsWith("$$_hibernate_"));
    }
}
