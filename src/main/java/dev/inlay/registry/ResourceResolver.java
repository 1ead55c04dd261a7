package dev.inlay.registry;

import dev.inlay.declaration.DeclaredAdmin;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredInline;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Resolves the list, form and inlines of a declaration, once the rules of all entities are known. */
record ResourceResolver(Model model, Rulebook rulebook, FieldOrder order) {

    Resource resolve(EntityRules rules, Findings findings) {
        DeclaredForm form = rules.declaration().form();
        FieldResolver fields = new FieldResolver(rulebook, rules.rows());
        findings.checkEach("title", rules.declaration().title(), fields::queryable);
        return new Resource(
                rules,
                listing(rules, fields, findings),
                findings.checkEach("sort", form.sort(), fields::sort),
                resource -> form(resource, form, fields, Optional.empty(), findings));
    }

    private Listing listing(EntityRules rules, FieldResolver fields, Findings findings) {
        DeclaredAdmin<?> admin = rules.declaration();
        List<Field> columns = admin.columns().isEmpty()
                ? Defaults.columns(rules, order).stream().map(fields::of).toList()
                : findings.checkEach("list", admin.columns(), fields::column);
        List<Field> filters = admin.filters().isEmpty()
                ? Defaults.filters(rules.entity(), order).stream()
                        .map(fields::of)
                        .toList()
                : findings.checkEach("filters", admin.filters(), fields::queryable);
        List<Field> search = admin.search().isEmpty()
                ? findings.checkEach("title", Defaults.search(rules), fields::of)
                : findings.checkEach("search", admin.search(), fields::queryable);
        checkDistinct("list", columns.stream().map(Field::name), findings);
        checkDistinct("filters", filters.stream().map(Field::name), findings);
        return new Listing(columns, filters, search);
    }

    private Form form(
            RowSource source,
            DeclaredForm declared,
            FieldResolver fields,
            Optional<ReferenceAttribute> toParent,
            Findings findings) {
        List<Form.Fieldset> fieldsets = new ArrayList<>();
        for (DeclaredForm.Fieldset fieldset : declared.fieldsets()) {
            String option = fieldset.heading().isEmpty() ? "fields" : "fieldset";
            List<Field> resolved = new ArrayList<>(findings.checkEach(option, fieldset.fields(), name -> {
                if (toParent.filter(parent -> parent.name().equals(name.path())).isPresent()) {
                    throw new Fault("'%s' is the parent, which the inline sets by itself.", name.path());
                }
                return fields.single(name);
            }));
            if (!fieldsets.isEmpty() && fieldsets.getLast().heading().equals(fieldset.heading())) {
                resolved.addAll(0, fieldsets.removeLast().fields());
            }
            fieldsets.add(new Form.Fieldset(fieldset.heading(), List.copyOf(resolved)));
        }
        if (fieldsets.isEmpty()) {
            List<Field> all = Defaults.fields(fields.rules().entity(), order).stream()
                    .filter(attribute -> !attribute.equals(toParent.orElse(null)))
                    .map(fields::of)
                    .toList();
            fieldsets.add(new Form.Fieldset("", all));
        }

        List<Inline> inlines = new ArrayList<>();
        for (DeclaredInline inline : declared.inlines()) {
            String option = inline.style().name().toLowerCase(Locale.ROOT);
            findings.check(
                    option, () -> inlines.add(inline(source, fields.rules().entity(), inline, findings)));
        }
        Form form = new Form(List.copyOf(fieldsets), List.copyOf(inlines));
        checkDistinct(
                "fields",
                Stream.concat(
                        form.fields().stream().map(Field::name),
                        inlines.stream().map(Inline::name)),
                findings);
        return form;
    }

    private Inline inline(RowSource parent, EntityModel parentEntity, DeclaredInline declared, Findings outer) {
        Ownership ownership = Ownership.resolve(model, parentEntity, declared);
        Findings findings = outer.within("inline '%s'".formatted(ownership.name()));
        if (declared.atLeast() < 0 || declared.atMost() < Math.max(1, declared.atLeast())) {
            findings.add(
                    "atLeast",
                    "No inline has at least %d and at most %d rows.".formatted(declared.atLeast(), declared.atMost()));
        }
        DeclaredForm form = declared.form();
        Grants.checked(form.grants(), findings);
        EntityRules child = rulebook.of(ownership.child());
        RowRules rules = child.rows().with(form, findings);
        FieldResolver fields = new FieldResolver(rulebook, rules);
        return new Inline(
                parent,
                declared,
                ownership,
                child.label(),
                rules,
                findings.checkEach("sort", form.sort(), fields::sort),
                inline -> form(inline, form, fields, ownership.reference(), findings));
    }

    private static void checkDistinct(String option, Stream<String> names, Findings findings) {
        Set<String> seen = new HashSet<>();
        names.filter(name -> !seen.add(name))
                .forEach(name -> findings.add(option, "'%s' appears twice.".formatted(name)));
    }
}
