package dev.inlay.accounts;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The built-in accounts, in {@code inlay_user}. This is no {@code UserDetailsService} bean, because Spring Security would
 * then let these accounts into the host's own pages.
 */
public final class Accounts {

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();

    public Accounts(DataSource dataSource) {
        this.jdbc = JdbcClient.create(dataSource);
        this.transaction = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }

    /** The account with its roles, in one statement. Names do not depend on case. */
    public Optional<UserDetails> find(String username) {
        record Line(
                String username,
                String passwordHash,
                boolean enabled,
                @Nullable String roleName) {}
        List<Line> lines = jdbc.sql("""
                        select u.username, u.password_hash, u.enabled, r.role_name
                        from inlay_user u left join inlay_user_role r on r.user_id = u.id
                        where u.username = ?""")
                .param(canonical(username))
                .query((row, number) ->
                        new Line(row.getString(1), row.getString(2), row.getBoolean(3), row.getString(4)))
                .list();
        return lines.stream()
                .findFirst()
                .map(first -> org.springframework.security.core.userdetails.User.withUsername(first.username())
                        .password(first.passwordHash())
                        .disabled(!first.enabled())
                        .roles(lines.stream()
                                .map(Line::roleName)
                                .filter(Objects::nonNull)
                                .toArray(String[]::new))
                        .build());
    }

    public boolean isEmpty() {
        return jdbc.sql("select count(*) from inlay_user").query(Long.class).single() == 0;
    }

    public void create(String username, String password, String... roles) {
        String hash = encoder.encode(password);
        transaction.executeWithoutResult(status -> {
            jdbc.sql("insert into inlay_user (username, password_hash, enabled) values (?, ?, true)")
                    .params(canonical(username), hash)
                    .update();
            for (String role : roles) {
                jdbc.sql(
                                "insert into inlay_user_role (user_id, role_name) select id, ? from inlay_user where username = ?")
                        .params(role, canonical(username))
                        .update();
            }
        });
    }

    /** Sets a password, unless the account has that one already. */
    void setPassword(UserDetails account, String password) {
        if (!encoder.matches(password, account.getPassword())) {
            transaction.executeWithoutResult(
                    status -> jdbc.sql("update inlay_user set password_hash = ? where username = ?")
                            .params(encoder.encode(password), account.getUsername())
                            .update());
        }
    }

    PasswordEncoder encoder() {
        return encoder;
    }

    private static String canonical(String username) {
        return username.strip().toLowerCase(Locale.ROOT);
    }
}
