package dev.inlay.registry;

import java.util.List;
import java.util.Optional;

/** The fields and inlines with which a row is edited. */
public record Form(List<Fieldset> fieldsets, List<Inline> inlines) {

    /** A group of fields. Its heading may be empty. */
    public record Fieldset(String heading, List<Field> fields) {}

    public List<Field> fields() {
        return fieldsets.stream().flatMap(set -> set.fields().stream()).toList();
    }

    public Optional<Field> field(String name) {
        for (Fieldset set : fieldsets) {
            for (Field field : set.fields()) {
                if (field.name().equals(name)) {
                    return Optional.of(field);
                }
            }
        }
        return Optional.empty();
    }

    /** What a field or an inline is called. */
    public Optional<String> label(String name) {
        return field(name).map(Field::label).or(() -> inline(name).map(Inline::pluralLabel));
    }

    public Optional<Inline> inline(String name) {
        return inlines.stream().filter(inline -> inline.name().equals(name)).findFirst();
    }
}
