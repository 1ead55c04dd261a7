package dev.inlay.registry.resolve;

import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.DeclaredSection;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.FieldOrder;
import dev.inlay.registry.Form;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.Sort;
import dev.inlay.registry.access.Grants;
import dev.inlay.registry.approval.ApprovalChecks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Resolves a form with its inlines, for an entity or for one of its subtypes. */
record FormResolver(Model model, Rulebook rulebook, FieldOrder order, DeclarationFindings findings) {

    /**
     * The form has a layer for the declared entity and one for each subtype down to the source's own. A layer that names
     * no fields shows the attributes that it adds.
     *
     * @param managed the attributes that an inline sets by itself
     */
    Form resolve(RowSource source, EntityModel declaredFor, DeclaredRows declared, Predicate<Attribute> managed) {
        checkSubtypes(declaredFor, declared);
        LockChecks locks = new LockChecks(rulebook, findings);
        locks.checkGrants(source, declaredFor, declared.grants());
        FieldResolver fields = new FieldResolver(rulebook, source.rules());
        List<Form.Fieldset> fieldsets = new ArrayList<>();
        List<Inline> inlines = new ArrayList<>();
        Set<String> tabs = new LinkedHashSet<>();
        Set<String> inherited = new HashSet<>();
        for (EntityModel layer : layers(declaredFor, source.entity())) {
            DeclaredForm form = layer.equals(declaredFor)
                    ? declared.form()
                    : declared.subtypes().getOrDefault(layer.javaType(), DeclaredForm.EMPTY);
            form.inlines().forEach(inline -> addInline(inlines, source, inline));
            Predicate<String> added = name -> !inherited.contains(name)
                    && (layer.attribute(name).isPresent()
                            || layer.elementCollection(name).isPresent())
                    && inlines.stream().noneMatch(inline -> inline.name().equals(name));
            if (form.fieldsets().isEmpty()) {
                List<Field> defaults = DeclarationDefaults.form(source.rules(), order).stream()
                        .filter(attribute -> added.test(attribute.name()) && !managed.test(attribute))
                        .map(fields::of)
                        .toList();
                append(fieldsets, new Form.Fieldset("", "", false, defaults));
                layer.elementCollections().stream()
                        .map(ElementCollection::name)
                        .filter(name ->
                                added.test(name) && !source.rules().field(name).isExcluded())
                        .forEach(name -> addInline(inlines, source, DeclaredInline.of(name)));
            }
            for (DeclaredForm.Fieldset set : form.fieldsets()) {
                boolean collapsed = form.sections()
                        .getOrDefault(set.heading(), DeclaredSection.PLAIN)
                        .collapsed();
                append(
                        fieldsets,
                        new Form.Fieldset(set.tab(), set.heading(), collapsed, declaredFields(source, fields, set)));
            }
            tabs.addAll(form.tabs());
            locks.check(source, layer, form, inlines);
            new ApprovalChecks(rulebook, findings).check(layer, form, inlines);
            layer.attributes().forEach(attribute -> inherited.add(attribute.name()));
            layer.elementCollections().forEach(collection -> inherited.add(collection.name()));
        }
        Form form = new Form(
                List.copyOf(fieldsets),
                List.copyOf(inlines),
                List.copyOf(tabs),
                new FieldConditionResolver(rulebook, source.rules(), findings).resolve(inlines));
        findings.checkDistinct(
                "fields",
                Stream.concat(
                        form.fields().stream().map(Field::apiName),
                        inlines.stream().map(Inline::name)));
        return form;
    }

    private List<Field> declaredFields(RowSource source, FieldResolver fields, DeclaredForm.Fieldset fieldset) {
        return findings.checkEach(fieldset.heading().isEmpty() ? "fields" : "fieldset", fieldset.fields(), name -> {
            Field field = fields.any(name);
            if (field.attribute().filter(source::isToParent).isPresent()) {
                throw new DeclarationFault("'%s' is the parent, which the inline sets by itself.", name.path());
            }
            if (source.entity().isElement()
                    && field.attribute().isEmpty()
                    && !(field.source() instanceof Field.Computed)) {
                throw new DeclarationFault("'%s' is not a part of the embedded value itself.", name.path());
            }
            return field;
        });
    }

    private void addInline(List<Inline> inlines, RowSource parent, DeclaredInline declared) {
        findings.check(declared.style().method(), () -> {
            Ownership ownership = new OwnershipResolver(model, parent.entity()).resolve(declared);
            DeclarationFindings within = findings.within("inline '%s'".formatted(ownership.name()));
            inlines.add(new FormResolver(model, rulebook, order, within).inline(parent, declared, ownership));
        });
    }

    private Inline inline(RowSource parent, DeclaredInline declared, Ownership ownership) {
        if (declared.atLeast() < 0 || declared.atMost() < Math.max(1, declared.atLeast())) {
            findings.add(
                    "atLeast",
                    "No inline has at least %d and at most %d rows.".formatted(declared.atLeast(), declared.atMost()));
        }
        Grants.checked(declared.rows().grants(), findings);
        EntityModel child = ownership.child();
        Function<EntityModel, RowRules> rulesOf =
                type -> rulebook.of(type).rows().with(declared.rows(), findings);
        RowRules rules = rulesOf.apply(child);
        findings.checkEach("title", declared.title(), new FieldResolver(rulebook, rules)::queryable);
        Optional<ValueAttribute> position = findings.checkFirst(
                "reorderBy",
                Optional.ofNullable(declared.position()).stream().toList(),
                name -> position(ownership, name));
        List<Sort> sort = position.map(attribute -> List.of(Sort.by(AttributePath.of(attribute), false)))
                .orElseGet(() -> declared.rows().sort().isEmpty()
                        ? DeclarationDefaults.sort(ownership)
                        : findings.checkEach("sort", declared.rows().sort(), new FieldResolver(rulebook, rules)::sort));
        if (child.isElement() && !sort.isEmpty()) {
            findings.add(
                    "sort",
                    "Embedded values keep the order of their collection. Map it with @OrderColumn or @OrderBy.");
        }

        Inline.Place place = new Inline.Place(parent, declared, ownership, sort, position);
        Predicate<Attribute> managed = attribute -> ownership.isToParent(attribute)
                || position.filter(it -> it.name().equals(attribute.name())).isPresent()
                || attribute instanceof CollectionAttribute;
        Function<RowSource, Form> form = source -> resolve(source, child, declared.rows(), managed);
        List<Inline> variants = child.subtypes().stream()
                .map(type -> new Inline(place, rulebook.of(type).label(), rulesOf.apply(type), List.of(), form))
                .toList();
        return new Inline(place, rulebook.of(child).label(), rules, variants, form);
    }

    private static ValueAttribute position(Ownership ownership, PropertyName name) {
        if (!(ownership instanceof Ownership.Children)) {
            throw new DeclarationFault(
                    "Only the rows of a one-to-many can keep a position. Map the list with @OrderColumn.");
        }
        AttributePath path = FieldSourceResolver.path(ownership.child(), name);
        if (!path.isDirect()
                || !(path.last() instanceof ValueAttribute value)
                || value.type().kind() != ValueType.Kind.INTEGER) {
            throw new DeclarationFault("'%s' is not a whole number of %s.", path, ownership.child());
        }
        return value;
    }

    /** Lists are read by the supertype's rules, so a subtype's rule for an inherited field would not hold there. */
    private void checkSubtypes(EntityModel base, DeclaredRows declared) {
        declared.subtypes().forEach((type, form) -> {
            if (base.subtypes().stream().noneMatch(subtype -> subtype.javaType().equals(type))) {
                findings.add("subtype", "%s is not an entity below %s.".formatted(type.getName(), base));
            }
            form.options().stream()
                    .map(options -> options.field().path())
                    .filter(name -> base.attribute(name).isPresent())
                    .forEach(name -> findings.add(
                            "subtype", "'%s' belongs to %s. Set its options there.".formatted(name, base)));
        });
    }

    private static List<EntityModel> layers(EntityModel base, EntityModel type) {
        return base.withSubtypes()
                .filter(type::isA)
                .sorted(Comparator.comparingInt(layer -> -layer.subtypes().size()))
                .toList();
    }

    /** Consecutive fieldsets under one heading are one. */
    private static void append(List<Form.Fieldset> fieldsets, Form.Fieldset next) {
        List<Field> all = new ArrayList<>(next.fields());
        if (!fieldsets.isEmpty()
                && fieldsets.getLast().tab().equals(next.tab())
                && fieldsets.getLast().heading().equals(next.heading())) {
            all.addAll(0, fieldsets.removeLast().fields());
        }
        if (!all.isEmpty()) {
            fieldsets.add(new Form.Fieldset(next.tab(), next.heading(), next.collapsed(), List.copyOf(all)));
        }
    }
}
