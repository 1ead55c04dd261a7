package dev.inlay.document;

import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import java.util.List;

/** How the storing of some documents ended: all were stored or held for an approval, or none. */
public sealed interface StoreResult {

    /** One row for each document, in their order. */
    record Stored(List<Written> rows) implements StoreResult {}

    /** The problems are placed by the documents' own paths, and name fields by their API names. */
    record Refused(List<Problem> problems) implements StoreResult {}

    /** The {@link Precondition} does not hold. */
    record Stale() implements StoreResult {}

    record Cancelled() implements StoreResult {}

    /** What a document came to. */
    record Written(Change change, Outcome.Accepted outcome) {}
}
