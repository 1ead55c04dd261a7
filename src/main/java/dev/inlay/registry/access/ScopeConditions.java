package dev.inlay.registry.access;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.database.RecentAdditions;
import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.DeclaredRows;
import dev.inlay.declaration.DeclaredScope;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.UnknownAttributeException;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.Rulebook;
import dev.inlay.registry.resolve.DeclarationFault;
import dev.inlay.registry.resolve.DeclarationFindings;
import dev.inlay.registry.resolve.FieldSourceResolver;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Works out the scopes of one user as conditions. */
public final class ScopeConditions {

    /** What becomes of a row whose reference leads to one that cannot be read, as a filter of the application's hides it. */
    public enum Doubt {
        /** As for a right. */
        LEFT_OUT,
        /** As for a lock. */
        MATCHES,
        /** As for entities in memory, whose references are all there is to know. */
        NONE
    }

    private final Rulebook rulebook;
    private final User user;
    private final RecentAdditions additions;
    private final Function<EntityModel, Condition> limits;
    private final Map<EntityModel, Condition> known = new HashMap<>();
    private final Set<EntityModel> underWay = new LinkedHashSet<>();

    public ScopeConditions(Rulebook rulebook, User user) {
        this(rulebook, user, new RecentAdditions(user.name(), rulebook.clock()), entity -> Condition.Constant.ALWAYS);
    }

    private ScopeConditions(
            Rulebook rulebook, User user, RecentAdditions additions, Function<EntityModel, Condition> limits) {
        this.rulebook = rulebook;
        this.user = user;
        this.additions = additions;
        this.limits = limits;
    }

    /** The scopes that the user would have without some of their roles. */
    public ScopeConditions without(Set<String> roles) {
        User less = User.of(
                        user.name(),
                        user.roles().stream()
                                .filter(role -> !roles.contains(role))
                                .toArray(String[]::new))
                .withDisplayName(user.displayName());
        return new ScopeConditions(
                rulebook, user.principal(Object.class).map(less::withPrincipal).orElse(less), additions, limits);
    }

    /** The rows that an entity's scope leaves if the entities that it follows, by {@code via} or {@code ownedBy}, have these limits too. */
    public Condition following(EntityModel entity, Function<EntityModel, Condition> narrower) {
        boolean follows = DeclaredScope.parts(rulebook.of(entity).declaration().scopeFor(user))
                .map(DeclaredScope.Part::scope)
                .anyMatch(part -> part instanceof DeclaredScope.Via || part instanceof DeclaredScope.OwnedBy);
        return (follows ? new ScopeConditions(rulebook, user, additions, narrower) : this).of(entity);
    }

    public ScopeConditions ofAnother(User other) {
        return new ScopeConditions(rulebook, other);
    }

    /** A scope is a function, so its paths show only when it is called: try it for a user of each role that it names. */
    public static void check(Rulebook rulebook, EntityRules rules, DeclarationFindings findings) {
        Stream.concat(
                        rules.rows().all(Behaviour.Action.class).stream().map(Behaviour.Action::applicable),
                        rules.rows().all(Behaviour.Output.class).stream().map(Behaviour.Output::applicable))
                .forEach(applicable -> findings.check("action", () -> {
                    new ScopeConditions(rulebook, User.of("")).resolve(rules.entity(), applicable);
                    new FixedScopes(rulebook, rules.entity()).check(applicable, "acted on");
                }));
        Stream<String> roles = rules.grants().grants().stream().map(DeclaredRows.Grant::role);
        Stream.concat(Stream.of(User.ADMIN), roles)
                .distinct()
                .forEach(role -> findings.check(
                        "scope", () -> tryOut(rulebook, role, rules.entity(), scopes -> scopes.of(rules.entity()))));
    }

    /** Lets through what is wrong with the declaration, and not what a function throws for want of a real user. */
    public static void tryOut(Rulebook rulebook, String role, EntityModel entity, Consumer<ScopeConditions> use) {
        try {
            use.accept(new ScopeConditions(rulebook, User.of("start-up-check", role)));
        } catch (DeclarationFault | UnknownAttributeException e) {
            throw e;
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(ScopeConditions.class).debug("A condition on {} needs a real user", entity, e);
        }
    }

    public User user() {
        return user;
    }

    RecentAdditions additions() {
        return additions;
    }

    /** The rows that a function gives for the user. */
    public Condition of(EntityModel entity, Function<User, Scope<?>> rows) {
        return resolve(entity, rows.apply(user));
    }

    /** The rows that the entity's declared scopes leave to the user. */
    public Condition of(EntityModel entity) {
        Condition scope = known.get(entity);
        if (scope != null) {
            return scope;
        }
        if (!underWay.add(entity)) {
            throw new DeclarationFault("The scopes of %s follow each other in a circle.", underWay);
        }
        try {
            scope = resolve(entity, rulebook.of(entity).declaration().scopeFor(user));
        } finally {
            underWay.remove(entity);
        }
        known.put(entity, scope);
        return scope;
    }

    public Condition resolve(EntityModel entity, Scope<?> scope) {
        return resolve(entity, scope, Doubt.LEFT_OUT);
    }

    /** Its days are the server's, since a user could widen a right by choosing another time zone. */
    public Condition resolve(EntityModel entity, Scope<?> scope, Doubt doubt) {
        ScopeResolver.RelatedRows related = new ScopeResolver.RelatedRows() {
            @Override
            public Condition along(List<Relation> steps, Condition end, boolean negated) {
                Condition met = throughLiveRows(Condition.along(steps, end));
                return doubt == (negated ? Doubt.LEFT_OUT : Doubt.MATCHES) ? LockConditions.unlessKnownOpen(met) : met;
            }

            @Override
            public Condition via(AttributePath path, Relation relation) {
                return throughLiveRows(follow(path, relation));
            }

            @Override
            public Condition ownedBy(DeclaredScope.OwnedBy<?> part) {
                if (doubt != Doubt.LEFT_OUT) {
                    return ScopeResolver.RelatedRows.super.ownedBy(part);
                }
                return owned(entity, part, scope);
            }
        };
        return new ScopeResolver(entity, rulebook.clock(), related).resolve(scope);
    }

    /** A membership that is marked as deleted opens nothing. An order of a deleted customer stays in scope. */
    private Condition throughLiveRows(Condition condition) {
        if (!(condition instanceof Condition.Related(Relation relation, Condition inner))) {
            return condition;
        }
        Condition live = relation instanceof CollectionAttribute
                ? rulebook.of(relation.target()).rows().live()
                : Condition.Constant.ALWAYS;
        return Condition.related(relation, throughLiveRows(inner).and(live));
    }

    /**
     * A row waits for its owner only as long as it has none of any kind that the whole scope names, deleted or not. It takes
     * all owners of all those kinds to have all rows.
     */
    private Condition owned(EntityModel entity, DeclaredScope.OwnedBy<?> part, Scope<?> whole) {
        List<Condition.MemberOf> kinds = DeclaredScope.parts(whole)
                .flatMap(each -> each.scope() instanceof DeclaredScope.OwnedBy<?> owned
                        ? Stream.of(withOwner(entity, owned))
                        : Stream.empty())
                .toList();
        if (kinds.stream().allMatch(kind -> followed(kind.owner()) == Condition.Constant.ALWAYS)) {
            return Condition.Constant.ALWAYS;
        }
        Condition.MemberOf any = withOwner(entity, part);
        Condition mine = Condition.memberOf(
                any.owner(),
                any.relation(),
                followed(any.owner()).and(rulebook.of(any.owner()).rows().live()));
        Condition ownerless = Condition.allOf(kinds.stream().map(Condition::not).toList());
        return new Condition.Deferred(() -> Condition.anyOf(
                List.of(mine, Condition.keyIn(additions.of(entity)).and(ownerless))));
    }

    private Condition.MemberOf withOwner(EntityModel entity, DeclaredScope.OwnedBy<?> part) {
        EntityModel owner = entity.model()
                .entity(part.owner())
                .filter(it -> rulebook.of(it).declared())
                .orElseThrow(() -> new DeclarationFault(
                        "%s has no Admin, and so no scope to follow.",
                        part.owner().getSimpleName()));
        AttributePath path = FieldSourceResolver.path(owner, part.relation());
        if (!path.isDirect() || !(path.last() instanceof Relation relation) || !entity.isA(relation.target())) {
            throw new DeclarationFault("'%s' is not a relation from %s to %s.", path, owner, entity);
        }
        return new Condition.MemberOf(owner, relation, Condition.Constant.ALWAYS);
    }

    private Condition followed(EntityModel entity) {
        return of(entity).and(limits.apply(entity));
    }

    private Condition follow(AttributePath path, Relation relation) {
        if (!rulebook.of(relation.target()).declared()) {
            throw new DeclarationFault(
                    "'%s' leads to %s, which has no Admin and so no scope to follow.", path, relation.target());
        }
        Condition target = followed(relation.target());
        return target == Condition.Constant.ALWAYS
                ? target
                : Condition.along(path.steps(), Condition.related(relation, target));
    }
}
