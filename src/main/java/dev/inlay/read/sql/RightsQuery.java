package dev.inlay.read.sql;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.RestrictedRows;
import dev.inlay.registry.access.RowRights;
import jakarta.persistence.Tuple;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tests which restrictions hold for stored rows, with a column for each. */
public record RightsQuery(Queries queries) {

    /** For those of some rows that the session can read. With nothing to test there is no statement, and no answer. */
    public Map<Key, RowRights> of(EntityModel entity, Collection<Key> keys, List<RestrictedRows> restrictions) {
        Map<Key, RowRights> rights = new HashMap<>();
        Batches.ofKeys(restrictions.isEmpty() ? List.<Key>of() : keys)
                .forEach(some -> rights.putAll(of(entity, Condition.keyIn(some), restrictions)));
        return rights;
    }

    public Map<Key, RowRights> of(EntityModel entity, Condition where, List<RestrictedRows> restrictions) {
        if (restrictions.isEmpty() || where == Condition.Constant.NEVER) {
            return Map.of();
        }
        Select select = queries.select(entity);
        var keyOf = select.projection().key(List.of(), entity);
        var rightsOf = rights(
                columns(
                        select,
                        restrictions.stream().map(it -> it.among(entity)).toList()),
                restrictions);
        return select.run(where, Predicates.Plan.PER_ROW).stream()
                .collect(Collectors.toMap(row -> keyOf.apply(row).orElseThrow(), rightsOf, RowRights::and));
    }

    /** Adds the tests to a query that reads the rows anyway. */
    static List<Function<Tuple, Boolean>> columns(QueryTree tree, List<Condition> restricted) {
        return restricted.stream().map(tree::holds).toList();
    }

    /** For one reading, in which rows in the same state share their answer. */
    static Function<Tuple, RowRights> rights(List<Function<Tuple, Boolean>> tests, List<RestrictedRows> restrictions) {
        if (restrictions.isEmpty()) {
            return row -> RowRights.UNRESTRICTED;
        }
        Map<List<Boolean>, RowRights> answers = new HashMap<>();
        return row -> answers.computeIfAbsent(
                tests.stream().map(test -> test.apply(row)).toList(),
                holds -> RowRights.of(IntStream.range(0, holds.size())
                        .filter(holds::get)
                        .mapToObj(i -> restrictions.get(i).restriction())));
    }
}
