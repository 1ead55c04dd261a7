package dev.inlay.document.match;

import dev.inlay.document.StoreResult;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Adjustment;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Remembers the client's path for each change, so that a problem of the write path names the place in the request. */
public final class ProblemPlaces {

    private record Place(RowPath row, RowPath path, RowSource source) {}

    private final List<Place> noted = new ArrayList<>();
    private final Map<RowPath, Place> byRow = new HashMap<>();

    public void note(RowPath row, RowPath path, RowSource source) {
        noted.add(new Place(row, path, source));
    }

    /** The rows of a write that went through. Any other outcome halts. */
    public List<Outcome.Accepted> accepted(BulkOutcome outcome) {
        return switch (outcome) {
            case BulkOutcome.Saved saved ->
                saved.rows().stream()
                        .map(row -> row instanceof Outcome.Saved stored ? placed(stored) : row)
                        .toList();
            case BulkOutcome.Cancelled cancelled -> throw new StoringHalted(new StoreResult.Cancelled());
            case BulkOutcome.Refused refused ->
                throw new StoringHalted(new StoreResult.Refused(
                        refused.problems().stream().map(this::placed).distinct().toList()));
        };
    }

    /** The places are indexed only now, as most writes have nothing to place. */
    private Optional<Place> at(RowPath row) {
        noted.forEach(place -> byRow.put(place.row(), place));
        noted.clear();
        return Optional.ofNullable(byRow.get(row));
    }

    private Outcome.Saved placed(Outcome.Saved saved) {
        if (saved.adjustments().isEmpty()) {
            return saved;
        }
        List<Adjustment> placed = saved.adjustments().stream()
                .map(it -> at(it.row()).map(place -> it.at(place.path())).orElse(it))
                .toList();
        return new Outcome.Saved(saved.key(), saved.label(), saved.wrote(), placed);
    }

    private Problem placed(Problem problem) {
        Place place = at(problem.row()).orElse(null);
        if (place == null) {
            return problem;
        }
        String field =
                place.source().form().field(problem.field()).map(Field::apiName).orElse(problem.field());
        return new Problem(problem.kind(), place.path(), field, problem.message(), problem.current());
    }
}
