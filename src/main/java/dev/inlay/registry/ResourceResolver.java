package dev.inlay.registry;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredAdmin;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.model.Model;
import java.util.List;
import java.util.function.Function;

/** Resolves the list and the forms of a declaration, once the rules of all entities are known. */
record ResourceResolver(Model model, Rulebook rulebook, FieldOrder order) {

    Resource resolve(EntityRules rules, Findings findings) {
        DeclaredRows declared = rules.declaration().rows();
        FieldResolver fields = new FieldResolver(rulebook, rules.rows());
        FormResolver forms = new FormResolver(model, rulebook, order, findings);
        findings.checkEach("title", rules.declaration().title(), fields::queryable);
        findings.checkDistinct(
                "action", rules.rows().all(Behaviour.Action.class).stream().map(Behaviour.Action::label));
        Listing listing = listing(rules, fields, findings);
        List<Sort> sort = findings.checkEach("sort", declared.sort(), fields::sort);
        Function<RowSource, Form> form = source -> forms.resolve(source, rules.entity(), declared, attribute -> false);
        List<Resource> variants = rules.entity().subtypes().stream()
                .map(subtype -> new Resource(rulebook.of(subtype), listing, sort, List.of(), form))
                .toList();
        return new Resource(rules, listing, sort, variants, form);
    }

    private Listing listing(EntityRules rules, FieldResolver fields, Findings findings) {
        DeclaredAdmin<?> admin = rules.declaration();
        List<Field> columns = admin.columns().isEmpty()
                ? Defaults.columns(rules, order).stream().map(fields::of).toList()
                : findings.checkEach("list", admin.columns(), fields::column);
        List<Field> filters = admin.filters().isEmpty()
                ? Defaults.filters(rules.rows(), order).stream().map(fields::of).toList()
                : findings.checkEach("filters", admin.filters(), fields::queryable);
        List<Field> search = admin.search().isEmpty()
                ? findings.checkEach("title", Defaults.search(rules), fields::of)
                : findings.checkEach("search", admin.search(), fields::queryable);
        findings.checkDistinct("list", columns.stream().map(Field::apiName));
        findings.checkDistinct("filters", filters.stream().map(Field::apiName));
        return new Listing(columns, filters, search);
    }
}
