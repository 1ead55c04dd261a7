package dev.inlay.accounts.roles;

import dev.inlay.User;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.AccountChange;
import dev.inlay.accounts.AccountEdits;
import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.AccountRules;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.SqlClient;
import dev.inlay.read.Reader;
import dev.inlay.read.Slice;
import dev.inlay.registry.role.HeldRoles;
import dev.inlay.registry.role.ResolvedRole;
import dev.inlay.registry.role.RoleChecks;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.registry.role.RoleJson;
import dev.inlay.text.Messages;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.dao.DuplicateKeyException;

/**
 * What one administrator does with the stored roles. A change names the role as its author saw it, and is refused if
 * somebody else has saved it since.
 */
public final class RoleAdministration {

    private static final int LONGEST_NAME = 80;
    private static final int LONGEST_AUTHOR = 190;

    private final RoleStore store;
    private final String tenant;
    private final User self;
    private final Optional<Administration> accounts;
    private final SqlClient sql;

    RoleAdministration(RoleStore store, String tenant, User self, Optional<Administration> accounts) {
        this.store = store;
        this.tenant = tenant;
        this.self = self;
        this.accounts = accounts;
        this.sql = store.accounts().sql();
    }

    /** By name. */
    public List<StoredRole> list() {
        return store.select("where tenant = ? order by lower(name)", tenant);
    }

    public Optional<StoredRole> find(long id) {
        return store.select("where tenant = ? and id = ?", tenant, id).stream().findFirst();
    }

    /** The built-in accounts that have a role. The application's users are not known. */
    public List<Account> holders(StoredRole role, Slice slice) {
        return accounts.map(all -> all.holding(role.marked(), slice)).orElse(List.of());
    }

    /** Newest first, and with those of deleted roles. */
    public List<AccountChange> changes(Optional<String> role, Slice slice) {
        return store.accounts().log().ofRoles(tenant, role, slice);
    }

    /** What a user with a name and some attributes would see with a role, which need not be stored. */
    public RolePreview preview(Reader reader, RoleDefinition definition, String user, Map<String, String> attributes) {
        Map<String, List<String>> values = new HashMap<>();
        attributes.forEach((name, value) -> values.put(name, List.of(value)));
        ResolvedRole role = new ResolvedRole(store.registry(), "", Optional.of(definition));
        HeldRoles held = new HeldRoles(List.of(role), values, Set.of(), Optional.of(self));
        return new RolePreview(store.registry(), reader, store.holders().tryingOut(user, held), self);
    }

    public StoredRole create(String typedName, RoleDefinition definition) {
        String name = typedName.strip();
        checkName(name);
        check(definition);
        String content = RoleJson.write(definition);
        try {
            edit(edits -> {
                sql.update(
                        "insert into inlay_role (tenant, name, stamp, content) values (?, ?, ?, ?)",
                        tenant,
                        name,
                        stamp(),
                        content);
                // An earlier role of this name may have been deleted in SQL.
                accounts.ifPresent(all -> edits.revokeFromAll(StoredRole.MARK + name));
                edits.noteRole(tenant, name, AccountChange.Kind.ROLE_CREATED, "", content);
            });
        } catch (DuplicateKeyException e) {
            throw new AccountRefusedException(Subject.NAME, Messages.text("roles.name.taken"));
        }
        return store.select("where tenant = ? and name = ?", tenant, name).stream()
                .findFirst()
                .orElseThrow(RoleAdministration::gone);
    }

    /** The log gets the entities whose rules differ, as they were and as they are. */
    public void save(StoredRole seen, RoleDefinition definition) {
        check(definition);
        RoleDefinition before = seen.rights().definition();
        List<String> changed = before.differences(definition);
        editAsSeen(seen, edits -> {
            if (!changed.isEmpty() || seen.rights().isClosed()) {
                sql.update(
                        "update inlay_role set stamp = ?, content = ? where id = ?",
                        stamp(),
                        RoleJson.write(definition),
                        seen.id());
                edits.noteRole(
                        tenant,
                        seen.name(),
                        AccountChange.Kind.ROLE_CHANGED,
                        RoleJson.write(before.only(changed)),
                        RoleJson.write(definition.only(changed)));
            }
        });
    }

    /** It is taken from all accounts, so that none has a later role of the same name. */
    public void delete(StoredRole seen) {
        editAsSeen(seen, edits -> {
            sql.update("delete from inlay_role where id = ?", seen.id());
            accounts.ifPresent(all -> edits.revokeFromAll(seen.marked()));
            edits.noteRole(
                    tenant,
                    seen.name(),
                    AccountChange.Kind.ROLE_DELETED,
                    RoleJson.write(seen.rights().definition()),
                    "");
        });
    }

    /** Names that differ by case alone are refused too, as people would take them for the same. */
    private void checkName(String name) {
        Subject.NAME.refuseIf(name.isEmpty(), Messages.text("roles.name.missing"));
        Subject.NAME.refuseIf(name.length() > LONGEST_NAME, Messages.text("accounts.tooLong", LONGEST_NAME));
        AccountRules.checkRole(Subject.NAME, name);
        Subject.NAME.refuseIf(
                name.startsWith(StoredRole.MARK)
                        || store.declared().stream().anyMatch(name::equalsIgnoreCase)
                        || store.isDeclared(name)
                        || store.isDeclared(name.toUpperCase(Locale.ROOT))
                        || accounts.stream()
                                .flatMap(all -> all.rolesInUse().stream())
                                .anyMatch(name::equalsIgnoreCase),
                Messages.text("roles.name.declared"));
        Subject.NAME.refuseIf(
                list().stream().map(StoredRole::name).anyMatch(name::equalsIgnoreCase),
                Messages.text("roles.name.taken"));
    }

    private void check(RoleDefinition definition) {
        List<String> faults = new RoleChecks(store.registry(), definition).faults();
        Subject.ROLES.refuseIf(!faults.isEmpty(), String.join(" ", faults));
    }

    private void editAsSeen(StoredRole seen, Consumer<AccountEdits> change) {
        edit(edits -> {
            String now = sql
                    .texts("select stamp from inlay_role where id = ? and tenant = ? for update", seen.id(), tenant)
                    .stream()
                    .findFirst()
                    .orElseThrow(RoleAdministration::gone);
            Subject.ACCOUNT.refuseIf(!now.equals(seen.rights().stamp()), Messages.text("roles.refused.changed"));
            change.accept(edits);
        });
    }

    private void edit(Consumer<AccountEdits> change) {
        String by = self.displayName().equals(self.name())
                ? self.name()
                : "%s (%s)".formatted(self.displayName(), self.name());
        store.accounts().edit(by.substring(0, Math.min(by.length(), LONGEST_AUTHOR)), edits -> {
            accounts.ifPresent(all -> all.lockSelf(edits));
            change.accept(edits);
        });
    }

    private static String stamp() {
        return UUID.randomUUID().toString();
    }

    private static AccountRefusedException gone() {
        return new AccountRefusedException(Subject.ACCOUNT, Messages.text("roles.refused.gone"));
    }
}
