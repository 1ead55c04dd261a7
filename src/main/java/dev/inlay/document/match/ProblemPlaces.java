package dev.inlay.document.match;

import dev.inlay.document.StoreResult;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Adjustment;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remembers the client's path for each change, so that a problem of the write path names the place in the request. */
public final class ProblemPlaces {

    private record Place(RowPath path, RowSource source) {}

    private final Map<RowPath, Place> byRow = new HashMap<>();

    public void note(RowPath row, RowPath path, RowSource source) {
        byRow.put(row, new Place(path, source));
    }

    /** The rows of a write that went through. Any other outcome halts. */
    public List<Outcome.Saved> saved(BulkOutcome outcome) {
        return switch (outcome) {
            case BulkOutcome.Saved saved ->
                saved.rows().stream().map(this::placed).toList();
            case BulkOutcome.Cancelled cancelled -> throw new StoringHalted(new StoreResult.Cancelled());
            case BulkOutcome.Refused refused ->
                throw new StoringHalted(new StoreResult.Refused(
                        refused.problems().stream().map(this::placed).distinct().toList()));
        };
    }

    private Outcome.Saved placed(Outcome.Saved saved) {
        List<Adjustment> placed = saved.adjustments().stream()
                .map(it ->
                        byRow.containsKey(it.row()) ? it.at(byRow.get(it.row()).path()) : it)
                .toList();
        return new Outcome.Saved(saved.key(), saved.label(), saved.wrote(), placed);
    }

    private Problem placed(Problem problem) {
        Place place = byRow.get(problem.row());
        if (place == null) {
            return problem;
        }
        String field =
                place.source().form().field(problem.field()).map(Field::apiName).orElse(problem.field());
        return new Problem(problem.kind(), place.path(), field, problem.message(), problem.current());
    }
}
