package dev.inlay.accounts;

import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.RoleNames;
import dev.inlay.registry.role.RoleChecks;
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
    private static final int LONGEST_VALUE = 255;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@+-]*");
    private static final Pattern ROLE = Pattern.compile("(?!\\s)\\P{C}+(?<!\\s)");

    private AccountRules() {}

    /** A name as it is stored, whichever way it was typed. */
    public static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    static void checkName(String name) {
        Subject.NAME.refuseIf(name.length() > LONGEST_NAME, Messages.text("accounts.tooLong", LONGEST_NAME));
        Subject.NAME.refuseIf(!NAME.matcher(name).matches(), Messages.text("accounts.name.malformed"));
    }

    public static void checkRole(String role) {
        checkRole(Subject.ROLES, role);
    }

    public static void checkRole(Subject subject, String role) {
        subject.refuseIf(role.length() > LONGEST_ROLE, Messages.text("accounts.tooLong", LONGEST_ROLE));
        subject.refuseIf(!ROLE.matcher(role).matches(), Messages.text("accounts.role.malformed"));
        subject.refuseIf(role.startsWith(RoleNames.USUAL_PREFIX), Messages.text("accounts.role.prefixed"));
    }

    static void checkAttribute(String name, String value) {
        Subject.ROLES.refuseIf(
                !RoleChecks.isAttributeName(name)
                        || value.length() > LONGEST_VALUE
                        || !(value.isEmpty() || ROLE.matcher(value).matches()),
                Messages.text("accounts.attribute.malformed", name, LONGEST_VALUE));
    }

    static void checkPassword(String name, String password) {
        int length = password.codePointCount(0, password.length());
        int bytes = password.getBytes(StandardCharsets.UTF_8).length;
        long different = password.codePoints().distinct().count();
        boolean likeName = canonical(password).contains(name)
                && canonical(password).replace(name, "").length() < SHORTEST_PASSWORD / 2;
        Subject.PASSWORD.refuseIf(
                length < SHORTEST_PASSWORD, Messages.text("accounts.password.tooShort", SHORTEST_PASSWORD));
        Subject.PASSWORD.refuseIf(
                bytes > MOST_PASSWORD_BYTES, Messages.text("accounts.password.tooLong", MOST_PASSWORD_BYTES));
        Subject.PASSWORD.refuseIf(
                different < FEWEST_DIFFERENT_CHARACTERS, Messages.text("accounts.password.repetitive"));
        Subject.PASSWORD.refuseIf(likeName, Messages.text("accounts.password.likeName"));
    }
}
