package dev.inlay.write;

import java.util.List;

/** How a write of many top rows ended: all of them were stored or held, or none. */
public sealed interface BulkOutcome {

    /** One result for each change, in their order. */
    record Saved(List<Outcome.Accepted> rows) implements BulkOutcome {

        /** Those that were not held. */
        public List<Outcome.Saved> stored() {
            return rows.stream()
                    .filter(Outcome.Saved.class::isInstance)
                    .map(Outcome.Saved.class::cast)
                    .toList();
        }
    }

    /** The problems of the first batch that had any. Each names its change, as {@code [7].lines[2]} does. */
    record Refused(List<Problem> problems) implements BulkOutcome {}

    record Cancelled() implements BulkOutcome {}
}
