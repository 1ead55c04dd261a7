package dev.inlay.read.sql.kept;

import dev.inlay.hibernate.Expressions;
import jakarta.persistence.criteria.Expression;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Stands for one of a request's {@link Arguments} in a condition, and becomes a parameter of the query. */
public record Slot(int index, Class<?> type) {

    private static final AtomicLong PARAMETERS = new AtomicLong();

    /** Stands for all whole numbers from one to another, but for some gaps. */
    public record Run(Slot first, Slot last, List<Slot> gaps) {}

    /** A slot's parameter, or any other value bound like a column. */
    public static Expression<?> like(HibernateCriteriaBuilder builder, Expression<?> column, Object value) {
        return value instanceof Slot slot ? slot.parameter(builder) : Expressions.parameterLike(builder, column, value);
    }

    /** A new one for each use, since each takes the type of its own column. */
    public Expression<?> parameter(HibernateCriteriaBuilder builder) {
        return builder.parameter(type, "p" + PARAMETERS.incrementAndGet() + "_" + index);
    }

    @Override
    public String toString() {
        return type.getName() + "#" + index;
    }

    static int indexOf(String parameter) {
        return Integer.parseInt(parameter.substring(parameter.indexOf('_') + 1));
    }
}
