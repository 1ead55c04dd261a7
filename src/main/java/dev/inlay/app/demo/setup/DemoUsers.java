package dev.inlay.app.demo.setup;

import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import java.util.List;
import java.util.Optional;

/**
 * The demo's accounts. They outlive the flag that made them, so the site looks for them on every start.
 *
 * @param accounts absent on a read-only site
 */
public record DemoUsers(Optional<Accounts> accounts) {

    public record Login(String username, String role, String description) {}

    public static final String PASSWORD = "demo";

    private static final List<Login> ALL = List.of(
            new Login("admin", User.ADMIN, "may do everything"),
            new Login("north", "SALES", "sells for the North branch"),
            new Login("south", "SALES", "sells for the South branch"),
            new Login("auditor", "AUDITOR", "may only view"));

    /** Those that are there with the published password. A name alone says nothing: every site has an admin. */
    public List<Login> logins() {
        return ALL.stream()
                .filter(login -> accounts.flatMap(all -> all.find(login.username()))
                        .filter(account -> accounts.get().encoder().matches(PASSWORD, account.getPassword()))
                        .isPresent())
                .toList();
    }

    void create() {
        ALL.forEach(login -> accounts.orElseThrow().create(login.username(), PASSWORD, login.role()));
    }
}
