package dev.inlay.accounts;

import dev.inlay.User;
import dev.inlay.accounts.caller.UserDirectory;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.security.crypto.keygen.KeyGenerators;

/** Makes sure that somebody can sign in to the built-in accounts. */
public final class FirstAdministrator {

    private static final Logger log = LoggerFactory.getLogger(FirstAdministrator.class);

    private static final String NAME = "admin";
    private static final String KEPT =
            "The user 'admin' keeps the password that was chosen for it. To replace that, give inlay.admin.password a new value.";
    private static final int RANDOM_BYTES = 15;

    private FirstAdministrator() {}

    /**
     * A password is given to {@code admin} if it differs from that of the last start that had one, which is also the way
     * back from a lost one. Without, an empty table gets an {@code admin} with a random password, which is logged
     * this once.
     */
    public static void ensure(Accounts accounts, @Nullable String password) {
        try {
            Optional<AccountRows.Stored> stored = accounts.rows().named(NAME);
            if (password != null && !password.isBlank()) {
                stored.ifPresentOrElse(admin -> apply(accounts, admin, password), () -> create(accounts, password));
            } else if (stored.isPresent()) {
                noteUnset(accounts, stored.get().account());
            } else if (accounts.isEmpty()) {
                String random = randomPassword();
                accounts.create(NAME, random, User.ADMIN);
                accounts.rows().named(NAME).ifPresent(admin -> noteUnset(accounts, admin.account()));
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
    public static UserDirectory alone(@Nullable String password, Clock clock) {
        if (password != null && !password.isBlank()) {
            return UserDirectory.ofOne(NAME, password, clock);
        }
        String random = randomPassword();
        log.warn("""


                Sign in to Inlay as '{}' with the password {}
                It holds until the next start. To choose one, set inlay.admin.password.
                """, NAME, random);
        return UserDirectory.ofOne(NAME, random, clock);
    }

    private static void create(Accounts accounts, String password) {
        String hash = accounts.hash(password);
        accounts.edit(
                Accounts.APPLICATION,
                edits -> edits.setConfigured(edits.create(NAME, hash, List.of(User.ADMIN)), hash));
    }

    private static void apply(Accounts accounts, AccountRows.Stored admin, String password) {
        Account account = admin.account();
        Optional<String> last = accounts.rows().configuredHash(account);
        if (last.filter(hash -> !hash.isEmpty() && accounts.encoder().matches(password, hash))
                .isPresent()) {
            if (!last.get().equals(admin.passwordHash())) {
                log.info(KEPT);
            }
            return;
        }
        boolean hasItAlready = accounts.encoder().matches(password, admin.passwordHash());
        // With no earlier value to compare with, the log tells whether somebody's own choice would be undone.
        boolean chosen = last.isEmpty() && accounts.log().hasChosenPassword(account);
        String hash = hasItAlready ? admin.passwordHash() : accounts.hash(password);
        note(accounts, account, last, edits -> {
            edits.setConfigured(account, hash);
            if (hasItAlready) {
                return;
            }
            if (chosen) {
                log.info(KEPT);
            } else {
                edits.setPassword(account, hash);
            }
        });
    }

    /** So that a value which is set later counts as a change. One start without the property forgets no earlier value. */
    private static void noteUnset(Accounts accounts, Account account) {
        note(accounts, account, Optional.empty(), edits -> edits.setConfigured(account, ""));
    }

    /** Makes a change only if the last value is still the expected one, as instances may start together. */
    private static void note(
            Accounts accounts, Account account, Optional<String> expected, Consumer<AccountEdits> change) {
        accounts.edit(Accounts.APPLICATION, edits -> {
            if (edits.lock(account.id()).isPresent()
                    && accounts.rows().configuredHash(account).equals(expected)) {
                change.accept(edits);
            }
        });
    }

    private static String randomPassword() {
        return Base64.getUrlEncoder()
                .encodeToString(KeyGenerators.secureRandom(RANDOM_BYTES).generateKey());
    }
}
