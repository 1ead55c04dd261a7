package dev.inlay.hibernate.write;

import dev.inlay.hibernate.NestedSession;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hibernate.Session;

/** What a flush of many rows has to ask of the write that it belongs to. */
public interface FlushRules {

    /** Whether the deletion of a row may share a statement or a batch with others. */
    boolean mayShare(Object entity);

    /** Whether a failure is the database's objection to a row, and has left the transaction alive. */
    boolean isRefusal(RuntimeException failure);

    int secondsForAStatement();

    /** {@linkplain NestedSession#attempt Tries} some statements, within the write's time limit. */
    boolean attempt(UnaryOperator<String> rewrite, Predicate<Session> work);
}
