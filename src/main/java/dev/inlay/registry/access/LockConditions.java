package dev.inlay.registry.access;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.declaration.DeclaredScope;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.resolve.DeclarationFault;
import java.util.List;

/**
 * Works out which rows a lock holds. It is the same for all users. A scope that matches too little hides rows, while such a
 * lock would open them, so here a doubt counts as a match.
 */
public record LockConditions(Rulebook rulebook) {

    /** Refuses a condition that depends on the user, or that could never hold for want of a value. */
    public Condition of(EntityModel entity, Scope<?> rows) {
        return of(entity, rows, "a lock", "locked");
    }

    /** The same for another rule that binds all users. The last two are what messages call that rule and its effect. */
    public Condition of(EntityModel entity, Scope<?> rows, String rule, String effect) {
        DeclaredScope.parts(rows).forEach(part -> {
            if (part.scope() instanceof DeclaredScope.Via<?> via) {
                throw new DeclarationFault(
                        "Scope.via follows the user's scope, and %s is the same for all. Name a value of '%s'.",
                        rule, via.path().path());
            }
        });
        Condition locked =
                new ScopeConditions(rulebook, User.of("")).resolve(entity, rows, ScopeConditions.Doubt.MATCHES);
        new FixedScopes(rulebook, entity).check(rows, effect);
        return locked;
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

    static Condition unlessKnownOpen(Condition condition) {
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
}
