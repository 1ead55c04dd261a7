package dev.inlay.support;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleAdministration;
import dev.inlay.registry.role.RoleDefinition;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a stored role says, put together as a sentence: {@code role().on(Customer.class, VIEW).hide("credit")}. */
public final class Role {

    /** The properties of declarations that have stored roles. */
    public static final Map<String, String> ON = Map.of("inlay.stored-roles", "true");

    /** Users who are the application's own. */
    public static final UserDirectory HOSTS =
            UserDirectory.ofHost(signIn -> signIn, Optional.empty(), Clock.systemUTC());

    private final Map<String, RoleDefinition.Rule> rules = new HashMap<>();
    private String entity;

    private Role() {}

    public static Role role() {
        return new Role();
    }

    /** As an administrator among the application's users. */
    public static RoleAdministration administration(TestSite site) {
        return site.roles().orElseThrow().administration(HOSTS, User.of("admin", User.ADMIN));
    }

    /** What follows is about this entity. */
    public Role on(Class<?> type, Operation... operations) {
        entity = type.getSimpleName();
        rules.put(entity, new RoleDefinition.Rule(Set.of(operations), Set.of(), Set.of(), Optional.empty()));
        return this;
    }

    public Role all(Class<?> type) {
        return on(type, Operation.values());
    }

    public Role hide(String... fields) {
        rules.compute(
                entity,
                (name, it) -> new RoleDefinition.Rule(it.operations(), Set.of(fields), it.locked(), it.limit()));
        return this;
    }

    public Role lock(String... fields) {
        rules.compute(
                entity,
                (name, it) -> new RoleDefinition.Rule(it.operations(), it.hidden(), Set.of(fields), it.limit()));
        return this;
    }

    /** Where the path has the user's name. */
    public Role where(String path) {
        return where(path, null);
    }

    public Role where(String path, String attribute) {
        var limit = new RoleDefinition.Limit(path, Optional.ofNullable(attribute));
        rules.compute(
                entity,
                (name, it) -> new RoleDefinition.Rule(it.operations(), it.hidden(), it.locked(), Optional.of(limit)));
        return this;
    }

    public RoleDefinition definition() {
        return new RoleDefinition(rules);
    }

    /** Makes the role, or edits the one of this name. */
    public void store(TestSite site, String name) {
        RoleAdministration roles = administration(site);
        roles.list().stream()
                .filter(role -> role.name().equals(name))
                .findFirst()
                .ifPresentOrElse(role -> roles.save(role, definition()), () -> roles.create(name, definition()));
    }
}
