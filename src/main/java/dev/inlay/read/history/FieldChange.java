package dev.inlay.read.history;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;

/**
 * A field from old to new. A many-to-many has the links that were taken away as {@code before}, and those that were
 * added as {@code after}. What no longer fits the field's type, and the label of a target that is gone, is a text.
 *
 * @param secret whether both values are kept back
 */
public record FieldChange(Field field, Value before, Value after, boolean secret) {

    public FieldChange(Field field, Value before, Value after) {
        this(field, before, after, false);
    }

    static FieldChange masked(Field field) {
        return new FieldChange(field, Value.empty(), Value.empty(), true);
    }

    /** An edited value of an element collection has no key, so it comes with all its parts, changed or not. */
    public boolean differs() {
        return secret || !before.equals(after);
    }
}
