package dev.inlay.transfer.file;

import org.jspecify.annotations.Nullable;

/** A file that cannot be imported at all. The message is written for whoever sent it. */
public final class UnreadableException extends RuntimeException {

    private final boolean tooLarge;

    public UnreadableException(String message) {
        this(message, null, false);
    }

    UnreadableException(String message, Throwable cause) {
        this(message, cause, false);
    }

    private UnreadableException(String message, @Nullable Throwable cause, boolean tooLarge) {
        super(message, cause);
        this.tooLarge = tooLarge;
    }

    static UnreadableException tooLarge(String message) {
        return new UnreadableException(message, null, true);
    }

    public boolean isTooLarge() {
        return tooLarge;
    }
}
