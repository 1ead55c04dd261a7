package dev.inlay.accounts;

import dev.inlay.accounts.AccountChange.Kind;
import dev.inlay.read.Slice;
import java.util.Collection;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The statements that change accounts within one transaction, each with its entry in the log. It checks nothing.
 *
 * @param by the name of whoever makes the changes, or empty for the application
 */
public record AccountEdits(SqlClient sql, AccountLog log, String by) {

    /** An account as it is now, which nobody else can change until the transaction ends. */
    Optional<Account> lock(long id) {
        sql.texts("select id from inlay_user where id = ? for update", id);
        return new AccountRows(sql).withId(id).map(AccountRows.Stored::account);
    }

    Account create(String name, String passwordHash, Collection<String> roles) {
        sql.update("insert into inlay_user (username, password_hash, enabled) values (?, ?, true)", name, passwordHash);
        // An earlier holder of the name may have been deleted in SQL, or have stored something as they were deleted.
        dropBelongings(name);
        Account account = new AccountRows(sql).named(name).orElseThrow().account();
        log.record(by, account, Kind.CREATED, "");
        new TreeSet<>(roles).forEach(role -> grant(account, role));
        return account;
    }

    void grant(Account account, String role) {
        sql.update("insert into inlay_user_role (user_id, role_name) values (?, ?)", account.id(), role);
        log.record(by, account, Kind.GRANTED, role);
    }

    void revoke(Account account, String role) {
        sql.update("delete from inlay_user_role where user_id = ? and role_name = ?", account.id(), role);
        log.record(by, account, Kind.REVOKED, role);
    }

    public void revokeFromAll(String role) {
        new AccountRows(sql).holding(role, Slice.ALL).forEach(account -> revoke(account, role));
    }

    /** Whether there is such a stored role, which then cannot be deleted until the transaction ends. */
    boolean lockRole(String name) {
        return !sql.texts("select id from inlay_role where tenant = '' and name = ? for update", name)
                .isEmpty();
    }

    /** Logs the change of a stored role. */
    public void noteRole(String tenant, String role, Kind kind, String before, String after) {
        log.record(by, new AccountLog.Topic(0, "", tenant, role), kind, before, after);
    }

    /** An empty value stands for none. */
    void setAttribute(Account account, String name, String before, String value) {
        sql.update("delete from inlay_user_attribute where user_id = ? and name = ?", account.id(), name);
        if (!value.isEmpty()) {
            sql.update(
                    "insert into inlay_user_attribute (user_id, name, content) values (?, ?, ?)",
                    account.id(),
                    name,
                    value);
        }
        log.record(by, new AccountLog.Topic(account.id(), account.name(), "", name), Kind.ATTRIBUTE_SET, before, value);
    }

    /** Counts each disabling, so that enabling the account again revives none of its sessions. */
    void setEnabled(Account account, boolean enabled) {
        sql.update(
                "update inlay_user set enabled = ?, times_disabled = times_disabled + ? where id = ?",
                enabled,
                enabled ? 0 : 1,
                account.id());
        log.record(by, account, enabled ? Kind.ENABLED : Kind.DISABLED, "");
    }

    /** It revokes the tokens of the account, in all tenants. */
    void setPassword(Account account, String passwordHash) {
        sql.update("update inlay_user set password_hash = ? where id = ?", passwordHash, account.id());
        sql.update("delete from inlay_token where user_id = ?", account.id());
        log.record(by, account, Kind.PASSWORD_SET, "");
    }

    /** Notes the hash of the value that {@code inlay.admin.password} has. */
    void setConfigured(Account account, String passwordHash) {
        sql.update("update inlay_user set configured_hash = ? where id = ?", passwordHash, account.id());
    }

    /** Its roles, attributes and tokens go with it by their foreign keys. */
    void delete(Account account) {
        sql.update("delete from inlay_user where id = ?", account.id());
        dropBelongings(account.name());
        log.record(by, account, Kind.DELETED, "");
    }

    private void dropBelongings(String name) {
        sql.update("delete from inlay_preference where username = ?", name);
        sql.update("delete from inlay_draft where username = ?", name);
    }
}
