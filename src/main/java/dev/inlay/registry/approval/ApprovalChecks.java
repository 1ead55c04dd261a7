package dev.inlay.registry.approval;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredForm;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.Grants;
import dev.inlay.registry.access.LockConditions;
import dev.inlay.registry.resolve.DeclarationFault;
import dev.inlay.registry.resolve.DeclarationFindings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Checks the rules that ask for an approval in one form. */
public record ApprovalChecks(Rulebook rulebook, DeclarationFindings findings) {

    private static final String OPTION = "needsApproval";
    private static final Set<Operation> WRITES = Set.of(Operation.ADD, Operation.CHANGE, Operation.DELETE);

    /** The entity is the one that this part of the form was declared for. */
    public void check(EntityModel entity, DeclaredForm form, List<Inline> inlines) {
        for (Behaviour behaviour : form.behaviours()) {
            if (behaviour instanceof Behaviour.NeedsApproval rule) {
                Grants.checkName(OPTION, rule.role(), findings);
                rule.exemptRoles().forEach(role -> Grants.checkName("exceptFor", role, findings));
                findings.check(OPTION, () -> {
                    check(rule, form);
                    rule.field().ifPresent(field -> checkField(entity, field, inlines));
                    condition(rulebook, entity, rule);
                });
            }
        }
    }

    /** As for a lock, a doubt counts as a match. */
    static Condition condition(Rulebook rulebook, EntityModel entity, Behaviour.NeedsApproval rule) {
        Condition rows = new LockConditions(rulebook).of(entity, rule.rows(), "an approval rule", "held");
        if (entity.isElement() && rows != Condition.Constant.ALWAYS) {
            throw new DeclarationFault("No query can test an embedded value. Put the rule on the row that has it.");
        }
        return rows;
    }

    private static void check(Behaviour.NeedsApproval rule, DeclaredForm form) {
        if (rule.role().isBlank()) {
            throw new DeclarationFault("Name the role that approves.");
        }
        if (!WRITES.containsAll(rule.operations())) {
            throw new DeclarationFault("Only ADD, CHANGE and DELETE can wait for an approval.");
        }
        rule.action()
                .filter(label -> form.behaviours().stream()
                        .noneMatch(it -> it instanceof Behaviour.Action action
                                && action.label().equals(label)))
                .ifPresent(label -> {
                    throw new DeclarationFault("'%s' changes nothing, so there is nothing to approve.", label);
                });
    }

    private static void checkField(EntityModel entity, PropertyName field, List<Inline> inlines) {
        if (field.fault() != null) {
            throw new DeclarationFault("%s", field.fault());
        }
        List<String> known = Stream.of(
                        inlines.stream().map(Inline::name),
                        entity.elementCollections().stream().map(ElementCollection::name),
                        entity.attributes().stream()
                                .filter(it -> !(it instanceof CollectionAttribute rows) || rows.manyToMany())
                                .map(Attribute::name))
                .flatMap(names -> names)
                .toList();
        String name = field.path();
        if (known.stream().noneMatch(it -> it.equals(name) || it.startsWith(name + "."))) {
            throw new DeclarationFault(
                    "%s has no stored field or inline '%s'.%s",
                    entity,
                    name,
                    inlines.stream().anyMatch(inline -> name.startsWith(inline.name() + "."))
                            ? " Put the rule on the inline itself."
                            : Names.suggestion(name, known));
        }
    }
}
