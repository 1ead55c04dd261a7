package dev.inlay.registry;

import dev.inlay.User;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.model.ValueTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * What holds for rows wherever a form edits them: the rules of their fields, and what happens on a save. An inline has
 * those of the child's own declaration, and then its own.
 */
public record RowRules(
        EntityModel entity,
        Map<String, FieldRule> fields,
        Map<String, Field.Computed> computed,
        List<Fill> fills,
        List<BiConsumer<Object, User>> beforeSave) {

    /** The rules that need no declaration. */
    static RowRules implied(EntityModel entity) {
        Map<String, FieldRule> fields = new HashMap<>();
        entity.attributes(ValueAttribute.class).forEach(value -> fields.put(value.name(), Defaults.rule(value)));
        return new RowRules(entity, Map.copyOf(fields), Map.of(), List.of(), List.of());
    }

    public FieldRule field(String name) {
        return fields.getOrDefault(name, FieldRule.NONE);
    }

    /** These rules, and then those of a declaration. */
    RowRules with(DeclaredForm form, Findings findings) {
        Map<String, Field.Computed> allComputed = new LinkedHashMap<>(computed);
        for (DeclaredForm.Computed value : form.computed()) {
            if (entity.attribute(value.name()).isPresent()) {
                findings.add("computed", "%s already has an attribute '%s'.".formatted(entity, value.name()));
            }
            allComputed.put(value.name(), new Field.Computed(ValueTypes.of(value.type()), value.function()));
        }

        Map<String, FieldRule> allFields = new HashMap<>(fields);
        Sources sources = new Sources(entity, allComputed);
        for (DeclaredForm.Options options : form.options()) {
            findings.check(options.method(), () -> {
                FieldRule rule = new FieldRule(options.options());
                checkSuits(rule, sources.resolve(options.field()), options.field());
                allFields.merge(options.field().path(), rule, FieldRule::and);
            });
        }

        List<Fill> allFills = new ArrayList<>(fills);
        for (DeclaredForm.Fill declared : form.fills()) {
            findings.check("fillFromUser", () -> {
                Fill fill = new Fill(Sources.path(entity, declared.path()), declared.value());
                checkFillable(fill.path());
                allFills.add(fill);
                allFields.merge(
                        fill.attribute().name(), new FieldRule(List.of(FieldOption.Flag.FILLED)), FieldRule::and);
            });
        }
        return new RowRules(
                entity,
                Map.copyOf(allFields),
                Map.copyOf(allComputed),
                List.copyOf(allFills),
                Stream.concat(beforeSave.stream(), form.beforeSave().stream()).toList());
    }

    private static void checkSuits(FieldRule rule, Field.Source source, PropertyName name) {
        boolean text = source instanceof Field.Stored(AttributePath path)
                && path.last() instanceof ValueAttribute value
                && value.type().kind() == ValueType.Kind.TEXT;
        if (rule.isSecret() && !text) {
            throw new Fault("'%s' is not a stored text, so it cannot be a secret.", name.path());
        }
    }

    private static void checkFillable(AttributePath path) {
        Object first = path.isDirect() ? path.last() : path.steps().getFirst();
        if (!(first instanceof SingularAttribute attribute)
                || attribute.editable() == SingularAttribute.Editable.NEVER) {
            throw new Fault("'%s' does not start with an attribute that can be set.", path);
        }
    }
}
