package dev.inlay.registry.access;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.declaration.DeclaredScope;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.resolve.DeclarationFault;
import dev.inlay.registry.resolve.FieldSourceResolver;
import java.util.List;

/**
 * Works out which rows a lock holds. It is the same for all users. A scope that matches too little hides rows, while such a
 * lock would open them, so here a doubt counts as a match.
 */
public record LockConditions(Rulebook rulebook) {

    /** Refuses a condition that depends on the user, or that could never hold for want of a value. */
    public Condition of(EntityModel entity, Scope<?> rows) {
        check(entity, rows);
        return unlessKnownOpen(new ScopeConditions(rulebook, User.of("")).resolve(entity, rows));
    }

    /** The rows whose reference leads to a locked row, or to one that a filter of the application's keeps from being read. */
    static Condition referringTo(ReferenceAttribute reference, Condition locked) {
        boolean byKey = reference.holdsKey()
                && (locked instanceof Condition.Constant || locked instanceof Condition.Strict(Condition.KeyIn keys));
        if (byKey || reference.columns().isEmpty() || locked == Condition.Constant.NEVER) {
            return Condition.related(reference, locked);
        }
        Condition refers = reference.holdsKey()
                ? Condition.related(reference, Condition.Constant.ALWAYS)
                : new Condition.Refers(reference);
        return refers.and(Condition.not(Condition.related(reference, Condition.not(locked))));
    }

    private static Condition unlessKnownOpen(Condition condition) {
        return switch (condition) {
            case Condition.AllOf all -> Condition.allOf(each(all.conditions()));
            case Condition.AnyOf any -> Condition.anyOf(each(any.conditions()));
            case Condition.Related(ReferenceAttribute reference, Condition inner) ->
                referringTo(reference, unlessKnownOpen(inner));
            case Condition.Related(Relation relation, Condition inner) ->
                Condition.related(relation, unlessKnownOpen(inner));
            default -> condition;
        };
    }

    private static List<Condition> each(List<Condition> conditions) {
        return conditions.stream().map(LockConditions::unlessKnownOpen).toList();
    }

    private static void check(EntityModel entity, Scope<?> scope) {
        switch (scope) {
            case DeclaredScope.AllOf<?> all -> all.scopes().forEach(part -> check(entity, part));
            case DeclaredScope.AnyOf<?> any -> any.scopes().forEach(part -> check(entity, part));
            case DeclaredScope.Via<?> via ->
                throw new DeclarationFault(
                        "Scope.via follows the user's scope, and a lock is the same for all. Name a value of '%s'.",
                        via.relation().path());
            case DeclaredScope.In<?> in -> checkValues(FieldSourceResolver.path(entity, in.path()), in.values());
            default -> {}
        }
    }

    private static void checkValues(AttributePath path, List<Object> values) {
        if (values.isEmpty()) {
            throw new DeclarationFault("'%s' is compared with no value, so nothing would be locked.", path);
        }
        for (Object value : values) {
            if (PathMatch.at(path, List.of(value)) == Condition.Constant.NEVER) {
                List<String> choices =
                        path.last() instanceof ValueAttribute it ? it.type().choices() : List.of();
                throw new DeclarationFault(
                        "'%s' can never be '%s'.%s", path, value, Names.suggestion(value.toString(), choices));
            }
        }
    }
}
