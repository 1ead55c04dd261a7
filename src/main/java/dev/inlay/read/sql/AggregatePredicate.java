package dev.inlay.read.sql;

import dev.inlay.read.sql.kept.Rights;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import java.math.BigDecimal;
import java.util.Collections;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Compares a count or a sum. It has the subquery that gives the cell its value, so the two agree. */
record AggregatePredicate(HibernateCriteriaBuilder builder, CommonAbstractCriteria query) {

    Predicate of(Condition.Aggregated condition, From<?, ?> row) {
        Joins joins = new Joins(builder, query, row, new Rights(condition.viewer()), JoinType.INNER);
        // As a decimal, or Hibernate would round the bound to the type of what is added.
        Expression<BigDecimal> number = builder.sql("?", BigDecimal.class, joins.aggregate(condition.over()));
        return switch (condition.test()) {
            case AMONG -> number.in(condition.numbers());
            case AT_LEAST -> builder.ge(number, Collections.max(condition.numbers()));
            case AT_MOST -> builder.le(number, Collections.min(condition.numbers()));
            case BELOW -> builder.lt(number, Collections.min(condition.numbers()));
            case ABOVE -> builder.gt(number, Collections.max(condition.numbers()));
        };
    }
}
