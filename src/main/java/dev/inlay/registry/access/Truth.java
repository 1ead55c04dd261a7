package dev.inlay.registry.access;

/** Whether a row meets a condition, as far as can be told without the database. */
public enum Truth {
    TRUE,
    FALSE,
    UNKNOWN;

    public static Truth of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    public Truth not() {
        return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
    }

    public Truth or(Truth other) {
        return this == TRUE || other == FALSE ? this : other;
    }

    public Truth and(Truth other) {
        return not().or(other.not()).not();
    }
}
