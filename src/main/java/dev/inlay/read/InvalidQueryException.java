package dev.inlay.read;

/** A filter, sort or search that is malformed or not open to this user. The message is written for them. */
public final class InvalidQueryException extends RuntimeException {

    InvalidQueryException(String message) {
        super(message);
    }
}
