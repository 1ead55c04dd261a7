package dev.inlay.registry.resolve;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.declaration.DeclaredScope;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.FieldOption.Effect;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.registry.FieldConditions;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.PathMatch;
import dev.inlay.registry.access.ScopeConditions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Resolves when the fields and inlines of one form are shown, required and read-only, and refuses what cannot work. */
record FieldConditionResolver(Rulebook rulebook, RowRules rules, DeclarationFindings findings) {

    Map<String, FieldConditions> resolve(List<Inline> inlines) {
        Map<String, List<FieldOption.When>> declared = new TreeMap<>();
        rules.fields().forEach((name, rule) -> declared.put(name, new ArrayList<>(rule.conditions())));
        inlines.forEach(inline -> declared.computeIfAbsent(inline.name(), absent -> new ArrayList<>())
                .addAll(inline.section().conditions()));
        declared.values().removeIf(List::isEmpty);
        Map<String, FieldConditions> resolved = new TreeMap<>();
        declared.forEach((name, all) -> resolved.put(
                name,
                new FieldConditions(
                        Condition.allOf(resolve(name, all, Effect.SHOWN, "shownWhen")),
                        Condition.anyOf(resolve(name, all, Effect.REQUIRED, "requiredWhen")),
                        Condition.anyOf(resolve(name, all, Effect.READ_ONLY, "readOnlyWhen")))));
        return Collections.unmodifiableMap(resolved);
    }

    /** Whether a condition asks for a field itself, or for something behind it. */
    static boolean reads(FieldOption.When when, String field) {
        return parts(when.condition())
                .anyMatch(part ->
                        part instanceof DeclaredScope.In<?> in && (in.path().path() + ".").startsWith(field + "."));
    }

    private List<Condition> resolve(String name, List<FieldOption.When> all, Effect effect, String option) {
        return findings.checkEach(
                option, all.stream().filter(when -> when.effect() == effect).toList(), when -> {
                    parts(when.condition()).forEach(this::check);
                    if (effect != Effect.REQUIRED) {
                        checkClosable(name, when);
                    }
                    return new ScopeConditions(rulebook, User.of("")).resolve(rules.entity(), when.condition());
                });
    }

    private void check(Scope<?> part) {
        if (!(part instanceof DeclaredScope.In<?> in)) {
            throw new DeclarationFault(
                    "It is tested on what is typed, which only is, in, and and or can do. For stored rows there is lock(…).");
        }
        AttributePath path = FieldSourceResolver.path(rules.entity(), in.path());
        for (Object value : in.values()) {
            if (PathMatch.at(path, List.of(value)) == Condition.Constant.NEVER) {
                throw new DeclarationFault("'%s' can never be %s.", path, value);
            }
        }
    }

    private void checkClosable(String name, FieldOption.When when) {
        if (reads(when, name)) {
            throw new DeclarationFault("'%s' depends on itself, so an edit of it could not be taken back.", name);
        }
        EntityModel entity = rules.entity();
        if (when.effect() == Effect.SHOWN
                && entity.attribute(name).orElse(null) instanceof SingularAttribute attribute
                && attribute.required()
                && !attribute.isDefaulted()
                && rules.field(name).isLeftToUser()
                && !entity.isAbstract()
                && attribute.accessor().get(entity.instantiate()) == null) {
            throw new DeclarationFault(
                    "'%s' cannot be null, so a row could not be saved while it is hidden. Let it be null and say required(),"
                            + " or give it a value with whenEmpty(…).",
                    name);
        }
    }

    private static Stream<Scope<?>> parts(Scope<?> scope) {
        return switch (scope) {
            case DeclaredScope.AllOf<?> all -> all.scopes().stream().flatMap(FieldConditionResolver::parts);
            case DeclaredScope.AnyOf<?> any -> any.scopes().stream().flatMap(FieldConditionResolver::parts);
            default -> Stream.of(scope);
        };
    }
}
