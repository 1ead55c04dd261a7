package dev.inlay.accounts;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.User;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.support.CheapHashes;
import dev.inlay.support.TestSite;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import javax.sql.DataSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;

/** The built-in accounts of a test, and people who sign in to them. */
final class Staff {

    static final String PASSWORD = "the first password";

    private final TestSite site;
    private final Accounts accounts;
    private final UserDirectory directory;

    Staff(TestSite site) {
        this.site = site;
        this.accounts = CheapHashes.in(
                new Accounts(site.application().bean(DataSource.class), Clock.fixed(TestSite.NOW, ZoneOffset.UTC)));
        this.directory = UserDirectory.of(accounts);
    }

    static void assertRefused(ThrowingCallable change, Subject subject, String message) {
        assertThatThrownBy(change)
                .isInstanceOf(AccountRefusedException.class)
                .hasFieldOrPropertyWithValue("subject", subject)
                .hasMessageContaining(message);
    }

    Accounts accounts() {
        return accounts;
    }

    UserDirectory directory() {
        return directory;
    }

    /** Adds an account without the cost of a hash. */
    Account hire(String name, String... roles) {
        accounts.edit("", edits -> edits.create(name, "{noop}" + PASSWORD, List.of(roles)));
        return account(name);
    }

    Account account(String name) {
        return accounts.rows().named(name).orElseThrow().account();
    }

    Authentication signIn(String name, String password) {
        return directory
                .authentication()
                .authenticate(UsernamePasswordAuthenticationToken.unauthenticated(name, password));
    }

    /** A sign-in for which no password is checked. */
    Authentication session(String name) {
        UserDetails account = accounts.find(name).orElseThrow();
        return UsernamePasswordAuthenticationToken.authenticated(account, null, account.getAuthorities());
    }

    User user(String name) {
        return directory.current(session(name)).orElseThrow();
    }

    Administration as(String name) {
        return directory.administration(user(name));
    }

    List<String> administrators() {
        return site.rows(
                "select username from inlay_user join inlay_user_role on user_id = id where enabled and role_name = 'ADMIN'");
    }
}
