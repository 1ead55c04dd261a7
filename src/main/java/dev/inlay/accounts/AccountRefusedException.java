package dev.inlay.accounts;

/** A change to an account or its tokens was refused, and nothing was stored. The message is for the user. */
public final class AccountRefusedException extends RuntimeException {

    /** What the refusal is about. */
    public enum Subject {
        NAME,
        ROLES,
        PASSWORD,
        CURRENT_PASSWORD,
        /** The life of a token. */
        DAYS,
        /** The account is not as the user saw it, or they may not change it. */
        ACCOUNT;

        public void refuseIf(boolean wrong, String message) {
            if (wrong) {
                throw new AccountRefusedException(this, message);
            }
        }
    }

    private final Subject subject;

    public AccountRefusedException(Subject subject, String message) {
        super(message);
        this.subject = subject;
    }

    public Subject subject() {
        return subject;
    }
}
