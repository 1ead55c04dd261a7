package dev.inlay.graphql;

import dev.inlay.User;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.SchemaNames;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.registry.role.HeldRoles;
import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.text.Language;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;

/** An engine for each set of roles, since roles alone decide what a schema has. Each is built at its first request. */
final class EngineCache {

    private static final int MOST = 16;

    /** An edited role is another object, and so gets another schema. */
    private record Roles(Set<String> declared, List<ResolvedRole> stored) {}

    private final Registry registry;
    private final QueryLimits limits;
    private final Set<String> declared;
    private final Supplier<SchemaNames> names;
    private final ConcurrentLruCache<Roles, Supplier<SchemaEngine>> byRoles;

    EngineCache(Registry registry, QueryLimits limits) {
        this.registry = registry;
        this.limits = limits;
        this.declared = Set.copyOf(new DeclaredRoles(registry).declared());
        this.names = SingletonSupplier.of(() -> new SchemaNames(registry))::obtain;
        // As suppliers, so that requests which arrive together wait for one build.
        this.byRoles = new ConcurrentLruCache<>(MOST, roles -> SingletonSupplier.of(() -> build(roles))::obtain);
    }

    /** A token may bring dozens of groups that no declaration names, and those must not each get a schema. */
    SchemaEngine of(User user) {
        Set<String> roles = user.isAdmin()
                ? Set.of(User.ADMIN)
                : user.roles().stream().filter(declared::contains).collect(Collectors.toSet());
        return byRoles.get(new Roles(roles, registry.storedRoles().of(user).roles()))
                .get();
    }

    /** For nobody in particular and in no caller's language, since all who have these roles share it. */
    private SchemaEngine build(Roles roles) {
        Access access =
                registry.access(User.of("", roles.declared().toArray(String[]::new)), HeldRoles.of(roles.stored()));
        return new Language(Locale.ROOT, Language.current().host())
                .during(() -> new SchemaEngine(new RoleSchema(access, names.get()).build(), limits));
    }
}
