package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.DuplicateOmissions;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Drafts the change that duplicates a record and its inline rows, for the user to complete before it is written. */
public record DuplicatePlanner(Reader reader, Access access) {

    /** Empty if there is no such record, or if the user may not duplicate it. */
    public Optional<Change.Create> of(Resource resource, Key key) {
        return resource.isDuplicable() && access.may(Operation.ADD, resource)
                ? reader.find(access.user(), resource, key).map(row -> copy(resource, row, new HashMap<>()))
                : Optional.empty();
    }

    /** Whether a duplicate takes an attribute over. What identifies a row or records its past stays behind. */
    public static boolean isCopied(RowSource source, SingularAttribute attribute) {
        RowRules rules = source.rules();
        String name = attribute.name();
        boolean generated = !rules.generating(name).allMatch(Behaviour.WhenEmpty.class::isInstance);
        return attribute.editable() != SingularAttribute.Editable.NEVER
                && !generated
                && !source.isToParent(attribute)
                && !rules.field(name).isSecret()
                && rules.deletedFlag().filter(attribute::equals).isEmpty()
                && rules.fills().stream()
                        .noneMatch(fill -> fill.fixed() && fill.attribute().equals(attribute))
                && !isUnique(source, attribute);
    }

    /** A key that includes the parent is new with the parent. Of any other, the plain parts are left out, or else all. */
    private static boolean isUnique(RowSource source, SingularAttribute attribute) {
        return source.entity().uniqueKeys().stream()
                .filter(key -> key.attributes().contains(attribute) && !key.partial())
                .filter(key -> key.attributes().stream().noneMatch(source::isToParent))
                .anyMatch(key -> attribute instanceof ValueAttribute
                        || key.attributes().stream().noneMatch(ValueAttribute.class::isInstance));
    }

    private Change.Create copy(RowSource place, Row row, Map<RowSource, Map<String, Value>> defaults) {
        RowSource source = place.as(row.type());
        Map<String, Value> values = new LinkedHashMap<>();
        for (Field field : source.form().fields()) {
            boolean omitted = DuplicateOmissions.include(source, field.name());
            Value value = omitted
                    ? defaults.computeIfAbsent(source, absent -> reader.defaults(access.user(), source))
                            .getOrDefault(field.name(), Value.empty())
                    : row.value(field.name());
            boolean copied = !(omitted && value instanceof Value.Empty)
                    && field.attribute()
                            .map(attribute -> isCopied(source, attribute))
                            .orElse(true);
            if (copied && access.writes(source.rules(), field, true) && !(value instanceof Value.Withheld)) {
                values.put(field.name(), value);
            }
        }
        Map<String, List<Change>> children = new LinkedHashMap<>();
        for (Inline inline : source.form().inlines()) {
            boolean allowed = inline.isLinked() ? access.mayLink(inline) : access.may(Operation.ADD, inline);
            if (allowed && !DuplicateOmissions.include(source, inline.name())) {
                children.put(
                        inline.name(),
                        reader.children(access.user(), inline, row.key(), Slice.ALL).stream()
                                .<Change>map(child ->
                                        inline.isLinked() ? Change.Link.of(child.key()) : copy(inline, child, defaults))
                                .toList());
            }
        }
        return new Change.Create(values, children, Optional.of(row.type()), Optional.of(row.key()));
    }
}
