package dev.inlay.registry.role;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.FieldRule;
import dev.inlay.registry.RowRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The stored roles of one user at one moment, with what their limits compare.
 *
 * @param attributes the values of the user's attributes, by name
 * @param declared the user's roles that declarations name
 * @param watcher the administrator who tries the roles out, and whose scopes hold as well
 */
public record HeldRoles(
        List<ResolvedRole> roles, Map<String, List<String>> attributes, Set<String> declared, Optional<User> watcher) {

    public static final HeldRoles NONE = of(List.of());

    /** Knows who has which. */
    public interface Source {

        Source NONE = user -> HeldRoles.NONE;

        /** Gives the same for one {@code User} object, which lasts for a request, until that is forgotten. */
        HeldRoles of(User user);

        /** For a user who is kept for longer. */
        default void forget(User user) {}
    }

    /** For nobody in particular, so that a limit on an attribute leaves no rows. */
    public static HeldRoles of(List<ResolvedRole> roles) {
        return new HeldRoles(roles, Map.of(), Set.of(), Optional.empty());
    }

    /** Whether a declared or a stored role gives an operation, and no declaration takes it away. */
    public boolean allow(EntityRules rules, User user, Operation operation) {
        return rules.allows(user, operation)
                || (!roles.isEmpty()
                        && rules.leavesOpen(NamedRights.NOBODY, operation)
                        && !giving(operation, rules.entity()).isEmpty());
    }

    /** The declared rule of a field, with what any of the roles takes away. No other role gives that back. */
    public FieldRule field(RowRules rules, String name) {
        FieldRule rule = rules.field(name);
        for (ResolvedRole role : roles) {
            rule = rule.and(role.field(rules.entity(), name));
        }
        return rule;
    }

    /** The attributes that the limits on an entity compare, and for which the user has no value. */
    public List<String> missingAttributes(EntityModel entity) {
        return giving(Operation.VIEW, entity).stream()
                .flatMap(rule -> rule.limit().flatMap(RoleDefinition.Limit::attribute).stream())
                .filter(name ->
                        attributes.getOrDefault(name, List.of()).stream().allMatch(String::isBlank))
                .distinct()
                .toList();
    }

    List<RoleDefinition.Rule> giving(Operation operation, EntityModel entity) {
        return roles.stream()
                .map(role -> role.on(entity))
                .filter(rule -> rule.allows(operation))
                .toList();
    }

    /** What a limit's path is compared with. A key of several parts is given as it is in a URL. */
    List<Object> values(RoleDefinition.Limit limit, AttributePath path, User user) {
        return limit
                .attribute()
                .map(name -> attributes.getOrDefault(name, List.of()))
                .orElse(List.of(user.name()))
                .stream()
                .filter(text -> !text.isBlank())
                .map(text -> path.last() instanceof Relation relation
                                && relation.target().key().parts().size() > 1
                        ? relation.target()
                                .key()
                                .parse(text)
                                .map(Object.class::cast)
                                .orElse(text)
                        : text)
                .toList();
    }
}
