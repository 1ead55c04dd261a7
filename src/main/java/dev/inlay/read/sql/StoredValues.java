package dev.inlay.read.sql;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads what the columns of some rows hold, past the session's entities and whoever may see it. It is for the history. */
public record StoredValues(Queries queries) {

    /** Whether an attribute's columns tell its value by themselves. A file is not worth reading again. */
    public static boolean covers(SingularAttribute attribute) {
        return switch (attribute) {
            case ReferenceAttribute reference -> reference.holdsKey();
            case ValueAttribute value ->
                !value.type().needsEntity()
                        && value.type().kind() != ValueType.Kind.FILE
                        && value.type().kind() != ValueType.Kind.OPAQUE;
        };
    }

    /** In one statement. The values of a row are in the order of the attributes, and a link has no label. */
    public Map<Key, List<Value>> of(EntityModel entity, List<SingularAttribute> attributes, Collection<Key> keys) {
        Select select = queries.select(entity);
        Projection projection = select.projection();
        var keyOf = select.key();
        List<Function<Tuple, Value>> columns = attributes.stream()
                .map(attribute -> attribute instanceof ReferenceAttribute reference
                        ? projection
                                .heldKey(reference)
                                .andThen(key -> key.<Value>map(held -> new Value.Link(held, ""))
                                        .orElse(Value.empty()))
                        : projection.value(AttributePath.of(attribute)))
                .toList();
        Map<Key, List<Value>> rows = new HashMap<>();
        for (Tuple tuple : select.run(Condition.keyIn(keys), Predicates.Plan.PER_ROW)) {
            rows.put(
                    keyOf.apply(tuple),
                    columns.stream().map(column -> column.apply(tuple)).toList());
        }
        return rows;
    }
}
