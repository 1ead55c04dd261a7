package dev.inlay.registry;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.FieldOption.Flag;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType.Kind;
import dev.inlay.model.ValueTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.springframework.util.StringUtils;

/** Checks what one declaration says about fields and behaviour, and adds it to the rules so far. */
final class RulesResolver {

    private final EntityModel entity;
    private final Findings findings;
    private final Map<String, FieldRule> fields;
    private final Map<String, Field.Source> defined;
    private final List<Fill> fills;
    private final List<Behaviour> behaviours;

    RulesResolver(RowRules earlier, Findings findings) {
        this.entity = earlier.entity();
        this.findings = findings;
        this.fields = new HashMap<>(earlier.fields());
        this.defined = new HashMap<>(earlier.defined());
        this.fills = new ArrayList<>(earlier.fills());
        this.behaviours = new ArrayList<>(earlier.behaviours());
    }

    RowRules add(DeclaredForm form) {
        form.definitions().forEach(this::define);
        form.options().forEach(options -> findings.check(options.method(), () -> addOptions(options)));
        form.fills().forEach(fill -> findings.check(fill.fixed() ? "fillFromUser" : "initial", () -> addFill(fill)));
        for (Behaviour behaviour : form.behaviours()) {
            findings.check(option(behaviour), () -> {
                check(behaviour);
                behaviours.add(behaviour);
            });
        }
        return new RowRules(
                entity, Map.copyOf(fields), Map.copyOf(defined), List.copyOf(fills), List.copyOf(behaviours));
    }

    private void define(DeclaredForm.Definition definition) {
        findings.check(definition.getClass().getSimpleName().toLowerCase(Locale.ROOT), () -> {
            if (entity.attribute(definition.name()).isPresent()) {
                throw new Fault("%s already has an attribute '%s'.", entity, definition.name());
            }
            defined.put(
                    definition.name(),
                    switch (definition) {
                        case DeclaredForm.Computed value ->
                            new Field.Computed(ValueTypes.of(value.type()), value.function());
                        case DeclaredForm.Count count ->
                            aggregate(count.rows(), last -> last instanceof Relation, "rows");
                        case DeclaredForm.Sum sum ->
                            aggregate(
                                    sum.numbers(),
                                    last -> last instanceof ValueAttribute value
                                            && value.type().kind().isNumeric(),
                                    "numbers");
                    });
        });
    }

    private Field.Source aggregate(PropertyName name, Predicate<Attribute> suits, String what) {
        AttributePath path = Sources.path(entity, name);
        if (!path.isToMany() || !suits.test(path.last())) {
            throw new Fault("'%s' does not lead across a collection to %s.", path, what);
        }
        return new Field.Aggregate(path);
    }

    private void addOptions(DeclaredForm.Options options) {
        String name = options.field().path();
        FieldRule rule = new FieldRule(options.options());
        if (entity.elementCollection(name).isEmpty()) {
            Field field = new Field(name, name, new Sources(entity, defined).resolve(options.field()), rule);
            if (rule.isSecret() && (field.path().isEmpty() || !field.is(Kind.TEXT))) {
                throw new Fault("'%s' is not a stored text, so it cannot be a secret.", name);
            }
            if (rule.isImage() && !field.is(Kind.FILE)) {
                throw new Fault("'%s' is not a byte[], so it cannot be an image.", name);
            }
        }
        fields.merge(name, rule, FieldRule::and);
    }

    private void addFill(DeclaredForm.Fill declared) {
        AttributePath path = Sources.path(entity, declared.path());
        Object first = path.isDirect() ? path.last() : path.steps().getFirst();
        if (!(first instanceof SingularAttribute attribute)
                || attribute.editable() == SingularAttribute.Editable.NEVER) {
            throw new Fault("'%s' does not start with an attribute that can be set.", path);
        }
        fills.add(new Fill(path, declared.value(), declared.fixed()));
        if (declared.fixed()) {
            imply(attribute, Flag.FILLED);
        }
    }

    private void check(Behaviour behaviour) {
        switch (behaviour) {
            case Behaviour.WhenEmpty it -> imply(own(it.field()), Flag.OPTIONAL);
            case Behaviour.Derive it -> imply(own(it.field()), Flag.READ_ONLY);
            case Behaviour.Slug it -> {
                single(it.from());
                imply(value(it.field(), "a text", Kind.TEXT), Flag.OPTIONAL);
            }
            case Behaviour.Numbering it -> {
                single(it.group());
                imply(
                        it.format().isPresent()
                                ? value(it.field(), "a text", Kind.TEXT)
                                : value(it.field(), "a whole number", Kind.INTEGER),
                        Flag.READ_ONLY);
            }
            case Behaviour.Stamp it ->
                imply(
                        value(
                                it.field(),
                                "a date, a time or a text",
                                Kind.DATE,
                                Kind.DATE_TIME,
                                Kind.INSTANT,
                                Kind.TEXT),
                        Flag.READ_ONLY);
            case Behaviour.Hook it -> {
                if (it.operations().contains(Operation.VIEW)) {
                    throw new Fault("A hook runs on ADD, CHANGE or DELETE, not on VIEW.");
                }
            }
            case Behaviour.Rule it ->
                it.field()
                        .filter(name -> entity.elementCollection(name.path()).isEmpty())
                        .ifPresent(name -> Sources.path(entity, name));
            case Behaviour.Choices it -> checkChoices(it);
            case Behaviour.TypedBy it -> {
                own(it.by());
                value(it.field(), "a text", Kind.TEXT);
            }
            case Behaviour.FileName it -> {
                value(it.content(), "a byte[]", Kind.FILE);
                imply(value(it.name(), "a text", Kind.TEXT), Flag.READ_ONLY);
            }
            case Behaviour.Tree it -> {
                if (!(own(it.parent()) instanceof ReferenceAttribute parent) || !entity.isA(parent.target())) {
                    throw new Fault(
                            "'%s' is not a reference to another %s.",
                            it.parent().path(), entity);
                }
            }
            case Behaviour.SoftDelete it ->
                imply(
                        value(
                                it.flag(),
                                "a boolean, a date or a time",
                                Kind.BOOLEAN,
                                Kind.DATE,
                                Kind.DATE_TIME,
                                Kind.INSTANT),
                        Flag.READ_ONLY,
                        Flag.MANAGED);
            case Behaviour.Duplicable it -> {}
        }
    }

    private void checkChoices(Behaviour.Choices choices) {
        if (!(own(choices.field()) instanceof ReferenceAttribute reference)) {
            throw new Fault(
                    "'%s' is not a reference, so it has no picker.",
                    choices.field().path());
        }
        AttributePath theirs = Sources.path(reference.target(), choices.targetPath());
        AttributePath ours = single(choices.ownPath());
        if (ours.steps().size() > 1 || entity.isElement()) {
            throw new Fault("'%s' is neither a field of this entity nor one of its parent.", ours);
        }
        if (theirs.isToMany()) {
            throw new Fault("'%s' has many values for each row, so it cannot equal '%s'.", theirs, ours);
        }
    }

    private AttributePath single(PropertyName name) {
        AttributePath path = Sources.path(entity, name);
        if (path.isToMany()) {
            throw new Fault("'%s' has many values for each row.", path);
        }
        return path;
    }

    private SingularAttribute own(PropertyName name) {
        AttributePath path = Sources.path(entity, name);
        if (!path.isDirect() || !(path.last() instanceof SingularAttribute attribute)) {
            throw new Fault("'%s' is not an attribute of %s itself.", path, entity);
        }
        return attribute;
    }

    private ValueAttribute value(PropertyName name, String wanted, Kind... kinds) {
        if (!(own(name) instanceof ValueAttribute value)
                || !List.of(kinds).contains(value.type().kind())) {
            throw new Fault("'%s' is not %s.", name.path(), wanted);
        }
        return value;
    }

    private void imply(Attribute attribute, FieldOption... options) {
        fields.merge(attribute.name(), new FieldRule(List.of(options)), FieldRule::and);
    }

    /** The name of the builder method behind a behaviour. */
    private static String option(Behaviour behaviour) {
        return switch (behaviour) {
            case Behaviour.Numbering it -> "number";
            case Behaviour.Stamp it -> it.onEverySave() ? "stampUpdated" : "stampCreated";
            case Behaviour.Rule it -> "validate";
            default -> StringUtils.uncapitalize(behaviour.getClass().getSimpleName());
        };
    }
}
