package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.database.RecentAdditions;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Referrer;
import dev.inlay.model.Relation;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.UserFill;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.role.LimitFill;
import dev.inlay.registry.role.RoleRows;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What one user may do: with rows, as conditions for the database, and with operations and fields. The read and write
 * paths enforce these answers; screens ask only so as not to offer what would be refused.
 */
public final class Access extends FieldAccess {

    private final ScopeConditions scopes;
    private final RowRestrictions restrictions;
    private final Map<RowSource, List<UserFill>> fills = new ConcurrentHashMap<>();

    public Access(Registry registry, RoleRows stored) {
        super(registry, stored);
        this.scopes = stored.scopes();
        this.restrictions = new RowRestrictions(registry, scopes, user, stored);
    }

    /** What a new row takes from the user: what is declared, and what puts it within the limit of their stored role. */
    public List<UserFill> fills(RowSource source) {
        List<UserFill> declared = source.rules().fills();
        return storedRoles().isEmpty()
                ? declared
                : fills.computeIfAbsent(
                        source,
                        absent -> Stream.concat(
                                        declared.stream(), new LimitFill(this, stored.held()).of(source).stream())
                                .toList());
    }

    /** The rights that depend on the state of a row. */
    public RowRestrictions restrictions() {
        return restrictions;
    }

    /** The rows that are the user's while they wait for an owner. */
    public RecentAdditions additions() {
        return scopes.additions();
    }

    /** The rows of an entity that the user may view by way of a reference, which includes those marked as deleted. */
    public Condition rows(EntityModel entity) {
        if (registry.rules(entity).declared()) {
            return isGranted(Operation.VIEW, entity)
                    ? scopes.of(entity).and(stored.viewed(entity))
                    : Condition.Constant.NEVER;
        }
        return forEachSubtype(entity, this::rows);
    }

    /** Like {@link #rows(EntityModel)}, less those that are marked as deleted. */
    public Condition liveRows(EntityModel entity) {
        EntityRules rules = registry.rules(entity);
        return (rules.declared() ? rows(entity) : forEachSubtype(entity, this::liveRows))
                .and(rules.rows().live());
    }

    /** The rows of an entity that the user may choose, in a picker or a filter. */
    public Condition choices(EntityModel entity) {
        return liveRows(entity).and(ownedByVisibleRows(entity));
    }

    /** The rows of an entity that the user may be told of. Those that no screen shows are for administrators only. */
    public Condition listed(EntityModel entity) {
        boolean onScreens =
                registry.rules(entity).declared() || !registry.owners(entity).isEmpty();
        return Condition.when(onScreens || user.isAdmin()).and(choices(entity));
    }

    /** The rows of which the user may be told that they refer to another. */
    public Condition referring(Referrer referrer) {
        return Condition.when(fields.isVisibleFromOutside(
                        referrer.entity(), referrer.relation().name()))
                .and(listed(referrer.entity()));
    }

    /** The rows of an entity that the user may view when a reference leads to them. */
    public Condition referenced(EntityModel entity) {
        return rows(entity).and(ownedByVisibleRows(entity));
    }

    /** The rows that the user may view at the end of a relation. A collection hides those marked as deleted. */
    public Condition through(Relation relation) {
        EntityModel target = relation.target();
        boolean fromOwner = registry.owners(target).stream()
                .anyMatch(inline -> may(Operation.VIEW, inline)
                        && inline.parent()
                                .entity()
                                .attribute(inline.name())
                                .filter(relation::equals)
                                .isPresent());
        if (relation instanceof CollectionAttribute) {
            return fromOwner ? liveRows(target) : choices(target);
        }
        return fromOwner ? rows(target) : referenced(target);
    }

    /** A condition on the rows at the end of these steps, by way of those rows only that the user may view. */
    public Condition through(List<Relation> steps, Condition condition) {
        Condition result = condition;
        for (Relation step : steps.reversed()) {
            result = Condition.related(step, through(step).and(result));
        }
        return result;
    }

    /** The rows on which the user may run an action. */
    public Condition rows(Resource resource, RowAction action) {
        return Condition.when(may(resource, action))
                .and(rows(resource))
                .and(
                        isGrantee(resource, action)
                                ? Condition.Constant.ALWAYS
                                : restrictions.allowed(Operation.CHANGE, resource))
                .and(scopes.resolve(resource.entity(), action.declared().applicable()));
    }

    /** The rows for which the user may have a link or a download. */
    public Condition rows(Resource resource, RowOutput output) {
        return Condition.when(may(resource, output))
                .and(rows(resource))
                .and(scopes.resolve(resource.entity(), output.declared().applicable()));
    }

    /** The rows of a source that the user may view. Those of an inline need a parent that the user may view. */
    public Condition rows(RowSource source) {
        Condition own = Condition.when(may(Operation.VIEW, source)).and(liveRows(source.entity()));
        if (!(source instanceof Inline inline)) {
            return own;
        }
        Condition parents = rows(inline.parent());
        // Rows that are shared, or whose parent may be absent, are the inline's only while they have a parent.
        boolean allBelong = parents == Condition.Constant.ALWAYS
                && inline.ownership()
                        .toParent()
                        .filter(SingularAttribute::required)
                        .isPresent();
        return allBelong ? own : own.and(inline.ownership().childrenOf(parents));
    }

    /** The rows of an inline that the user may view under one parent. */
    public Condition children(Inline inline, Key parent) {
        Condition parents = rows(inline.parent());
        Condition own = Condition.when(may(Operation.VIEW, inline)).and(liveRows(inline.entity()));
        Condition ofVisibleParent =
                inline.ownership().childrenOf(Condition.keyIs(parent).and(parents));
        // Said twice where the child has a foreign key, so that the database starts from its index.
        boolean repeat = parents != Condition.Constant.ALWAYS
                && inline.ownership() instanceof Ownership.Children children
                && children.toParent().isPresent();
        return (repeat ? inline.childrenOf(List.of(parent)) : Condition.Constant.ALWAYS)
                .and(ofVisibleParent)
                .and(own);
    }

    /** The rows that the user may take along with another: those that they could delete on a screen, or that none has. */
    public Condition deletable(EntityModel entity) {
        if (registry.rules(entity).declared()) {
            return Condition.when(isGranted(Operation.DELETE, entity))
                    .and(rows(entity))
                    .and(restrictions.allowed(Operation.DELETE, entity));
        }
        return forEachSubtype(entity, this::deletable).and(inAnyInline(entity, this::removable));
    }

    /** The rows that are marked as deleted and that the user could restore. */
    public Condition deletedRows(Resource resource) {
        return Condition.when(may(Operation.DELETE, resource))
                .and(rows(resource.entity()))
                .and(restrictions.allowed(Operation.DELETE, resource))
                .and(Condition.not(resource.rules().live()));
    }

    /** An entity with no declaration may have subtypes with one, whose rules hold for their share of its rows. */
    private Condition forEachSubtype(EntityModel entity, Function<EntityModel, Condition> visible) {
        return Condition.allOf(registry.resources().stream()
                .map(Resource::entity)
                .filter(entity.subtypes()::contains)
                .map(subtype -> Condition.anyOf(List.of(
                        Condition.not(new Condition.OfSubtype(subtype, Condition.Constant.ALWAYS)),
                        new Condition.OfSubtype(subtype, visible.apply(subtype)))))
                .toList());
    }

    /** An inline's rows that have no declaration of their own are in scope with their parent, if they have one. */
    private Condition ownedByVisibleRows(EntityModel entity) {
        return inAnyInline(entity, inline -> Condition.when(may(Operation.VIEW, inline)));
    }

    private Condition removable(Inline inline) {
        return Condition.when(may(Operation.DELETE, inline))
                .and(restrictions.allowed(Operation.DELETE, inline))
                .and(belowChangeable(inline));
    }

    private Condition belowChangeable(Inline inline) {
        RowSource parent = inline.parent();
        Condition parents = Condition.when(may(Operation.CHANGE, parent))
                .and(restrictions.allowed(Operation.CHANGE, parent))
                .and(parent instanceof Inline above ? belowChangeable(above) : Condition.Constant.ALWAYS);
        return parents instanceof Condition.Constant
                ? parents
                : inline.ownership().childrenOf(parents);
    }

    private Condition inAnyInline(EntityModel entity, Function<Inline, Condition> open) {
        List<Inline> owners = registry.owners(entity);
        if (owners.stream()
                .allMatch(inline -> open.apply(inline) == Condition.Constant.ALWAYS
                        && rows(inline.parent()) == Condition.Constant.ALWAYS)) {
            return Condition.Constant.ALWAYS;
        }
        Condition owned = Condition.anyOf(owners.stream()
                .map(inline -> inline.ownership().childrenOf(Condition.Constant.ALWAYS))
                .toList());
        return Condition.anyOf(Stream.concat(
                        owners.stream().map(inline -> open.apply(inline).and(rows(inline))),
                        Stream.of(Condition.not(owned)))
                .toList());
    }
}
