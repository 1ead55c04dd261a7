package dev.inlay.registry;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.declaration.DeclaredAdmin;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.Nouns;
import dev.inlay.model.ValueAttribute;
import dev.inlay.registry.access.Grants;
import dev.inlay.registry.resolve.DeclarationDefaults;
import dev.inlay.registry.resolve.DeclarationFault;
import dev.inlay.registry.resolve.DeclarationFindings;
import dev.inlay.registry.resolve.FieldSourceResolver;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.Set;

/**
 * What holds for an entity wherever its rows appear, even as the target of a reference. An entity that nobody declared
 * has rules too: its title, and the mark of its deleted rows if an inline names one.
 *
 * @param title the paths, each to a value, that name a row
 */
public record EntityRules(
        DeclaredAdmin<?> declaration, boolean declared, RowRules rows, List<AttributePath> title, Grants grants) {

    public static EntityRules undeclared(EntityModel entity) {
        RowRules rows = RowRules.implied(entity);
        var defaults = (DeclaredAdmin<?>) Admin.of(entity.javaType())
                .label(Names.label(entity.name()), Nouns.plural(Names.label(entity.name())))
                .build();
        return new EntityRules(defaults, false, rows, DeclarationDefaults.title(rows), new Grants(List.of()));
    }

    /** With the title that an inline gives its child. */
    public EntityRules withTitle(List<PropertyName> parts, DeclarationFindings findings) {
        return new EntityRules(declaration, declared, rows, title(rows, parts, findings), grants);
    }

    /** With the mark by which an inline deletes its child. */
    public EntityRules withDeletedFlag(PropertyName flag, DeclarationFindings findings) {
        var soft = (DeclaredAdmin<?>) Admin.of(entity().javaType())
                .softDelete(Admin.attribute(flag.path()))
                .build();
        return new EntityRules(declaration, declared, rows.with(soft.rows(), findings), title, grants);
    }

    static EntityRules declared(EntityModel entity, DeclaredAdmin<?> admin, DeclarationFindings findings) {
        RowRules rows = RowRules.implied(entity).with(admin.rows(), findings);
        List<AttributePath> title = title(rows, admin.title(), findings);
        if (admin.denied().contains(Operation.VIEW)) {
            findings.add("deny", "VIEW cannot be denied. Remove the Admin, or hide its rows with a scope.");
        }
        admin.reserved().forEach((operation, roles) -> {
            if (!Grants.TRANSFERS.contains(operation)) {
                findings.add(
                        "onlyFor", "It takes EXPORT or IMPORT. Give %s to roles with allow(…).".formatted(operation));
            } else if (admin.denied().contains(operation)) {
                findings.add(
                        "onlyFor", "%s is denied to everyone. Remove one of the two options.".formatted(operation));
            }
            roles.forEach(role -> Grants.checkName("onlyFor", role, findings));
        });
        return new EntityRules(
                admin, true, rows, title, Grants.checked(admin.rows().grants(), findings));
    }

    private static List<AttributePath> title(RowRules rows, List<PropertyName> declared, DeclarationFindings findings) {
        return declared.isEmpty()
                ? DeclarationDefaults.title(rows)
                : findings.checkEach("title", declared, name -> {
                    AttributePath path = FieldSourceResolver.path(rows.entity(), name);
                    if (path.isToMany() || !(path.last() instanceof ValueAttribute)) {
                        throw new DeclarationFault(
                                "'%s' is not one plain value. Name an attribute of the related row.", path);
                    }
                    return path;
                });
    }

    /** An entity with no declaration is reached only through one that has, and takes its permissions from there. */
    public boolean allows(User user, Operation operation) {
        return !declared || (leavesOpen(user, operation) && grants.allow(user, operation));
    }

    /** Whether {@code deny} and {@code onlyFor} leave an operation to the user. No grant of any kind gets past them. */
    public boolean leavesOpen(User user, Operation operation) {
        Set<String> roles = declaration.reserved().get(operation);
        return !denies(operation)
                && (roles == null || user.isAdmin() || roles.stream().anyMatch(user::hasRole));
    }

    /** Whether an operation is closed to everyone. */
    public boolean denies(Operation operation) {
        return declaration.denied().contains(operation);
    }

    public EntityModel entity() {
        return rows.entity();
    }

    /** A subtype shares its supertype's declaration, but has a name of its own. */
    public String label() {
        return Messages.label(
                declaration.entity().equals(entity().javaType())
                        ? declaration.label()
                        : Names.label(entity().javaType().getSimpleName()));
    }

    public String pluralLabel() {
        return Messages.label(declaration.pluralLabel());
    }
}
