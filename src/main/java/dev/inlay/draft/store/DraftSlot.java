package dev.inlay.draft.store;

import dev.inlay.User;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.RowDraft;
import dev.inlay.read.sql.Queries;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.SaveAttempts;
import dev.inlay.write.Writer;
import dev.inlay.write.json.ChangeJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The row in which one open form keeps its draft, so two tabs never overwrite each other. It is written beside the form's
 * own requests, and a write that comes late cannot bring back a draft that was saved or discarded.
 */
public final class DraftSlot {

    /** A draft as it was at one moment. It has no change if there was nothing unsaved. */
    public record Snapshot(long number, Optional<Change> change) {}

    public enum Result {
        KEPT,
        NOTHING_TO_KEEP,
        TOO_LARGE
    }

    private final DraftStore store;
    private final DraftPlace place;
    private final Optional<String> amends;
    private final DraftOrigins origins = new DraftOrigins();
    private final AtomicLong taken = new AtomicLong();
    private final Lock lock = new ReentrantLock();
    private final SaveAttempts attempts = new SaveAttempts();

    /** The rows that the next write replaces: this form's own, and those of the drafts that it has taken over. */
    private final Set<String> rows = ConcurrentHashMap.newKeySet();

    private long written;
    private boolean closed;

    public DraftSlot(DraftStore store, DraftPlace place) {
        this(store, place, Optional.empty());
    }

    /** @param amends the key of the request for approval that the form has taken up */
    public DraftSlot(DraftStore store, DraftPlace place, Optional<String> amends) {
        this.amends = amends;
        this.store = store;
        this.place = place;
    }

    /** It waits for nothing, so it can be taken while the form is locked. */
    public Snapshot snapshot(RowDraft draft) {
        return new Snapshot(
                taken.incrementAndGet(),
                draft.isDirty() ? Optional.of(new DraftChange(draft).change()) : Optional.empty());
    }

    public boolean hasRows() {
        return !rows.isEmpty();
    }

    /** Stores a snapshot, unless a later one is stored. One that is too large leaves the last that fitted. */
    public Result keep(User user, Snapshot snapshot) {
        Optional<String> json = snapshot.change()
                .map(change -> ChangeJson.write(place.resource(), change))
                .map(text ->
                        amends.map(request -> AmendmentMark.put(text, request)).orElse(text));
        if (json.filter(text -> text.getBytes(StandardCharsets.UTF_8).length > DraftStore.MOST_BYTES)
                .isPresent()) {
            return Result.TOO_LARGE;
        }
        return locked(() -> {
            if (!closed && snapshot.number() > written) {
                json.ifPresentOrElse(content -> replaceRows(user, content), () -> deleteRows(user));
                written = snapshot.number();
            }
            return !closed && hasRows() ? Result.KEPT : Result.NOTHING_TO_KEEP;
        });
    }

    /** Deletes the draft in the transaction of the save, so that no crash leaves a saved record to be added again. */
    public Outcome save(Writer writer, User user, Change change) {
        return save(user, alongside -> attempts.write(writer, user, place.resource(), change, alongside));
    }

    /** The same for a save that runs the given statements in its transaction, as one in place of a request for approval does. */
    public Outcome save(User user, Function<Consumer<Queries>, Outcome> writing) {
        return locked(() -> {
            Outcome outcome = write(user, writing);
            if (outcome instanceof Outcome.Accepted) {
                if (attempts.hadDoubt()) {
                    // The draft may have been kept again since the attempt that was stored.
                    deleteRows(user);
                }
                rows.clear();
                closed = true;
            }
            return outcome;
        });
    }

    private Outcome write(User user, Function<Consumer<Queries>, Outcome> writing) {
        try {
            return writing.apply(queries -> {
                if (place.key().isEmpty()) {
                    origins.claim(store.receipts(queries));
                }
                if (hasRows()) {
                    store.table(queries, user, place).delete(rows);
                }
            });
        } catch (DraftOrigins.AlreadySavedException e) {
            return new Outcome.Refused(
                    List.of(Problem.general(Problem.Kind.INVALID, Messages.text("draft.savedElsewhere"))));
        }
    }

    /** The user is looked up only if there is something to delete. */
    public void discard(Supplier<User> user) {
        lock.lock();
        try {
            if (hasRows()) {
                deleteRows(user.get());
            }
            closed = true;
        } finally {
            lock.unlock();
        }
    }

    /** For a form that takes the place of another, with a restored draft. Both their rows stay until this one is written. */
    public void takeOver(DraftSlot earlier, KeptDraft restored) {
        rows.add(restored.id());
        origins.takeOver(earlier.origins, restored);
        rows.addAll(earlier.locked(() -> {
            earlier.closed = true;
            return earlier.rows;
        }));
    }

    private void replaceRows(User user, String content) {
        String id = origins.share();
        // Noted first, as a commit whose answer is lost may have stored it.
        boolean first = rows.add(id);
        store.write(user, place, table -> {
            table.delete(rows);
            table.insert(id, content);
            if (first) {
                table.purge();
            }
        });
        rows.retainAll(Set.of(id));
    }

    private void deleteRows(User user) {
        if (hasRows()) {
            store.write(user, place, table -> table.delete(rows));
            rows.clear();
        }
    }

    private <R> R locked(Supplier<R> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
