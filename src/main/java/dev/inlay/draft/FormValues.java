package dev.inlay.draft;

import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.check.InputConverter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gives a change that may have come from an API or a file what a form's own would have: values of each field's type, the
 * labels of references, and the defaults of new rows.
 */
final class FormValues {

    private final Drafts drafts;
    private final Map<Picker, Set<Key>> referred = new HashMap<>();
    private final Map<Picker, Map<Key, Value.Link>> labelled = new HashMap<>();
    private final Map<RowSource, Map<String, Value>> defaults = new HashMap<>();

    FormValues(Drafts drafts) {
        this.drafts = drafts;
    }

    /** The first pass only finds the references, so that each field's are looked up together. */
    Change of(Resource resource, Change change) {
        convert(resource, change);
        referred.forEach((picker, keys) -> labelled.put(
                picker,
                drafts.reader().links(drafts.access().user(), picker, keys).stream()
                        .collect(Collectors.toMap(Value.Link::key, link -> link))));
        return convert(resource, change);
    }

    private Change convert(RowSource place, Change change) {
        return switch (change) {
            case Change.Create it -> {
                RowSource type = place.as(it.type().orElse(place.entity()));
                // Only a form names its new rows, and it has sent the defaults that its user kept.
                Map<String, Value> values = new LinkedHashMap<>(it.id().isPresent() ? Map.of() : defaults(type));
                it.values().forEach((name, value) -> values.put(name, value(type, name, value)));
                yield new Change.Create(values, children(type, it), it.type(), it.template(), it.id());
            }
            case Change.Update it -> update(place, it);
            case Change.Link it -> new Change.Link(update(place, it.update()));
            default -> change;
        };
    }

    private Map<String, Value> defaults(RowSource type) {
        return defaults.computeIfAbsent(type, it -> drafts.blank(it).values().all(name -> false));
    }

    private Change.Update update(RowSource place, Change.Update update) {
        Map<String, Change.Edit> edits = new LinkedHashMap<>(update.edits());
        edits.replaceAll((name, edit) ->
                new Change.Edit(edit.seen().map(seen -> value(place, name, seen)), value(place, name, edit.value())));
        return new Change.Update(update.key(), edits, children(place, update), update.seen());
    }

    private Map<String, List<Change>> children(RowSource place, Change parent) {
        Map<String, List<Change>> children = new LinkedHashMap<>(parent.children());
        children.replaceAll((name, rows) -> place.anyInline(name)
                .map(inline -> rows.stream().map(row -> convert(inline, row)).toList())
                .orElse(rows));
        return children;
    }

    private Value value(RowSource place, String name, Value value) {
        return place.withVariants()
                .flatMap(type -> type.form().field(name).stream()
                        .filter(field -> drafts.access().reads(type.rules(), field))
                        .map(field -> value(new Picker.OfField(type, field), field, value)))
                .findFirst()
                .orElse(value);
    }

    private Value value(Picker picker, Field field, Value value) {
        if (value instanceof Value.Many many) {
            return new Value.Many(many.items().stream()
                    .map(item -> withLabel(picker, typed(field, item)))
                    .toList());
        }
        return withLabel(picker, typed(field, value));
    }

    private static Value typed(Field field, Value value) {
        if (!(value instanceof Value.Text || value instanceof Value.Numeric)
                || value.text().isEmpty()) {
            return value;
        }
        if (field.target().isPresent()) {
            return field.target()
                    .get()
                    .link(value.text())
                    .<Value>map(link -> link)
                    .orElse(value);
        }
        try {
            return field.attribute().isPresent() ? InputConverter.typed(field, value) : value;
        } catch (InvalidValueException e) {
            return new Value.Malformed(value.text(), String.valueOf(e.getMessage()));
        }
    }

    private Value withLabel(Picker picker, Value value) {
        if (!(value instanceof Value.Link link)) {
            return value;
        }
        referred.computeIfAbsent(picker, it -> new HashSet<>()).add(link.key());
        return labelled.getOrDefault(picker, Map.of()).getOrDefault(link.key(), link);
    }
}
