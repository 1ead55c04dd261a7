package dev.inlay.registry;

import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.Names;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueType;
import java.util.List;
import java.util.Set;

/** Makes the fields of one form or list from their names, and refuses those that cannot work. */
record FieldResolver(Rulebook rulebook, RowRules rules) {

    /** A field that shows one value for each row. */
    Field single(PropertyName name) {
        Field field = any(name);
        if (field.path().filter(AttributePath::isToMany).isPresent()) {
            throw new Fault(
                    "'%s' has many values for each row. Show them with tabular(…) or stacked(…).", field.name());
        }
        return field;
    }

    Field column(PropertyName name) {
        return readable(single(name));
    }

    /** A field that the database can compare. */
    Field queryable(PropertyName name) {
        Field field = readable(any(name));
        if (field.path().isEmpty()) {
            throw new Fault("'%s' is computed in Java, so the database cannot compare it.", field.name());
        }
        if (field.type().filter(type -> type.kind() == ValueType.Kind.OPAQUE).isPresent()) {
            throw new Fault("'%s' has a type that cannot be compared.", field.name());
        }
        return field;
    }

    Sort sort(DeclaredForm.Sort sort) {
        Field field = queryable(sort.property());
        if (!field.isSortable()) {
            throw new Fault("'%s' has many values for each row, so it gives no order.", field.name());
        }
        return new Sort(field.path().orElseThrow(), sort.descending());
    }

    Field of(Attribute attribute) {
        return of(AttributePath.of(attribute));
    }

    Field of(AttributePath path) {
        String name = path.toString();
        FieldRule rule = rules.field(name);
        if (path.isDirect()) {
            return new Field(name, rule.label().orElse(Names.label(name)), new Field.Stored(path), rule);
        }
        checkReachable(path);
        Relation lastStep = path.steps().getLast();
        FieldRule own = rulebook.of(lastStep.target()).rows().field(path.last().name());
        return new Field(
                name, rule.label().orElse(label(lastStep, path.last(), own)), new Field.Stored(path), own.and(rule));
    }

    private Field any(PropertyName name) {
        FieldRule rule = rules.field(name.path());
        return switch (new Sources(rules.entity(), rules.computed()).resolve(name)) {
            case Field.Stored stored -> of(stored.path());
            case Field.Computed computed ->
                new Field(name.path(), rule.label().orElse(Names.label(name.path())), computed, rule);
        };
    }

    /** {@code customer.city} is "City", but {@code customer.name} is "Customer". */
    private static String label(Relation step, Attribute last, FieldRule rule) {
        boolean naming = Set.of("name", "title", "label").contains(last.name());
        return rule.label().orElse(Names.label(naming ? step.name() : last.name()));
    }

    private static Field readable(Field field) {
        if (field.rule().isSecret()) {
            throw new Fault(
                    "'%s' is a secret, which is write-only. If it is none, say field(…, FieldOptions::notSecret).",
                    field.name());
        }
        return field;
    }

    private void checkReachable(AttributePath path) {
        List<Relation> steps = path.steps();
        for (int i = 0; i < steps.size(); i++) {
            EntityRules target = rulebook.of(steps.get(i).target());
            AttributePath rest = new AttributePath(steps.subList(i + 1, steps.size()), path.last());
            if (!target.declared() && !Defaults.search(target).contains(rest)) {
                throw new Fault(
                        "'%s' reads from %s, which has no Admin and so gives only its title. Declare Admin.of(%s.class).",
                        path, target.entity(), target.entity().javaType().getSimpleName());
            }
        }
    }
}
