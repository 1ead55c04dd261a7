package dev.inlay.write;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;

/**
 * A field that was stored with another value than the user gave, as by a trigger, a default, rounding or a hook.
 *
 * @param row where in the tree, as in a {@link Problem}
 * @param label that row's
 * @param stored as the user may read it
 */
public record Adjustment(RowPath row, String label, Field field, Value given, Value stored) {

    public Adjustment at(RowPath otherRow) {
        return new Adjustment(otherRow, label, field, given, stored);
    }

    /** By the field's API name, such as {@code lines[2].quantity}. */
    public String path() {
        return row.print(field.apiName());
    }
}
