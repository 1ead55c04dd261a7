package dev.inlay.draft.store;

import dev.inlay.model.value.Digest;
import dev.inlay.write.ReceiptTable;
import java.util.List;
import java.util.NavigableSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * The forms in which the typing of one form began. A restored draft may still be open elsewhere, so the save of a new record
 * leaves a receipt for each origin, which the next save of that typing finds. A draft's id starts with its origin.
 */
final class DraftOrigins {

    /** Rolls back the save that has found a receipt. */
    static final class AlreadySavedException extends RuntimeException {
        private AlreadySavedException() {
            super(null, null, false, false);
        }
    }

    /** Half of a UUID. */
    private static final int LENGTH = 18;

    private final NavigableSet<String> shared = new ConcurrentSkipListSet<>();
    private volatile String id = UUID.randomUUID().toString();

    /** The id under which the form keeps its draft, which others can restore from then on. */
    String share() {
        String kept = id;
        shared.add(kept.substring(0, LENGTH));
        return kept;
    }

    void takeOver(DraftOrigins earlier, KeptDraft restored) {
        String origin = restored.id().substring(0, LENGTH);
        id = origin + id.substring(LENGTH);
        shared.add(origin);
        shared.addAll(earlier.shared);
    }

    /**
     * In the transaction of a save, which waits for any other that has one of these origins.
     *
     * @throws AlreadySavedException only once. After that the typing counts as another record's.
     */
    void claim(ReceiptTable receipts) {
        for (String origin : List.copyOf(shared)) {
            String key = Digest.sha256("draft " + origin);
            if (receipts.take(key).isPresent()) {
                shared.clear();
                id = UUID.randomUUID().toString();
                throw new AlreadySavedException();
            }
            receipts.keep(key, new byte[1], DraftStore.LIFE);
        }
    }
}
