package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.kept.Rights;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** One query while it is put together: its root, its joins and its columns. It has no session, and sends nothing. */
public class QueryTree {

    private final HibernateCriteriaBuilder builder;
    private final EntityModel entity;
    private final CriteriaQuery<?> query;
    private final Root<?> root;
    private final Joins joins;
    private final Projection projection;
    private final List<Predicate> restrictions = new ArrayList<>();

    public QueryTree(HibernateCriteriaBuilder builder, CriteriaQuery<?> query, Rights rights, EntityModel entity) {
        this.builder = builder;
        this.entity = entity;
        this.query = query;
        this.root = query.from(entity.javaType());
        this.joins = new Joins(builder, query, root, rights, JoinType.LEFT);
        this.projection = new Projection(builder, joins, rights);
    }

    public HibernateCriteriaBuilder builder() {
        return builder;
    }

    public CriteriaQuery<?> query() {
        return query;
    }

    public Root<?> root() {
        return root;
    }

    public Joins joins() {
        return joins;
    }

    public Projection projection() {
        return projection;
    }

    /** Selects the key of the root row. */
    public Function<Tuple, Key> key() {
        return projection.key(List.of(), entity).andThen(Optional::orElseThrow);
    }

    /** Selects whether the root row meets a condition. */
    public Function<Tuple, Boolean> holds(Condition condition) {
        return projection.holds(joins.meets(List.of(), entity, condition));
    }

    public void restrict(Predicate predicate) {
        restrictions.add(predicate);
    }

    public void orderBy(Ordering ordering) {
        query.orderBy(ordering.terms(joins, entity).stream()
                .map(term -> term.order(builder()))
                .toList());
    }

    /** By a rank, the lowest first, and then by an ordering. */
    public void orderBy(Expression<Integer> rank, Ordering ordering) {
        orderBy(ordering);
        query.orderBy(Stream.concat(Stream.of(builder().asc(rank)), query.getOrderList().stream())
                .toList());
    }

    /** In the order of the {@code @OrderColumn} of one of the root row's lists. */
    public void orderByIndex(Relation list) {
        query.orderBy(builder().asc(((ListJoin<?, ?>) joins.along(List.of(list)).row()).index()));
    }

    /** The last step, which adds a condition to the restrictions. */
    public void narrow(Condition where, Predicates.Plan plan) {
        restrict(new Predicates(builder, query, plan).of(where, entity, root));
        query.where(restrictions);
    }
}
