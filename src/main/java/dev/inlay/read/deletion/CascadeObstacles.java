package dev.inlay.read.deletion;

import dev.inlay.model.CascadingKey;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Predicates;
import dev.inlay.read.sql.Queries;
import dev.inlay.read.sql.Select;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.criteria.Expression;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the rows that the database would delete and that Inlay could neither check nor record: those of a table or a column
 * that is not mapped, those that the application's filters hide, and more than one transaction should hold.
 */
public record CascadeObstacles(Queries queries) {

    public static final int MOST_ROWS = 50_000;

    /** Only administrators are told the table. */
    public record Obstacle(DeletePlan.Effect effect, String table) {}

    public Optional<Obstacle> of(EntityModel entity, Collection<Key> going) {
        for (CascadingKey key : entity.model().cascadingKeys(entity)) {
            long stored = 0;
            long reached = 0;
            for (List<Key> some : Batches.ofKeys(going)) {
                long more = stored(key.target(), key, Condition.keyIn(some));
                stored += more;
                reached += more == 0 ? 0 : reached(entity, key, Condition.keyIn(some));
            }
            if (stored > reached || stored > MOST_ROWS) {
                return Optional.of(new Obstacle(
                        stored > reached ? DeletePlan.Effect.OUT_OF_REACH : DeletePlan.Effect.TOO_MANY, key.name()));
            }
        }
        return Optional.empty();
    }

    /** In plain SQL, which knows no filter. */
    private long stored(EntityModel entity, CascadingKey key, Condition owners) {
        Select select = queries.select(entity);
        String count = key.columns().keySet().stream()
                .map(column -> " and inlay_child.%s = ?".formatted(column))
                .collect(Collectors.joining(
                        "", "(select count(*) from %s inlay_child where 1 = 1".formatted(key.table()), ")"));
        Expression<?>[] targets = key.columns().values().stream()
                .map(path -> Predicates.path(select.root(), path))
                .toArray(Expression<?>[]::new);
        int position = select.projection().add(select.builder().sql(count, Long.class, targets));
        return select.run(owners, Predicates.Plan.PER_ROW).stream()
                .mapToLong(row -> row.get(position, Long.class))
                .sum();
    }

    private long reached(EntityModel entity, CascadingKey key, Condition owners) {
        Stream<Long> members = key.members().stream()
                .map(rows -> queries.count(
                        rows.target(),
                        Condition.memberOf(
                                entity.withSubtypes()
                                        .filter(type ->
                                                type.attribute(rows.name()).isPresent())
                                        .findFirst()
                                        .orElseThrow(),
                                rows,
                                owners)));
        Stream<Long> referring = key.references().stream()
                .map(referrer -> queries.count(referrer.entity(), Condition.related(referrer.relation(), owners)));
        return Stream.concat(members, referring).mapToLong(Long::longValue).sum();
    }
}
