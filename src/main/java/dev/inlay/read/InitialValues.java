package dev.inlay.read;

import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.UserFill;
import dev.inlay.registry.access.Access;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out what the fields of a new row show. */
record InitialValues(Access access, Queries queries) {

    /** Each row has an entity of its own, whose initialisers may give each another value. They share their statements. */
    List<Map<String, Value>> of(RowSource source, int rows) {
        Map<UserFill, Optional<Value>> filled = new HashMap<>();
        return Stream.generate(() -> of(source, filled)).limit(rows).toList();
    }

    private Map<String, Value> of(RowSource source, Map<UserFill, Optional<Value>> filled) {
        RowRules rules = source.rules();
        Object blank = source.entity().instantiate();
        Map<String, Value> values = new LinkedHashMap<>();
        for (Field field : access.readable(rules, source.form().fields())) {
            if (field.attribute().orElse(null) instanceof ValueAttribute attribute && isTyped(attribute)) {
                values.put(field.name(), attribute.read(attribute.accessor().get(blank)));
            }
            access.fills(source).stream()
                    .filter(fill -> fill.attribute().name().equals(field.name()) && access.writes(rules, field, true))
                    .forEach(fill -> filled.computeIfAbsent(fill, absent -> fromUser(source, field, fill))
                            .ifPresent(value -> values.put(field.name(), value)));
        }
        return Collections.unmodifiableMap(values);
    }

    private static boolean isTyped(ValueAttribute attribute) {
        return attribute.type().kind() != ValueType.Kind.FILE
                && attribute.type().kind() != ValueType.Kind.ANY;
    }

    private Optional<Value> fromUser(RowSource source, Field field, UserFill fill) {
        if (fill.attribute() instanceof ValueAttribute attribute) {
            return fill.stored(access.user()).map(attribute::read);
        }
        List<Value.Link> links =
                new ChoiceReader(access, queries).links(new Picker.OfField(source, field), fill.target(access.user()));
        return links.size() == 1 ? Optional.of(links.getFirst()) : Optional.empty();
    }
}
