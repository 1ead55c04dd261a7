package dev.inlay.registry;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import java.util.List;

/**
 * What one user may do: with rows, as conditions for the database, and with operations and fields. The read and write
 * paths enforce these answers; screens ask only so as not to offer what would be refused.
 */
public final class Access {

    private final Registry registry;
    private final Scopes scopes;
    private final User user;

    Access(Registry registry, Scopes scopes, User user) {
        this.registry = registry;
        this.scopes = scopes;
        this.user = user;
    }

    public User user() {
        return user;
    }

    public Registry registry() {
        return registry;
    }

    /** The resources that the user may view. */
    public List<Resource> resources() {
        return registry.resources().stream()
                .filter(resource -> may(Operation.VIEW, resource))
                .toList();
    }

    /**
     * Whether the user may perform an operation on the rows of a source. To write an inline's rows they must also be
     * allowed to add or change the parent.
     */
    public boolean may(Operation operation, RowSource source) {
        if (operation == Operation.CHANGE && !source.entity().isMutable()) {
            return false;
        }
        if (operation == Operation.ADD && source.entity().isAbstract()) {
            return false;
        }
        return isGranted(operation, source.entity())
                && (!(source instanceof Inline inline) || isGranted(operation, inline));
    }

    /** The rows of an entity that the user may view, wherever they appear. */
    public Condition rows(EntityModel entity) {
        return isGranted(Operation.VIEW, entity) ? scopes.of(entity) : Condition.Constant.NEVER;
    }

    /** The rows of a source that the user may view. Those of an inline need a parent that the user may view. */
    public Condition rows(RowSource source) {
        if (!may(Operation.VIEW, source)) {
            return Condition.Constant.NEVER;
        }
        Condition own = rows(source.entity());
        if (!(source instanceof Inline inline)) {
            return own;
        }
        Condition parents = rows(inline.parent());
        return parents == Condition.Constant.ALWAYS
                ? own
                : own.and(inline.ownership().childrenOf(parents));
    }

    /** Whether a field exists for this user. A secret does, but has no value. */
    public boolean shows(RowRules rules, Field field) {
        return field.rule().isVisibleTo(user)
                && field.path().map(path -> reaches(rules, path)).orElse(true);
    }

    public boolean reads(RowRules rules, Field field) {
        return !field.rule().isSecret() && shows(rules, field);
    }

    public boolean reads(RowRules rules, AttributePath path) {
        RowRules owner = path.isDirect() ? rules : rulesOf(path.steps().getLast());
        return !owner.field(path.last().name()).isSecret() && reaches(rules, path);
    }

    /** Those of the fields whose values the user may read. */
    public List<Field> readable(RowRules rules, List<Field> fields) {
        return fields.stream().filter(field -> reads(rules, field)).toList();
    }

    /** Whether the user may set a field in a row that they may add or change. */
    public boolean writes(RowRules rules, Field field, boolean creating) {
        return shows(rules, field)
                && field.rule().isEditableBy(user)
                && field.attribute()
                        .filter(attribute -> switch (attribute.editable()) {
                            case ALWAYS -> true;
                            case ON_CREATE -> creating;
                            case NEVER -> false;
                        })
                        .isPresent();
    }

    /** The parts of an entity's title that the user may read. */
    public List<AttributePath> title(RowRules rules) {
        return registry.rules(rules.entity()).title().stream()
                .filter(path -> reads(rules, path))
                .toList();
    }

    /** Where a search among an entity's rows looks for this user. */
    public List<AttributePath> search(EntityModel entity) {
        EntityRules rules = registry.rules(entity);
        return registry.resource(entity)
                .map(resource -> readable(rules.rows(), resource.listing().search()).stream()
                        .flatMap(field -> field.path().stream())
                        .toList())
                .orElseGet(() -> Defaults.search(rules));
    }

    /** The rules that hold for the rows at the end of a relation. */
    public RowRules rulesOf(Relation relation) {
        return registry.rules(relation.target()).rows();
    }

    /** An inline is a field of its parent too, and can be hidden or locked like one. */
    private boolean isGranted(Operation operation, Inline inline) {
        FieldRule rule = inline.parent().rules().field(inline.name());
        return may(Operation.VIEW, inline.parent())
                && rule.isVisibleTo(user)
                && (operation == Operation.VIEW || rule.isEditableBy(user))
                && inline.grants().map(grants -> grants.allow(user, operation)).orElse(true);
    }

    /** Whether each attribute on a path is visible, and each entity that it enters may be viewed. */
    private boolean reaches(RowRules start, AttributePath path) {
        RowRules rules = start;
        for (Relation step : path.steps()) {
            if (!rules.field(step.name()).isVisibleTo(user) || !isGranted(Operation.VIEW, step.target())) {
                return false;
            }
            rules = rulesOf(step);
        }
        return rules.field(path.last().name()).isVisibleTo(user)
                && !(path.last() instanceof Relation last && !isGranted(Operation.VIEW, last.target()));
    }

    /** An entity with no declaration is reached only through one that has, and takes its permissions from there. */
    private boolean isGranted(Operation operation, EntityModel entity) {
        EntityRules rules = registry.rules(entity);
        return !rules.declared() || rules.grants().allow(user, operation);
    }
}
