package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.registry.Sort;
import jakarta.persistence.criteria.Order;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** An order of rows that the key completes, so that pages neither repeat nor skip a row. */
public record Ordering(List<Sort> sorts, boolean keyDescending) {

    public static final Ordering BY_KEY = new Ordering(List.of(), false);

    /** The key runs the way that the last sort does, which lets an index serve both. */
    public static Ordering by(List<Sort> sorts, boolean otherwiseNewestFirst) {
        return new Ordering(
                sorts, sorts.isEmpty() ? otherwiseNewestFirst : sorts.getLast().descending());
    }

    /** One value that rows are ordered by. Only the parts of the key cannot be null. */
    record Term(Joins.SortKey key, boolean descending, boolean nullable) {

        Order order(HibernateCriteriaBuilder builder) {
            return descending ? builder.desc(key.masked(builder)) : builder.asc(key.masked(builder));
        }
    }

    List<Term> terms(Joins joins, EntityModel entity) {
        List<Term> terms = new ArrayList<>();
        sorts.forEach(sort ->
                joins.sortKeys(sort.source()).forEach(key -> terms.add(new Term(key, sort.descending(), true))));
        joins.keyParts(List.of(), entity).forEach(key -> terms.add(new Term(key, keyDescending, false)));
        return terms;
    }
}
