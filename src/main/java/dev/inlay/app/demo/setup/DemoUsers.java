package dev.inlay.app.demo.setup;

import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.app.signin.SignOnSettings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.env.Environment;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * The demo's accounts. They outlive the flag that made them, so the site looks for them on every start.
 */
public final class DemoUsers {

    public record Login(String username, String role, String description) {}

    public static final String PASSWORD = "demo";

    private static final List<Login> ALL = List.of(
            new Login("admin", User.ADMIN, "may do everything"),
            new Login("north", "SALES", "sells for the North branch"),
            new Login("south", "SALES", "sells for the South branch"),
            new Login("auditor", "AUDITOR", "may only view"));

    private final Optional<Accounts> accounts;

    private final boolean closed;

    /** By hash. A start asks twice, and each check is slow by design. */
    private final Map<String, Boolean> published = new ConcurrentHashMap<>();

    /** A read-only site has no accounts, and with single sign-on they open nothing. */
    public DemoUsers(Optional<Accounts> accounts, Environment environment) {
        this.closed = SignOnSettings.arePresent(environment);
        this.accounts = accounts;
    }

    /** Those that are there with the published password. A name alone says nothing: every site has an admin. */
    public List<Login> logins() {
        if (closed) {
            return List.of();
        }
        return ALL.stream()
                .filter(login -> accounts.flatMap(all -> all.find(login.username()))
                        .map(UserDetails::getPassword)
                        .filter(this::isPublished)
                        .isPresent())
                .toList();
    }

    private boolean isPublished(String hash) {
        return published.computeIfAbsent(
                hash, key -> accounts.orElseThrow().encoder().matches(PASSWORD, key));
    }

    /** A published password gains nothing from a salt for each account, and one hash takes each start one check. */
    void create() {
        Accounts all = accounts.orElseThrow();
        String hash = Objects.requireNonNull(all.encoder().encode(PASSWORD));
        published.put(hash, true);
        ALL.forEach(login -> all.createWithHash(login.username(), hash, login.role()));
    }
}
