package dev.inlay.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The identity of a row. Only a {@link KeyType} makes one, so its parts always have the entity's own types. */
public final class Key {

    private final List<Object> parts;
    private final String text;

    Key(List<Object> parts, String text) {
        this.parts = List.copyOf(parts);
        this.text = text;
    }

    /** One value for each of {@link KeyType#parts()}. */
    public List<Object> parts() {
        return parts;
    }

    /** The canonical text, which is safe as a URL segment. */
    public String text() {
        return text;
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
