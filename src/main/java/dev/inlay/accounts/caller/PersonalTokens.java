package dev.inlay.accounts.caller;

import dev.inlay.User;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.SqlClient;
import dev.inlay.database.Tenant;
import dev.inlay.model.value.Digest;
import dev.inlay.text.Messages;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.util.Assert;

/**
 * Personal tokens for the APIs, in {@code inlay_token}. A token stands for its owner as they are at each request, so it
 * is only for users who can be looked up again, and only in the tenant that it was created in. It ends with their
 * password. Its 256 random bits cannot be guessed, so a fast hash keeps it safe.
 */
public final class PersonalTokens {

    /** Tells a token from the application's own, and lets a scanner find one that has leaked. */
    private static final String PREFIX = "inlay_";

    public static final int LONGEST_NAME = 100;
    public static final int USUAL_DAYS = 90;

    private static final Pattern AS_BEARER = Pattern.compile("\\s*(?i:bearer)\\s+" + PREFIX);
    private static final int MOST_EACH = 100;
    private static final int RANDOM_BYTES = 32;
    private static final Duration USE_NOTED_EVERY = Duration.ofMinutes(5);

    private record Stored(
            Token token,
            String owner,
            List<String> rolesAndFactors,
            String tenant,
            String hash,
            Optional<String> passwordStamp) {}

    private final SqlClient sql;
    private final Supplier<Tenant> tenant;
    private final UserDirectory directory;
    private final Clock clock;
    private final int mostDays;
    private final Optional<InMemoryPasswords> inMemory;

    public PersonalTokens(
            DataSource dataSource, Supplier<Tenant> tenant, UserDirectory directory, Clock clock, int mostDays) {
        this.sql = new SqlClient(dataSource);
        this.tenant = tenant;
        this.directory = directory;
        this.clock = clock;
        this.mostDays = mostDays;
        this.inMemory = directory
                .lookup()
                .filter(InMemoryUserDetailsManager.class::isInstance)
                .map(users -> new InMemoryPasswords());
        if (inMemory.isPresent()) {
            // Now, before a sign-in hashes a plain text or anybody changes their password.
            find("user_id is null").forEach(stored -> hasItsPassword(stored, directory.stored(stored.owner())));
        }
    }

    /** Whether an {@code Authorization} header has one of these tokens. */
    static boolean isIn(String header) {
        return AS_BEARER.matcher(header).lookingAt();
    }

    public int mostDays() {
        return mostDays;
    }

    public int usualDays() {
        return Math.min(USUAL_DAYS, mostDays);
    }

    public boolean isExpired(Token token) {
        return !token.expires().isAfter(clock.instant());
    }

    /** Whether a user came from the look-up. One from LDAP or an identity provider would keep their rights for good. */
    public boolean areFor(User user) {
        return directory.lookup().isPresent()
                && user.principal(UserDetails.class).isPresent();
    }

    /** The token keeps the factors among the authorities of its owner's sign-in, with the times at which they were given. */
    public Token.Issued issue(User owner, Collection<? extends GrantedAuthority> signIn, String wantedName, int days) {
        Assert.isTrue(areFor(owner), "This user can have no tokens");
        String name = wantedName.strip();
        Subject.NAME.refuseIf(
                name.isEmpty()
                        || name.length() > LONGEST_NAME
                        || name.codePoints().anyMatch(Character::isISOControl),
                Messages.text("tokens.badName", LONGEST_NAME));
        Subject.DAYS.refuseIf(days < 1 || days > mostDays, Messages.text("tokens.badDays", mostDays));
        Subject.ACCOUNT.refuseIf(of(owner.name()).size() >= MOST_EACH, Messages.text("tokens.tooMany", MOST_EACH));
        String secret = PREFIX
                + HexFormat.of()
                        .formatHex(KeyGenerators.secureRandom(RANDOM_BYTES).generateKey());
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        Instant expires = now.plus(Duration.ofDays(days));
        String held = Stream.concat(
                        owner.roles().stream().filter(role -> !AuthenticationFactors.isLine(role)),
                        AuthenticationFactors.lines(signIn))
                .collect(Collectors.joining("\n"));
        String hash = Digest.sha256(secret);
        String stamp = stamp(owner, hash).orElse(null);
        KeyHolder key = new GeneratedKeyHolder();
        sql.transaction()
                .executeWithoutResult(status -> sql.jdbc()
                        .sql("""
                        insert into inlay_token (username, user_id, name, token_hash, roles, created_at, expires_at, tenant,
                            password_stamp)
                        values (?, (select id from inlay_user where username = ? and ? = 1), ?, ?, ?, ?, ?, ?, ?)""")
                        .params(owner.name(), owner.name(), directory.builtIn() ? 1 : 0, name, hash)
                        .params(held, utc(now), utc(expires), tenant.get().name())
                        .param(stamp)
                        .update(key, "id"));
        long id = Objects.requireNonNull(key.getKey()).longValue();
        return new Token.Issued(new Token(id, name, now, expires, Optional.empty()), secret);
    }

    /** One user's tokens in the current tenant, the newest first and the expired ones too. */
    public List<Token> of(String owner) {
        Optional<UserDetails> user = directory.stored(owner);
        return find("username = ?", owner).stream()
                .filter(stored -> stored.owner().equals(owner) && isCurrent(stored.tenant()))
                .filter(stored -> hasItsPassword(stored, user))
                .map(Stored::token)
                .toList();
    }

    /** Returns false if that user has no such token. */
    public boolean revoke(String owner, long id) {
        return of(owner).stream().anyMatch(token -> token.id() == id) && delete(id);
    }

    /** The caller that a secret stands for now. An application may hold roles back at sign-in, so its users gain none. */
    public Optional<Caller> signIn(String secret) {
        return find("token_hash = ?", Digest.sha256(secret)).stream()
                .filter(stored -> !isExpired(stored.token()))
                .findFirst()
                .flatMap(stored -> directory
                        .active(stored.owner())
                        .filter(owner -> hasItsPassword(stored, Optional.of(owner)))
                        .map(owner -> use(stored, owner)));
    }

    private Caller use(Stored stored, UserDetails owner) {
        noteUse(stored.token());
        Authentication signIn =
                UsernamePasswordAuthenticationToken.authenticated(owner, null, authorities(owner, stored));
        return new Caller(directory.asSignedIn(signIn), signIn, Caller.Way.TOKEN, Optional.of(stored.tenant()));
    }

    /** Ask with the token's owner at work, since the application may take the tenant from them. */
    boolean isCurrent(String tenantName) {
        return tenant.get().name().equals(tenantName);
    }

    private Optional<String> stamp(User owner, String hash) {
        return inMemory.isPresent()
                ? directory
                        .stored(owner.name())
                        .map(UserDetails::getPassword)
                        .flatMap(password -> inMemory.get().stamp(hash, password))
                : new PasswordStamps(directory).issue(owner, hash);
    }

    /** A token of a user in memory is deleted with their password, as the next run could not tell that this changed. */
    private boolean hasItsPassword(Stored stored, Optional<UserDetails> owner) {
        if (inMemory.isEmpty()) {
            return stored.passwordStamp()
                    .map(PasswordStamps.of(owner, stored.hash())::equals)
                    .orElse(true);
        }
        boolean changed = owner.map(UserDetails::getPassword)
                .filter(password -> inMemory.get().hasChanged(stored.hash(), stored.passwordStamp(), password))
                .isPresent();
        if (changed) {
            delete(stored.token().id());
        }
        return !changed;
    }

    private boolean delete(long id) {
        return sql.update("delete from inlay_token where id = ?", id) > 0;
    }

    private List<GrantedAuthority> authorities(UserDetails owner, Stored stored) {
        RoleNames names = directory.roleNames();
        List<String> roles = stored.rolesAndFactors().stream()
                .filter(line -> !AuthenticationFactors.isLine(line))
                .toList();
        Collection<? extends GrantedAuthority> held = directory.builtIn()
                ? owner.getAuthorities()
                : names.limited(owner.getAuthorities(), names.implied(roles));
        return Stream.concat(held.stream(), AuthenticationFactors.parse(stored.rolesAndFactors()).stream())
                .toList();
    }

    /** A token of a built-in account must not pass to the application's user of the same name, nor the other way. */
    private List<Stored> find(String condition, Object... parameters) {
        String account = directory.builtIn() ? "not null" : "null";
        String select = """
                select id, name, created_at, expires_at, last_used_at, username, roles, tenant, token_hash, password_stamp
                from inlay_token where user_id is %s and %s order by id desc""".formatted(account, condition);
        return sql.list(PersonalTokens::stored, select, parameters);
    }

    private static Stored stored(ResultSet row, int number) throws SQLException {
        Instant created = instant(row, 3).orElseThrow();
        Token token = new Token(
                row.getLong(1), row.getString(2), created, instant(row, 4).orElseThrow(), instant(row, 5));
        List<String> held = row.getString(7).lines().toList();
        return new Stored(
                token,
                row.getString(6),
                held,
                row.getString(8),
                row.getString(9),
                Optional.ofNullable(row.getString(10)));
    }

    private void noteUse(Token token) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        if (token.lastUsed()
                .filter(last -> last.plus(USE_NOTED_EVERY).isAfter(now))
                .isEmpty()) {
            sql.update("update inlay_token set last_used_at = ? where id = ?", utc(now), token.id());
        }
    }

    private static LocalDateTime utc(Instant instant) {
        return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }

    private static Optional<Instant> instant(ResultSet row, int column) throws SQLException {
        return Optional.ofNullable(row.getObject(column, LocalDateTime.class))
                .map(time -> time.toInstant(ZoneOffset.UTC));
    }
}
