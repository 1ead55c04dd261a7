package dev.inlay.accounts.caller;

import dev.inlay.accounts.AccountRules;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.security.crypto.bcrypt.BCrypt;

/**
 * Follows the passwords of the users of an {@code InMemoryUserDetailsManager}. Their hashes may get a new salt at each
 * start, and so are compared only within one run. From one run to the next, a change shows only in a password that is
 * given as plain text, as Spring Boot's own user has it.
 */
final class InMemoryPasswords {

    private static final Pattern PLAIN = Pattern.compile("(?s)\\{noop}(.*)");
    private static final Pattern BCRYPT = Pattern.compile("(?:\\{bcrypt})?(\\$2[aby]\\$\\d\\d\\$[./A-Za-z\\d]{53})");

    /** What the owner of each token had as their password when this run last saw it, by the token's hash. */
    private final Map<String, String> lastSeen = new ConcurrentHashMap<>();

    /** Starts to follow a new token. Its stamp is a bcrypt hash, against which a later run can check a plain text. */
    Optional<String> stamp(String tokenHash, String password) {
        lastSeen.put(tokenHash, password);
        return content(PLAIN, password)
                .filter(plain -> plain.getBytes(StandardCharsets.UTF_8).length <= AccountRules.MOST_PASSWORD_BYTES)
                .map(plain -> BCrypt.hashpw(plain, BCrypt.gensalt()))
                .or(() -> content(BCRYPT, password));
    }

    /** Whether the owner of a token is known to have another password now. */
    boolean hasChanged(String tokenHash, Optional<String> stamp, String password) {
        String before = lastSeen.get(tokenHash);
        // Spring Security replaces a plain text by its hash when its user signs in.
        boolean same = before == null
                ? stamp.flatMap(hash -> matches(password, hash)).orElse(true)
                : before.equals(password) || matches(before, password).orElse(false);
        if (same) {
            lastSeen.put(tokenHash, password);
        }
        return !same;
    }

    /** Empty unless the first is a plain text and the second a bcrypt hash. */
    private static Optional<Boolean> matches(String plain, String hash) {
        return content(PLAIN, plain).flatMap(text -> content(BCRYPT, hash).map(it -> BCrypt.checkpw(text, it)));
    }

    private static Optional<String> content(Pattern form, String password) {
        return Optional.of(form.matcher(password)).filter(Matcher::matches).map(match -> match.group(1));
    }
}
