package dev.inlay.read;

import dev.inlay.text.Messages;
import java.sql.SQLException;
import java.util.Set;
import org.springframework.core.NestedExceptionUtils;

/** A filter, sort or search that is malformed or not open to this user. The message is written for them. */
public final class InvalidQueryException extends RuntimeException {

    /** MySQL's "illegal mix of collations", which is its answer to an emoji compared with a three-byte column. */
    private static final Set<Integer> UNCOMPARABLE = Set.of(1267, 1270, 1271, 3988);

    private final String parameter;

    public InvalidQueryException(String message) {
        this("", message);
    }

    InvalidQueryException(String parameter, String message) {
        super(message);
        this.parameter = parameter;
    }

    private InvalidQueryException(SQLException cause) {
        super(Messages.text("query.characters"), cause);
        this.parameter = "";
    }

    /** The URL parameter at fault, or an empty text if no one is. */
    public String parameter() {
        return parameter;
    }

    /** The same mistake in the parameters of a nested list, which are written like {@code lines:sort}. */
    InvalidQueryException within(String list) {
        return new InvalidQueryException(
                parameter.isEmpty() ? list : list + ":" + parameter, String.valueOf(getMessage()));
    }

    /** One of these if a failure comes of what the user looked for, or else the failure itself. */
    public static RuntimeException orElse(RuntimeException failure) {
        return NestedExceptionUtils.getRootCause(failure) instanceof SQLException sql
                        && UNCOMPARABLE.contains(sql.getErrorCode())
                ? new InvalidQueryException(sql)
                : failure;
    }
}
