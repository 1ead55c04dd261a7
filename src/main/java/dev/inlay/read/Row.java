package dev.inlay.read;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.access.RowRights;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * One row as one user may see it. It has a value for each field that they may read, and no others.
 *
 * @param type the row's own entity, which may be a subtype of the one that was asked for
 * @param rights what its state keeps the user from doing, where it was read to be edited
 */
public record Row(Key key, EntityModel type, String label, Map<String, Value> values, RowRights rights) {

    public Row {
        values = values instanceof RowValues ? values : Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    public Row(Key key, EntityModel type, String label, Map<String, Value> values) {
        this(key, type, label, values, RowRights.UNRESTRICTED);
    }

    public Value value(String field) {
        return Objects.requireNonNullElse(values.get(field), Value.empty());
    }

    public Value.Link link() {
        return new Value.Link(key, label);
    }
}
