package dev.inlay;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Says why something was not done. A hook throws it to refuse a save or a deletion: nothing is stored, and the user reads
 * the message on that row. {@link Inlay} throws it for every refusal.
 */
public final class RefusedException extends RuntimeException {

    /** What kind of reason a problem is. */
    public enum Kind {
        /** A value, a rule or a hook does not allow it. */
        INVALID,
        /** The user lacks the right. */
        FORBIDDEN,
        /** The row does not exist, or not for this user. */
        NOT_FOUND,
        /** Someone else has changed the row or is changing it, or an action does not apply to it. */
        CONFLICT,
        /** The database could not be reached or was busy. The same call may succeed later. */
        UNAVAILABLE,
        /** A lock keeps the row as it is. The message is the reason that was declared for it. */
        LOCKED
    }

    /**
     * One reason for a refusal.
     *
     * @param path such as {@code lines[2].quantity}, or empty for the record as a whole
     * @param message for the user to read
     */
    public record Problem(Kind kind, String path, String message) implements Serializable {}

    private final List<Problem> problems;

    /** Refuses with one message, for the record as a whole. */
    public RefusedException(String message) {
        this(List.of(new Problem(Kind.INVALID, "", message)));
    }

    /** Refuses with several problems, each at its own path. */
    public RefusedException(List<Problem> problems) {
        super(problems.stream()
                .map(problem ->
                        problem.path().isEmpty() ? problem.message() : problem.path() + ": " + problem.message())
                .collect(Collectors.joining(" ")));
        this.problems = List.copyOf(problems);
    }

    /** All reasons for the refusal. */
    public List<Problem> problems() {
        return problems;
    }
}
