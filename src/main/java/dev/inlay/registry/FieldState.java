package dev.inlay.registry;

/** What the conditions of a field or an inline come to for one row. */
public enum FieldState {
    OPEN,
    REQUIRED,
    READ_ONLY,
    HIDDEN;

    public boolean takesInput() {
        return this == OPEN || this == REQUIRED;
    }
}
