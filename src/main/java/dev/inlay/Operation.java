package dev.inlay;

/** What a role can be allowed to do with an entity's rows. All others need {@link #VIEW} as well. */
public enum Operation {
    VIEW,
    ADD,
    CHANGE,
    DELETE,
    /** Adding or changing rows from a file. A declared role that may add or change has it unless it is taken away. */
    IMPORT,
    /** Downloading rows as a file. A declared role that may view has it unless it is taken away. */
    EXPORT
}
