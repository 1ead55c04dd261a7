package dev.inlay.model.value;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The identity of a row. Only a {@link KeyType} makes one, so its parts always have the entity's own types. */
public final class Key {

    /** Orders the keys of one entity, part by part. Texts go by their characters, not by the database's collation. */
    public static final Comparator<Key> ORDER = Comparator.<Key, Object[]>comparing(
                    key -> key.parts.toArray(), (one, other) -> Arrays.compare(one, other, Key::compareParts))
            .thenComparing(Key::text);

    /** Stands where a row is shown that has no key yet. */
    public static final Key UNSAVED = new Key(List.of(), "");

    private final List<Object> parts;
    private final String text;

    Key(List<Object> parts, String text) {
        this.parts = List.copyOf(parts);
        this.text = text;
    }

    /** For the shape of a condition, in which something stands for each part. Its text must tell it from all others. */
    public static Key standIn(List<Object> parts) {
        return new Key(parts, parts.toString());
    }

    /** One value for each of {@link KeyType#parts()}. */
    public List<Object> parts() {
        return parts;
    }

    /** The canonical text, which is safe as a URL segment. */
    public String text() {
        return text;
    }

    /** Values that have no order of their own count as equal. */
    @SuppressWarnings("unchecked") // Both are of one class, which is comparable.
    private static int compareParts(Object one, Object other) {
        return one instanceof Comparable<?> && one.getClass() == other.getClass()
                ? ((Comparable<Object>) one).compareTo(other)
                : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
