package dev.inlay.accounts;

import dev.inlay.User;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;

/** Makes sure that somebody can sign in to the built-in accounts. */
public final class FirstAdministrator {

    private static final Logger log = LoggerFactory.getLogger(FirstAdministrator.class);

    private static final String NAME = "admin";
    private static final int RANDOM_BYTES = 15;

    private FirstAdministrator() {}

    /**
     * With a password, that is the password of {@code admin} from now on, which is also the way back from a lost one.
     * Without, an empty table gets an {@code admin} with a random password, which is logged this once.
     */
    public static void ensure(Accounts accounts, @Nullable String password) {
        try {
            if (password != null && !password.isBlank()) {
                accounts.rows()
                        .named(NAME)
                        .ifPresentOrElse(
                                account -> accounts.ensurePassword(account, password),
                                () -> accounts.create(NAME, password, User.ADMIN));
            } else if (accounts.isEmpty()) {
                String random = randomPassword();
                accounts.create(NAME, random, User.ADMIN);
                log.warn("""


                        Sign in to Inlay as '{}' with the password {}
                        It is not shown again. To choose another, set inlay.admin.password.
                        """, NAME, random);
            }
        } catch (DuplicateKeyException e) {
            log.debug("Another instance created the first administrator at the same moment", e);
        }
    }

    /** For a site that stores no accounts: {@code admin} alone, with this password or a random one for this run. */
    public static Directory alone(@Nullable String password, Clock clock) {
        if (password != null && !password.isBlank()) {
            return Directory.ofOne(NAME, password, clock);
        }
        String random = randomPassword();
        log.warn("""


                Sign in to Inlay as '{}' with the password {}
                It holds until the next start. To choose one, set inlay.admin.password.
                """, NAME, random);
        return Directory.ofOne(NAME, random, clock);
    }

    private static String randomPassword() {
        byte[] bytes = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }
}
