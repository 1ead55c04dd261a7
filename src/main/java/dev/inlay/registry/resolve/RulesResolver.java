package dev.inlay.registry.resolve;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredSection;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.FieldOption.Flag;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueType.Kind;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldRule;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.UserFill;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** Checks what one declaration says about fields and behaviour, and adds it to the rules so far. */
public final class RulesResolver {

    private final EntityModel entity;
    private final DeclarationFindings findings;
    private final Map<String, FieldRule> fields;
    private final Map<String, Field.Source> defined;
    private final List<UserFill> fills;
    private final List<Behaviour> behaviours;

    public RulesResolver(RowRules earlier, DeclarationFindings findings) {
        this.entity = earlier.entity();
        this.findings = findings;
        this.fields = new HashMap<>(earlier.fields());
        this.defined = new HashMap<>(earlier.defined());
        this.fills = new ArrayList<>(earlier.fills());
        this.behaviours = new ArrayList<>(earlier.behaviours());
    }

    public RowRules add(DeclaredForm form) {
        form.definitions().forEach(this::define);
        form.options().forEach(options -> findings.check(options.method(), () -> addOptions(form, options)));
        form.sections()
                .forEach((heading, section) -> findings.check("section", () -> addSection(form, heading, section)));
        form.fills().forEach(fill -> findings.check(fill.fixed() ? "fillFromUser" : "initial", () -> addFill(fill)));
        BehaviourChecks checks = new BehaviourChecks(entity, behaviours, this::imply);
        for (Behaviour behaviour : form.behaviours()) {
            findings.check(BehaviourChecks.option(behaviour), () -> {
                checks.check(behaviour);
                behaviours.add(behaviour);
            });
        }
        return new RowRules(
                entity, Map.copyOf(fields), Map.copyOf(defined), List.copyOf(fills), List.copyOf(behaviours));
    }

    private void define(DeclaredForm.Definition definition) {
        findings.check(definition.getClass().getSimpleName().toLowerCase(Locale.ROOT), () -> {
            if (entity.attribute(definition.name()).isPresent()) {
                throw new DeclarationFault("%s already has an attribute '%s'.", entity, definition.name());
            }
            defined.put(
                    definition.name(),
                    switch (definition) {
                        case DeclaredForm.Computed value ->
                            new Field.Computed(
                                    new FieldSourceResolver(entity, defined).computedType(value.name(), value.type()),
                                    value.function());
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
        AttributePath path = FieldSourceResolver.path(entity, name);
        if (!path.isToMany() || !suits.test(path.last())) {
            throw new DeclarationFault("'%s' does not lead across a collection to %s.", path, what);
        }
        return new Field.Aggregate(path, 0);
    }

    private void addOptions(DeclaredForm form, DeclaredForm.Options options) {
        String name = options.field().path();
        FieldRule rule = new FieldRule(options.options());
        if (entity.elementCollection(name).isEmpty()) {
            Field field =
                    new Field(name, name, new FieldSourceResolver(entity, defined).resolve(options.field()), rule);
            if (rule.isSecret()
                    && (field.path().isEmpty()
                            || field.type()
                                    .map(ValueType::kind)
                                    .filter(DeclarationDefaults::canBeSecret)
                                    .isEmpty())) {
                throw new DeclarationFault("'%s' is not a stored text, so it cannot be a secret.", name);
            }
            AppearanceChecks.check(entity, field);
            if (rule.isExcluded()) {
                checkExcluded(form, name);
            }
            if (rule.isImage() && !field.is(Kind.FILE)) {
                throw new DeclarationFault("'%s' is not a byte[], so it cannot be an image.", name);
            }
            if (options.options().stream().anyMatch(FieldOption.MaxSize.class::isInstance) && !field.is(Kind.FILE)) {
                throw new DeclarationFault("'%s' is not a byte[], so it has no size to limit.", name);
            }
        }
        fields.merge(name, rule, FieldRule::and);
    }

    private void checkExcluded(DeclaredForm form, String name) {
        if (entity.attribute(name).isEmpty()) {
            throw new DeclarationFault(
                    "'%s' is not stored in %s itself, so it shows only where it is named.", name, entity);
        }
        if (form.fieldsets().stream()
                .flatMap(set -> set.fields().stream())
                .anyMatch(it -> it.path().equals(name))) {
            throw new DeclarationFault("'%s' is named among the fields too. Take it out there.", name);
        }
    }

    /** Its conditions become those of its fields, and so hold wherever these are edited. */
    private void addSection(DeclaredForm form, String heading, DeclaredSection section) {
        List<String> headings = form.fieldsets().stream()
                .map(DeclaredForm.Fieldset::heading)
                .filter(it -> !it.isEmpty())
                .toList();
        if (!headings.contains(heading)) {
            throw new DeclarationFault("There is no fieldset '%s'.%s", heading, Names.suggestion(heading, headings));
        }
        form.fieldsets().stream()
                .filter(set -> set.heading().equals(heading))
                .flatMap(set -> set.fields().stream().map(PropertyName::path))
                .forEach(name -> section.conditions().stream()
                        .filter(when -> !FieldConditionResolver.reads(when, name))
                        .forEach(when -> fields.merge(name, new FieldRule(List.of(when)), FieldRule::and)));
    }

    private void addFill(DeclaredForm.Fill declared) {
        AttributePath path = FieldSourceResolver.path(entity, declared.path());
        Attribute first = path.first();
        if (!(first instanceof SingularAttribute attribute)
                || attribute.editable() == SingularAttribute.Editable.NEVER) {
            throw new DeclarationFault("'%s' does not start with an attribute that can be set.", path);
        }
        fills.add(new UserFill(path, declared.value(), declared.fixed()));
        if (declared.fixed()) {
            imply(attribute, Flag.FILLED);
        }
    }

    private void imply(Attribute attribute, FieldOption... options) {
        fields.merge(attribute.name(), new FieldRule(List.of(options)), FieldRule::and);
    }
}
