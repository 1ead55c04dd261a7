package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Relation;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.read.Cursor;
import dev.inlay.read.Page;
import dev.inlay.read.Slice;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.sql.Ordering.Term;
import dev.inlay.read.sql.kept.Arguments;
import dev.inlay.read.sql.kept.Prepared;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Sort;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.Order;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/**
 * Cuts a page from the list below each of many parents, or counts those lists, in one statement.
 *
 * @param among what the rows must meet beside being below a parent
 * @param order none for the order of the mapping's index, or else of the keys
 */
public record ChildPager(
        Queries queries,
        Ownership ownership,
        EntityModel parent,
        Collection<Key> parents,
        EntityModel child,
        Condition among,
        List<Sort> order) {

    private enum Form {
        COUNTS,
        OF_ONE_PARENT,
        RANKED
    }

    /** The pager is missing for counts. */
    private record Readers(Function<Tuple, Key> parentOf, Optional<KeysetPager> pager, int count) {}

    /**
     * A query for each parent with each of its rows.
     *
     * @param entity the rows if they have a foreign key to their parent, and else the parent
     * @param way from the root to the row, which is no step in the first case
     * @param among what the row at the end of the way must meet
     */
    private record Pairs(
            EntityModel entity,
            Optional<ReferenceAttribute> toParent,
            List<Relation> way,
            EntityModel child,
            Condition among,
            Optional<List<Sort>> order,
            List<Optional<Object>> after,
            Form form)
            implements Template<Readers> {

        @Override
        public Readers build(QueryTree tree) {
            HibernateCriteriaBuilder builder = tree.builder();
            Projection projection = tree.projection();
            if (!way.isEmpty()) {
                tree.restrict(tree.joins().along(way).row().isNotNull());
                tree.restrict(tree.joins().meets(way, child, among));
            }
            Function<Tuple, Key> parentOf = toParent.isPresent()
                    ? projection.parentKey(toParent.get()).andThen(Optional::orElseThrow)
                    : tree.key();
            List<Expression<?>> parentKey = projection.columns();
            if (form == Form.COUNTS) {
                tree.query().groupBy(parentKey);
                return new Readers(parentOf, Optional.empty(), projection.add(builder.count()));
            }
            KeysetPager pager = new KeysetPager(
                    tree, terms(tree.joins()), projection.key(way, child).andThen(Optional::orElseThrow), after);
            tree.query()
                    .orderBy(
                            form == Form.OF_ONE_PARENT
                                    ? pager.orders()
                                    : List.of(builder.asc(builder.rowNumber(builder.createWindow()
                                            .partitionBy(parentKey.toArray(Expression<?>[]::new))
                                            .orderBy(pager.orders().toArray(Order[]::new))))));
            return new Readers(parentOf, Optional.of(pager), -1);
        }

        /** With no order, they are those of the mapping's index. */
        private List<Term> terms(Joins joins) {
            if (order.isPresent()) {
                return Ordering.by(order.get(), false).terms(way.isEmpty() ? joins : joins.from(way.getFirst()), child);
            }
            Expression<Integer> index = ((ListJoin<?, ?>) joins.along(way).row()).index();
            List<Term> terms = new ArrayList<>();
            // A row that was stored from its own side may have no index yet.
            terms.add(new Term(
                    new Joins.SortKey(index, Optional.empty(), ValueTypes.of(Integer.class), false), false, true));
            terms.addAll(Ordering.BY_KEY.terms(joins.from(way.getFirst()), child));
            return terms;
        }
    }

    /** A parent with no rows on its page is missing. More than the most rows in all throw {@link TooManyRowsException}. */
    public Map<Key, Page<Key>> pages(Cursor from, int limit, int most) {
        Form form = parents.size() == 1 ? Form.OF_ONE_PARENT : Form.RANKED;
        Prepared<Readers> pairs = pairs(form, from);
        Slice each = new Slice(from.skip(), limit + 1);
        Map<Key, List<Tuple>> families = form == Form.RANKED
                ? ranked(pairs, each, most)
                : pairs.run(each).stream()
                        .collect(Collectors.groupingBy(pairs.reader().parentOf()));
        KeysetPager pager = pairs.reader().pager().orElseThrow();
        Map<Key, Page<Key>> pages = new HashMap<>();
        families.forEach((owner, tuples) -> pages.put(owner, pager.cut(tuples, from, limit)));
        return pages;
    }

    /** A parent with no rows is missing. */
    public Map<Key, Long> counts() {
        Prepared<Readers> pairs = pairs(Form.COUNTS, Cursor.START);
        Readers read = pairs.reader();
        return pairs.run().stream()
                .collect(Collectors.toMap(read.parentOf(), tuple -> tuple.get(read.count(), Long.class)));
    }

    /**
     * A slice of each parent's rows. The database sends the first rows of all parents, then the second ones and so on, so
     * one limit on the statement keeps back the rest of every long list.
     */
    private Map<Key, List<Tuple>> ranked(Prepared<Readers> pairs, Slice each, int most) {
        long lastRank = (long) each.offset() + each.limit();
        // Beyond its page, each parent has one row that tells whether its list goes on.
        long allowed = (long) most + parents.size();
        Slice sent =
                Slice.first(Math.clamp(lastRank * parents.size(), 1, Math.clamp(allowed + 1, 1, Integer.MAX_VALUE)));
        Map<Key, Integer> ranks = new HashMap<>();
        Map<Key, List<Tuple>> families = new HashMap<>();
        long within = 0;
        for (Tuple tuple : pairs.run(sent)) {
            Key owner = pairs.reader().parentOf().apply(tuple);
            int rank = ranks.merge(owner, 1, Integer::sum);
            if (rank > lastRank) {
                break;
            }
            if (++within > allowed) {
                throw new TooManyRowsException();
            }
            if (rank > each.offset()) {
                families.computeIfAbsent(owner, absent -> new ArrayList<>()).add(tuple);
            }
        }
        return families;
    }

    private Prepared<Readers> pairs(Form form, Cursor from) {
        Arguments arguments = queries.statements().arguments();
        List<Optional<Object>> after = from.after().isEmpty()
                ? List.of()
                : pairs(form, Cursor.START).reader().pager().orElseThrow().bounds(from, arguments);
        boolean byIndex = form != Form.COUNTS && ownership.isIndexed() && order.isEmpty();
        Optional<List<Sort>> sorts = byIndex || form == Form.COUNTS ? Optional.empty() : Optional.of(order);
        Optional<ReferenceAttribute> toParent = ownership.foreignKey().filter(reference -> !byIndex);
        Condition named = Condition.keyIn(parents);
        if (toParent.isPresent()) {
            Pairs pairs = new Pairs(child, toParent, List.of(), child, Condition.Constant.ALWAYS, sorts, after, form);
            return queries.statements()
                    .prepare(pairs, arguments, ownership.childrenOf(named).and(among), Predicates.Plan.PER_ROW);
        }
        List<Relation> way = List.of(ownership.collection().orElseThrow());
        Pairs pairs = new Pairs(parent, toParent, way, child, arguments.shape(among, child), sorts, after, form);
        return queries.statements().prepare(pairs, arguments, named, Predicates.Plan.PER_ROW);
    }
}
