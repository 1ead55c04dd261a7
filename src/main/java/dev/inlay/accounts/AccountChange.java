package dev.inlay.accounts;

import java.time.Instant;

/**
 * One thing that happened to an account or to a stored role.
 *
 * @param by the name of whoever did it, or empty if the application did
 * @param account empty for the change of a role
 * @param role the role or the attribute that it is about, or else empty
 * @param before the value of an attribute or the JSON of what a role said, or else empty
 * @param after the same, once it had happened
 */
public record AccountChange(
        Instant at, String by, String account, Kind kind, String role, String before, String after) {

    /** Stored by name. */
    public enum Kind {
        CREATED,
        GRANTED,
        REVOKED,
        ENABLED,
        DISABLED,
        PASSWORD_SET,
        DELETED,
        ATTRIBUTE_SET,
        ROLE_CREATED,
        ROLE_CHANGED,
        ROLE_DELETED
    }
}
