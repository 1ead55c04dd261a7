package dev.inlay.read.sql;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.sql.kept.Template;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The statement of a {@link RowQuery}. The caller has seen to it that the user may read the title and the cells.
 *
 * @param restricted for each restriction, the rows that it holds for
 * @param toParent a reference whose key is wanted too
 */
record RowColumns(
        EntityModel entity,
        List<AttributePath> title,
        List<Condition> restricted,
        List<Cell> cells,
        Optional<ReferenceAttribute> toParent,
        Optional<Ordering> ordering)
        implements Template<RowColumns.Readers> {

    /** A stored value, a count or a sum. A link that is not labelled may lack its label. */
    record Cell(Field.Source source, boolean labelled) {}

    record Readers(
            Function<Tuple, Key> key,
            Function<Tuple, Optional<Key>> parent,
            Function<Tuple, EntityModel> type,
            BiFunction<Tuple, Key, String> label,
            List<Function<Tuple, Boolean>> restricted,
            List<Function<Tuple, Value>> cells) {}

    @Override
    public Readers build(QueryTree tree) {
        Projection projection = tree.projection();
        var key = tree.key();
        var parent = toParent.map(projection::parentKey).orElse(tuple -> Optional.empty());
        ordering.ifPresent(tree::orderBy);
        var type = projection.type(entity);
        var label = projection.label(List.of(), entity, title);
        var tests = RightsQuery.columns(tree, restricted);
        List<Function<Tuple, Value>> values = new ArrayList<>();
        for (Cell cell : cells) {
            values.add(
                    switch (cell.source()) {
                        case Field.Stored(AttributePath path) ->
                            cell.labelled() ? projection.value(path) : projection.unlabelled(path);
                        case Field.Aggregate aggregate -> projection.aggregate(aggregate.over());
                        case Field.Computed computed -> throw new IllegalArgumentException("It has no column");
                    });
        }
        return new Readers(key, parent, type, label, tests, values);
    }
}
