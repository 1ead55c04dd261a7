package dev.inlay.accounts;

import dev.inlay.User;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.read.Slice;
import dev.inlay.text.Messages;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.springframework.dao.DuplicateKeyException;

/**
 * What one administrator does with the built-in accounts.
 *
 * <p>Nobody changes their own account here, and each change holds a lock on its author, who must still be an enabled
 * administrator under that lock. So whoever made the latest change is one afterwards, and the last cannot be removed.
 *
 * <p>A change names the account as its author saw it. Edits of roles merge; all else is refused if the account differs.
 */
public record Administration(Accounts accounts, AccountDetails self) {

    /** By name, the accounts whose name or one of whose roles contains a text. */
    public List<Account> list(String search, Slice slice) {
        return accounts.rows().matching(search, slice);
    }

    public Optional<Account> find(long id) {
        return accounts.rows().withId(id).map(AccountRows.Stored::account);
    }

    public boolean isOwn(Account account) {
        return account.id() == self.id();
    }

    public List<Account> holding(String role, Slice slice) {
        return accounts.rows().holding(role, slice);
    }

    /** What the limits of stored roles compare, by name. */
    public Map<String, String> attributes(Account account) {
        return accounts.rows().attributes(account);
    }

    /** By the ids of those that have any. */
    public Map<Long, Map<String, String>> attributes(List<Account> some) {
        return accounts.rows().attributes(some);
    }

    public List<String> rolesInUse() {
        return accounts.rows().rolesInUse();
    }

    /** Newest first, and with those of deleted accounts. */
    public List<AccountChange> changes(Slice slice) {
        return accounts.log().all(slice);
    }

    public List<AccountChange> changes(Account account, Slice slice) {
        return accounts.log().of(account, slice);
    }

    public void add(String typedName, String password, Set<String> roles) {
        add(typedName, password, roles, Map.of());
    }

    public void add(String typedName, String password, Set<String> roles, Map<String, String> attributes) {
        String name = AccountRules.canonical(typedName);
        AccountRules.checkName(name);
        AccountRules.checkPassword(name, password);
        roles.forEach(AccountRules::checkRole);
        attributes.forEach(AccountRules::checkAttribute);
        String hash = accounts.hash(password);
        try {
            accounts.edit(self.getUsername(), edits -> {
                lockSelf(edits);
                lockStored(edits, roles);
                setAttributes(edits, edits.create(name, hash, roles), Map.of(), attributes);
            });
        } catch (DuplicateKeyException e) {
            throw new AccountRefusedException(Subject.NAME, Messages.text("accounts.name.taken"));
        }
    }

    /** Grants and revokes what differs from the roles that were seen, and leaves all others as they are now. */
    public void setRoles(Account seen, Set<String> roles) {
        setRights(seen, roles, Map.of(), Map.of());
    }

    /** Sets roles, and together with them the attributes that differ from those that were seen. An empty value removes one. */
    public void setRights(
            Account seen, Set<String> roles, Map<String, String> seenAttributes, Map<String, String> attributes) {
        attributes.forEach(AccountRules::checkAttribute);
        List<String> granted = roles.stream()
                .filter(role -> !seen.roles().contains(role))
                .sorted()
                .toList();
        List<String> revoked =
                seen.roles().stream().filter(role -> !roles.contains(role)).toList();
        granted.forEach(AccountRules::checkRole);
        change(seen, (edits, now) -> {
            lockStored(edits, granted);
            setAttributes(edits, now, seenAttributes, attributes);
            revoked.stream().filter(now.roles()::contains).forEach(role -> edits.revoke(now, role));
            granted.stream().filter(role -> !now.roles().contains(role)).forEach(role -> edits.grant(now, role));
        });
    }

    public void setEnabled(Account seen, boolean enabled) {
        changeAsSeen(seen, edits -> {
            if (seen.enabled() != enabled) {
                edits.setEnabled(seen, enabled);
            }
        });
    }

    public void setPassword(Account seen, String password) {
        AccountRules.checkPassword(seen.name(), password);
        String hash = accounts.hash(password);
        changeAsSeen(seen, edits -> edits.setPassword(seen, hash));
    }

    public void delete(Account seen) {
        changeAsSeen(seen, edits -> edits.delete(seen));
    }

    private void setAttributes(
            AccountEdits edits, Account account, Map<String, String> seen, Map<String, String> wanted) {
        Map<String, String> stored = wanted.isEmpty() ? Map.of() : attributes(account);
        new TreeMap<>(wanted).forEach((name, value) -> {
            String before = stored.getOrDefault(name, "");
            if (!value.equals(seen.getOrDefault(name, "")) && !value.equals(before)) {
                Subject.ACCOUNT.refuseIf(
                        !before.equals(seen.getOrDefault(name, "")), Messages.text("accounts.refused.changed"));
                edits.setAttribute(account, name, before, value);
            }
        });
    }

    /** Nobody gets a stored role that is gone, and with it the next one of that name. */
    private static void lockStored(AccountEdits edits, Collection<String> roles) {
        roles.stream()
                .flatMap(role -> StoredRole.named(role).stream())
                .sorted()
                .forEach(name ->
                        Subject.ROLES.refuseIf(!edits.lockRole(name), Messages.text("accounts.role.gone", name)));
    }

    private void changeAsSeen(Account seen, Consumer<AccountEdits> change) {
        change(seen, (edits, now) -> {
            Subject.ACCOUNT.refuseIf(!now.equals(seen), Messages.text("accounts.refused.changed"));
            change.accept(edits);
        });
    }

    private void change(Account seen, BiConsumer<AccountEdits, Account> change) {
        Subject.ACCOUNT.refuseIf(isOwn(seen), Messages.text("accounts.refused.own"));
        accounts.edit(self.getUsername(), edits -> {
            // The lower key first, so that two administrators who change each other cannot deadlock.
            edits.lock(Math.min(self.id(), seen.id()));
            lockSelf(edits);
            change.accept(
                    edits, edits.lock(seen.id()).orElseThrow(() -> refusal(Messages.text("accounts.refused.gone"))));
        });
    }

    /** Refuses unless the author is still an administrator, which they then stay until the transaction ends. */
    public void lockSelf(AccountEdits edits) {
        boolean stillAdministrator = edits.lock(self.id())
                .filter(now -> now.enabled() && now.stamp().equals(self.stamp()))
                .filter(now -> now.roles().contains(User.ADMIN))
                .isPresent();
        if (!stillAdministrator) {
            throw notAdministrator();
        }
    }

    public static AccountRefusedException notAdministrator() {
        return refusal(Messages.text("accounts.refused.notAdministrator"));
    }

    private static AccountRefusedException refusal(String message) {
        return new AccountRefusedException(Subject.ACCOUNT, message);
    }
}
