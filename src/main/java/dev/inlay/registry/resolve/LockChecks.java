package dev.inlay.registry.resolve;

import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.access.Grants;
import dev.inlay.registry.access.LockConditions;
import dev.inlay.registry.access.ScopeConditions;
import java.util.List;
import java.util.stream.Stream;

/** Checks the locks that are declared for one form, and the conditions on what it allows. */
record LockChecks(Rulebook rulebook, DeclarationFindings findings) {

    /** The entity is the one that this part of the form was declared for. */
    void check(RowSource source, EntityModel entity, DeclaredForm declared, List<Inline> inlines) {
        for (Behaviour behaviour : declared.behaviours()) {
            if (behaviour instanceof Behaviour.Lock lock) {
                findings.check("lock", () -> check(source, entity, lock.rows(), lock.reason()));
                findings.checkEach("except", lock.open(), name -> open(entity, inlines, name));
                lock.exemptRoles().forEach(role -> Grants.checkName("exceptFor", role, findings));
            }
        }
        for (DeclaredForm.Options options : declared.options()) {
            String name = options.field().path();
            options.options()
                    .forEach(option -> findings.check("lock", () -> {
                        if (option instanceof FieldOption.Lock lock) {
                            check(source, entity, lock.rows(), lock.reason());
                            if (entity.attribute(name).isEmpty()
                                    && entity.elementCollection(name).isEmpty()) {
                                throw new DeclarationFault(
                                        "'%s' is not stored in %s, so it cannot be locked.", name, entity);
                            }
                        }
                    }));
        }
    }

    void checkGrants(RowSource source, EntityModel entity, List<DeclaredRows.Grant> grants) {
        for (DeclaredRows.Grant grant : grants) {
            grant.rows()
                    .ifPresent(rows -> findings.check("allow", () -> {
                        checkPlace(source);
                        if (grant.operations().contains(Operation.VIEW)) {
                            throw new DeclarationFault(
                                    "VIEW takes no condition. Allow it apart, and limit the rows with scope(…).");
                        }
                        ScopeConditions.tryOut(rulebook, grant.role(), entity, scopes -> scopes.of(entity, rows));
                    }));
        }
    }

    private void check(RowSource source, EntityModel entity, Scope<?> rows, String reason) {
        checkPlace(source);
        if (reason.isBlank()) {
            throw new DeclarationFault("Give a reason, which is all that tells users why they cannot go on.");
        }
        new LockConditions(rulebook).of(entity, rows);
    }

    private static void checkPlace(RowSource source) {
        if (source.entity().isElement()) {
            throw new DeclarationFault(
                    "No query can test an embedded value. Put the condition on the row that has it.");
        }
        if (source instanceof Inline inline && inline.isLinked()) {
            throw new DeclarationFault(
                    "The rows of a many-to-many are shared. Put the condition on the Admin of %s.", inline.entity());
        }
    }

    private static PropertyName open(EntityModel entity, List<Inline> inlines, PropertyName property) {
        if (property.fault() != null) {
            throw new DeclarationFault("%s", property.fault());
        }
        String name = property.path();
        for (Inline inline : inlines) {
            if (name.startsWith(inline.name() + ".")) {
                return open(
                        inline.entity(),
                        inline.form().inlines(),
                        PropertyName.of(name.substring(inline.name().length() + 1)));
            }
        }
        List<String> known = Stream.concat(
                        inlines.stream().map(Inline::name),
                        Stream.concat(Stream.of(entity), entity.subtypes().stream())
                                .flatMap(type -> Stream.concat(
                                        type.attributes().stream().map(Attribute::name),
                                        type.elementCollections().stream().map(ElementCollection::name))))
                .toList();
        if (known.stream().noneMatch(it -> it.equals(name) || it.startsWith(name + "."))) {
            throw new DeclarationFault(
                    "%s has no field or inline '%s'.%s", entity, name, Names.suggestion(name, known));
        }
        return property;
    }
}
