package dev.inlay;

/** Thrown by a hook to refuse a save or a deletion. Nothing is stored, and the user reads the message on that row. */
public final class RefusedException extends RuntimeException {

    public RefusedException(String message) {
        super(message);
    }
}
