package dev.inlay;

/** What a role can be allowed to do with an entity's rows. The other three need {@link #VIEW} as well. */
public enum Operation {
    VIEW,
    ADD,
    CHANGE,
    DELETE
}
