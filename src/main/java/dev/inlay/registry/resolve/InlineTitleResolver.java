package dev.inlay.registry.resolve;

import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredInline;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.Ownership;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Collects the titles that inlines give to children with no declaration. A title holds wherever the rows appear, so all
 * are known before any list or form is resolved.
 */
public final class InlineTitleResolver {

    private final Model model;
    private final Collection<EntityRules> declared;
    private final Map<EntityModel, EntityRules> titled = new LinkedHashMap<>();

    private InlineTitleResolver(Model model, Collection<EntityRules> declared) {
        this.model = model;
        this.declared = declared;
    }

    /** The rules of each child that has such a title, and of its subtypes. */
    public static Collection<EntityRules> resolve(Model model, Map<EntityRules, DeclarationFindings> declared) {
        InlineTitleResolver resolver = new InlineTitleResolver(model, declared.keySet());
        declared.forEach((rules, findings) ->
                resolver.visit(rules.entity(), rules.declaration().rows(), findings));
        return resolver.titled.values();
    }

    private void visit(EntityModel entity, DeclaredRows rows, DeclarationFindings findings) {
        visit(entity, rows.form(), findings);
        entity.subtypes()
                .forEach(subtype ->
                        visit(subtype, rows.subtypes().getOrDefault(subtype.javaType(), DeclaredForm.EMPTY), findings));
    }

    private void visit(EntityModel parent, DeclaredForm form, DeclarationFindings findings) {
        for (DeclaredInline inline : form.inlines()) {
            // What is wrong with the inline itself is reported with its form.
            new DeclarationFindings().check("", () -> {
                Ownership ownership = new OwnershipResolver(model, parent).resolve(inline);
                DeclarationFindings within = findings.within("inline '%s'".formatted(ownership.name()));
                if (!inline.title().isEmpty()) {
                    within.check("title", () -> add(ownership.child(), inline.title(), within));
                }
                visit(ownership.child(), inline.rows(), within);
            });
        }
    }

    private void add(EntityModel child, List<PropertyName> title, DeclarationFindings findings) {
        if (child.isElement()) {
            throw new DeclarationFault("Embedded values have no title, as nothing can refer to one.");
        }
        if (declared.stream().anyMatch(rules -> child.isA(rules.entity()))) {
            throw new DeclarationFault("%s has an Admin. Set its title there.", child);
        }
        Stream.concat(Stream.of(child), child.subtypes().stream())
                .filter(type -> declared.stream().noneMatch(rules -> type.isA(rules.entity())))
                .forEach(type -> {
                    EntityRules rules = EntityRules.undeclared(type, title, findings);
                    if (!titled.computeIfAbsent(type, first -> rules).title().equals(rules.title())) {
                        throw new DeclarationFault(
                                "Another inline gives %s another title. It can have only one.", type);
                    }
                });
    }
}
