package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.action.SiteCommand;
import dev.inlay.registry.role.NamedRights;
import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.registry.role.RoleRows;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The part of {@link Access} that says which operations and actions the user's roles allow, whatever the row. */
public abstract sealed class OperationAccess permits FieldAccess {

    final Registry registry;
    final User user;
    final FieldRights fields;
    final RoleRows stored;
    private final Map<Operation, Map<Inline, Boolean>> grantedInlines = new ConcurrentHashMap<>();

    OperationAccess(Registry registry, RoleRows stored) {
        this.registry = registry;
        this.user = stored.scopes().user();
        this.fields = new FieldRights(registry, user, stored.held());
        this.stored = stored;
    }

    /** Whose roles count for the exceptions that declarations make. */
    public NamedRights named() {
        return stored.named();
    }

    /** The roles from the browser that the user has, in the versions that these answers go by. */
    public List<ResolvedRole> storedRoles() {
        return stored.held().roles();
    }

    /** The attributes for want of which a stored role gives the user no rows of an entity. */
    public List<String> missingAttributes(EntityModel entity) {
        return stored.held().missingAttributes(entity);
    }

    public User user() {
        return user;
    }

    public Registry registry() {
        return registry;
    }

    /** Whether there is a history for this user to open. */
    public boolean hasHistory() {
        return !registry.isReadOnly()
                && registry.resources().stream().anyMatch(resource -> may(Operation.VIEW, resource));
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
        if (Grants.TRANSFERS.contains(operation)) {
            return mayTransfer(operation, source);
        }
        if (operation == Operation.CHANGE && !source.entity().isMutable()) {
            return false;
        }
        if (operation == Operation.ADD && source.creatable().isEmpty()) {
            return false;
        }
        if (!(source instanceof Inline inline)) {
            return isGranted(operation, source.entity());
        }
        // Removing a linked row only unlinks it, which is a change to the parent.
        boolean unlinks = operation == Operation.DELETE && inline.isLinked();
        return isGranted(unlinks ? Operation.VIEW : operation, inline.entity()) && isGranted(operation, inline);
    }

    /** A file can do no more than a form. An inline's rows need the right to their own entity and to all above them. */
    private boolean mayTransfer(Operation operation, RowSource source) {
        EntityModel entity = source.entity();
        boolean granted = isGranted(operation, entity)
                && stored.coverTransfer(operation, entity)
                && entity.subtypes().stream()
                        .allMatch(subtype -> !isGranted(Operation.VIEW, subtype)
                                || (registry.rules(subtype).leavesOpen(user, operation)
                                        && stored.coverTransfer(operation, subtype)));
        if (source instanceof Inline inline) {
            return granted && may(Operation.VIEW, inline) && may(operation, inline.parent());
        }
        return granted
                && (operation == Operation.EXPORT
                        ? may(Operation.VIEW, source)
                        : may(Operation.ADD, source) || may(Operation.CHANGE, source));
    }

    /** Whether the user may link stored rows to a parent that they may edit. */
    public boolean mayLink(Inline inline) {
        return inline.isLinked() && may(Operation.VIEW, inline) && isGranted(Operation.ADD, inline);
    }

    /** Whether the user may reorder the rows of a parent that they may edit. */
    public boolean mayReorder(Inline inline) {
        return inline.isReorderable()
                && may(Operation.VIEW, inline)
                // Only a link keeps its place outside the row.
                && (inline.isLinked() || !registry.rules(inline.entity()).denies(Operation.CHANGE))
                && inline.position()
                        .map(position -> may(Operation.CHANGE, inline) && maySet(inline.rules(), position))
                        .orElseGet(() -> isGranted(Operation.CHANGE, inline));
    }

    /** Whether the rules of an attribute let the user set it, be it in their form or not. */
    public boolean maySet(RowRules rules, Attribute attribute) {
        return fields.reaches(rules, new Field.Stored(AttributePath.of(attribute)))
                && fields.isEditable(rules, attribute.name());
    }

    /** Whether an action is open to the user at all. */
    public boolean may(Resource resource, RowAction action) {
        Set<String> roles = action.declared().roles();
        return isGrantee(resource, action)
                || (may(Operation.CHANGE, resource) && isAmong(roles, named().writer(resource.entity())));
    }

    /** Whether a link or a download is open to the user at all. */
    public boolean may(Resource resource, RowOutput output) {
        Set<String> roles = output.declared().roles();
        return may(Operation.VIEW, resource) && isAmong(roles, named().viewer(resource.entity()));
    }

    private static boolean isAmong(Set<String> roles, User user) {
        return roles.isEmpty() || user.isAdmin() || roles.stream().anyMatch(user::hasRole);
    }

    public boolean may(SiteCommand command) {
        return (!command.writes() || isOpen(Operation.CHANGE))
                && (user.isAdmin() || command.declared().grantees().stream().anyMatch(user::hasRole));
    }

    /** The commands that the user may run. */
    public List<SiteCommand> commands() {
        return registry.actions().commands().stream().filter(this::may).toList();
    }

    /** The links and downloads of a resource that are open to the user. */
    public List<RowOutput> outputs(Resource resource) {
        return registry.actions().outputs(resource).stream()
                .filter(output -> may(resource, output))
                .toList();
    }

    /** Whether the user could change a resource's rows in any way, by an action at least. */
    public boolean mayChangeOrAct(Resource resource) {
        return may(Operation.CHANGE, resource)
                || resource.actions().stream().anyMatch(action -> isGrantee(resource, action));
    }

    /** Whether an action is granted to the user, who then needs no right to change the row. */
    public boolean isGrantee(Resource resource, RowAction action) {
        return action.declared().grantees().stream().anyMatch(named().viewer(resource.entity())::hasRole)
                && may(Operation.VIEW, resource)
                && isOpen(Operation.CHANGE)
                && resource.entity().isMutable()
                && !registry.rules(resource.entity()).denies(Operation.CHANGE);
    }

    final boolean isGranted(Operation operation, EntityModel entity) {
        return isOpen(operation) && stored.held().allow(registry.rules(entity), user, operation);
    }

    /** Remembered, as a write asks it for each row. An answer builds on that for the parent, so it is put in afterwards. */
    private boolean isGranted(Operation operation, Inline inline) {
        Map<Inline, Boolean> known = grantedInlines.computeIfAbsent(operation, absent -> new ConcurrentHashMap<>());
        Boolean granted = known.get(inline);
        if (granted == null) {
            granted = isOpen(operation, inline);
            known.put(inline, granted);
        }
        return granted;
    }

    /** An inline is a field of its parent too, and can be hidden or locked like one. */
    private boolean isOpen(Operation operation, Inline inline) {
        RowRules parent = inline.parent().rules();
        return isOpen(operation)
                && may(Operation.VIEW, inline.parent())
                && fields.isVisible(parent, inline.name())
                && (operation == Operation.VIEW || fields.isEditable(parent, inline.name()))
                && inline.grants()
                        .map(grants -> grants.allow(
                                operation == Operation.VIEW
                                        ? named().viewer(parent.entity())
                                        : named().writer(parent.entity()),
                                operation))
                        .orElse(true);
    }

    private boolean isOpen(Operation operation) {
        return operation == Operation.VIEW || operation == Operation.EXPORT || !registry.isReadOnly();
    }
}
