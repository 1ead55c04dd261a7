package dev.inlay.accounts;

import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.RoleNames;
import dev.inlay.text.Messages;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a name, a role and a password must be like when someone chooses one. */
public final class AccountRules {

    public static final int SHORTEST_PASSWORD = 10;

    /** Bcrypt reads no further. */
    public static final int MOST_PASSWORD_BYTES = 72;

    private static final int FEWEST_DIFFERENT_CHARACTERS = 4;
    private static final int LONGEST_NAME = 190;
    private static final int LONGEST_ROLE = 100;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@+-]*");
    private static final Pattern ROLE = Pattern.compile("(?!\\s)\\P{C}+(?<!\\s)");

    private AccountRules() {}

    /** A name as it is stored, whichever way it was typed. */
    public static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    static void checkName(String name) {
        if (name.length() > LONGEST_NAME) {
            throw new AccountRefusedException(Subject.NAME, Messages.text("accounts.tooLong", LONGEST_NAME));
        }
        if (!NAME.matcher(name).matches()) {
            throw new AccountRefusedException(Subject.NAME, Messages.text("accounts.name.malformed"));
        }
    }

    public static void checkRole(String role) {
        if (role.length() > LONGEST_ROLE) {
            throw new AccountRefusedException(Subject.ROLES, Messages.text("accounts.tooLong", LONGEST_ROLE));
        }
        if (!ROLE.matcher(role).matches()) {
            throw new AccountRefusedException(Subject.ROLES, Messages.text("accounts.role.malformed"));
        }
        if (role.startsWith(RoleNames.USUAL_PREFIX)) {
            throw new AccountRefusedException(Subject.ROLES, Messages.text("accounts.role.prefixed"));
        }
    }

    static void checkPassword(String name, String password) {
        if (password.codePointCount(0, password.length()) < SHORTEST_PASSWORD) {
            throw weak(Messages.text("accounts.password.tooShort", SHORTEST_PASSWORD));
        }
        if (password.getBytes(StandardCharsets.UTF_8).length > MOST_PASSWORD_BYTES) {
            throw weak(Messages.text("accounts.password.tooLong", MOST_PASSWORD_BYTES));
        }
        if (password.codePoints().distinct().count() < FEWEST_DIFFERENT_CHARACTERS) {
            throw weak(Messages.text("accounts.password.repetitive"));
        }
        String besidesName = canonical(password).replace(name, "");
        if (canonical(password).contains(name) && besidesName.length() < SHORTEST_PASSWORD / 2) {
            throw weak(Messages.text("accounts.password.likeName"));
        }
    }

    private static AccountRefusedException weak(String message) {
        return new AccountRefusedException(Subject.PASSWORD, message);
    }
}
