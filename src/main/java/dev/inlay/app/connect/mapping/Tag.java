package dev.inlay.app.connect.mapping;

import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An annotation as data. A value is a text, a number, a flag, an enum constant, a class, a {@link Constant}, a
 * {@link JavaType.Planned} class, or a list of tags.
 */
public record Tag(Class<? extends Annotation> type, Map<String, Object> values) {

    /** A number that has a name in source. */
    public record Constant(Class<?> owner, String name, int value) {}

    static Tag of(Class<? extends Annotation> type) {
        return new Tag(type, Map.of());
    }

    static Tag of(Class<? extends Annotation> type, Object value) {
        return of(type).with("value", value);
    }

    Tag with(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Tag(type, more);
    }

    /** For the flags that are true unless they are named. */
    Tag unless(boolean holds, String name) {
        return holds ? this : with(name, false);
    }
}
