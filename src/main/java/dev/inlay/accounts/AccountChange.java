package dev.inlay.accounts;

import java.time.Instant;

/**
 * One thing that happened to an account.
 *
 * @param by the name of whoever did it, or empty if the application did
 * @param role the role that was granted or revoked, or else empty
 */
public record AccountChange(Instant at, String by, String account, Kind kind, String role) {

    /** Stored by name. */
    public enum Kind {
        CREATED,
        GRANTED,
        REVOKED,
        ENABLED,
        DISABLED,
        PASSWORD_SET,
        DELETED
    }
}
