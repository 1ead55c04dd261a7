package dev.inlay.write.failure;

import dev.inlay.hibernate.NestedSession;
import dev.inlay.hibernate.write.FlushRules;
import dev.inlay.model.Trigger;
import dev.inlay.read.limit.StatementTimeLimit;
import dev.inlay.write.pipeline.SaveContext;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hibernate.Session;

/** Lets the rows of a write share statements where a refusal can still be laid at the right row. */
public record SharedStatementRules(SaveContext context) implements FlushRules {

    /** A trigger may keep its row, which only a statement of its own would show. */
    @Override
    public boolean mayShare(Object entity) {
        return context.model()
                .entityOf(entity)
                .automation()
                .on(Trigger.Event.DELETE)
                .isEmpty();
    }

    @Override
    public boolean isRefusal(RuntimeException failure) {
        return TransientFailures.problem(failure, context.access().user()).isEmpty();
    }

    @Override
    public int secondsForAStatement() {
        return StatementTimeLimit.seconds(context.session());
    }

    @Override
    public boolean attempt(UnaryOperator<String> rewrite, Predicate<Session> work) {
        return StatementTimeLimit.doReturningWork(
                context.session(),
                connection -> NestedSession.attempt(context.session(), connection, rewrite, work, this::isRefusal));
    }
}
