package dev.inlay.registry;

import dev.inlay.model.AttributePath;

/** One step of an ordering, by something that the database holds. A reference sorts by its target's title. */
public record Sort(Field.Source source, boolean descending) {

    public static Sort by(AttributePath path, boolean descending) {
        return new Sort(new Field.Stored(path), descending);
    }
}
