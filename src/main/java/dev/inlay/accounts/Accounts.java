package dev.inlay.accounts;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.transaction.TransactionDefinition;

/**
 * The built-in accounts, in {@code inlay_user}. This is no {@code UserDetailsService} bean, because Spring Security would
 * then let these accounts into the host's own pages.
 */
public record Accounts(SqlClient sql, Clock clock, PasswordEncoder encoder) {

    static final String APPLICATION = "";

    public Accounts(DataSource dataSource, Clock clock) {
        this(new SqlClient(dataSource), clock, PasswordEncoderFactories.createDelegatingPasswordEncoder());
        // What is read after waiting for a lock must be what its holder left.
        sql.transaction().setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
    }

    /** The account with its roles, in one statement. Names do not depend on case. */
    public Optional<UserDetails> find(String username) {
        return rows().named(username).map(AccountRows.Stored::details);
    }

    public boolean isEmpty() {
        return sql.texts("select id from inlay_user limit 1").isEmpty();
    }

    /** For the application itself, whose choice of name and password is not questioned. */
    public void create(String username, String password, String... roles) {
        createWithHash(username, hash(password), roles);
    }

    /** The same, with what {@link #encoder} has made of the password. */
    public void createWithHash(String username, String hash, String... roles) {
        edit(APPLICATION, edits -> edits.create(AccountRules.canonical(username), hash, List.of(roles)));
    }

    /** Makes changes in one transaction, and logs them under a name. */
    public void edit(String by, Consumer<AccountEdits> changes) {
        sql.transaction().executeWithoutResult(status -> changes.accept(new AccountEdits(sql, log(), by)));
    }

    /** This is slow by design, so call it before taking a lock. */
    String hash(String password) {
        return Objects.requireNonNull(encoder.encode(password));
    }

    AccountRows rows() {
        return new AccountRows(sql);
    }

    public AccountLog log() {
        return new AccountLog(sql, clock);
    }
}
