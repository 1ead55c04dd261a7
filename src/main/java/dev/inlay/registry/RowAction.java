package dev.inlay.registry;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.Accessor;
import dev.inlay.model.AttributePath;
import dev.inlay.model.Model;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.registry.resolve.DeclarationDefaults;
import dev.inlay.registry.resolve.DeclarationFault;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A declared action, with the fields of its parameter form. */
public record RowAction(Behaviour.Action declared, List<Field> parameters) implements NamedAction {

    private static final Set<String> REQUIRING = Set.of("NotNull", "NotBlank", "NotEmpty");

    public static RowAction resolve(Model model, Behaviour.Action declared) {
        checkLabel(declared.label());
        return new RowAction(declared, parameters(model, declared.parameters()));
    }

    public static void checkLabel(String label) {
        if (NamedAction.name(label).isEmpty()) {
            throw new DeclarationFault("An action needs a label with a letter or a digit in it.");
        }
    }

    public static List<Field> parameters(Model model, Optional<Class<? extends Record>> type) {
        return type.stream()
                .flatMap(record -> Arrays.stream(record.getRecordComponents()))
                .map(component -> parameter(model, component))
                .toList();
    }

    /** A component is dressed as an attribute, so that editors and parsers treat it like any field. */
    private static Field parameter(Model model, RecordComponent component) {
        Class<?> type = component.getType();
        String name = component.getName();
        boolean required = type.isPrimitive()
                || Arrays.stream(component.getAccessor().getAnnotations())
                        .anyMatch(it -> REQUIRING.contains(it.annotationType().getSimpleName()));
        Accessor held = new Accessor.Held(type);
        SingularAttribute attribute;
        FieldRule rule = FieldRule.NONE;
        if (model.entity(type).isPresent()) {
            attribute = new ReferenceAttribute(
                    name,
                    held,
                    new Relation.Target(model, type),
                    SingularAttribute.Editable.ALWAYS,
                    required,
                    List.of(),
                    null,
                    false,
                    List.of());
        } else if (model.valueType(type).kind().isComparable()) {
            ValueAttribute value = new ValueAttribute(
                    name, held, model.valueType(type), SingularAttribute.Editable.ALWAYS, required, List.of());
            rule = DeclarationDefaults.rule(value);
            attribute = value;
        } else {
            throw new DeclarationFault(
                    "The parameter '%s' is a %s, which has no editor. Use a plain value or an entity.",
                    name, type.getSimpleName());
        }
        return new Field(name, Names.label(name), new Field.Stored(AttributePath.of(attribute)), rule);
    }
}
