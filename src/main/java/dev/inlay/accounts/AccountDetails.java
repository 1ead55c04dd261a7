package dev.inlay.accounts;

import dev.inlay.accounts.caller.RoleNames;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.userdetails.User;

/** The principal of a built-in account. A session keeps it, and with it the stamp that the account had at sign-in. */
public final class AccountDetails extends User {

    private final long id;
    private final String stamp;

    public AccountDetails(Account account, String passwordHash) {
        super(
                account.name(),
                passwordHash,
                account.enabled(),
                true,
                true,
                true,
                account.roles().stream()
                        .map(role -> new SimpleGrantedAuthority(RoleNames.USUAL_PREFIX + role))
                        .toList());
        this.id = account.id();
        this.stamp = account.stamp();
    }

    public long id() {
        return id;
    }

    public String stamp() {
        return stamp;
    }
}
