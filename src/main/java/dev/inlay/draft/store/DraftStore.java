package dev.inlay.draft.store;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.draft.Drafts;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.write.ReceiptTable;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.transaction.annotation.Isolation;

/** The drafts that forms have left in the database. A form writes its own through a {@link DraftSlot}. */
public final class DraftStore {

    /** How long a draft is offered after it was last written. */
    public static final Duration LIFE = Duration.ofDays(7);

    /** The most bytes of a draft's JSON. */
    public static final int MOST_BYTES = 1024 * 1024;

    private final ReadSessions sessions;
    private final Function<User, String> identity;
    private final Clock clock;

    /** @param identity a text for each user that a later holder of their name does not get */
    public DraftStore(ReadSessions sessions, Function<User, String> identity, Clock clock) {
        this.sessions = sessions;
        this.identity = identity;
        this.clock = clock;
    }

    /** The user's newest drafts for a record that they have opened, in at most one statement. */
    public List<KeptDraft> at(Access access, DraftPlace place) {
        Operation needed = place.key().isPresent() ? Operation.CHANGE : Operation.ADD;
        return access.may(needed, place.resource()) ? read(access.user(), place, DraftTable::newestFirst) : List.of();
    }

    /** It is empty if the draft is gone, or its record is no longer the user's to edit. */
    public Optional<Drafts.Restored> restore(Drafts drafts, DraftPlace place, KeptDraft kept) {
        return read(drafts.access().user(), place, table -> table.content(kept.id()))
                .flatMap(json -> drafts.restore(place.resource(), json)
                        .map(it -> new Drafts.Restored(it.draft(), it.dropped(), AmendmentMark.in(json))))
                .filter(restored -> drafts.isEditable(restored.draft()));
    }

    public void discard(User user, DraftPlace place, KeptDraft kept) {
        write(user, place, table -> table.discard(kept.id()));
    }

    DraftTable table(Queries queries, User user, DraftPlace place) {
        return new DraftTable(queries, user.name(), identity.apply(user), place, clock.instant());
    }

    ReceiptTable receipts(Queries queries) {
        return new ReceiptTable(queries, clock);
    }

    void write(User user, DraftPlace place, Consumer<DraftTable> statements) {
        Access access = sessions.registry().access(user);
        var unused = sessions.gate()
                .pass(
                        sessions.database().tenants().current(),
                        user,
                        // Under MySQL's default, two forms that each delete nothing and then insert would deadlock.
                        () -> sessions.database().inTransaction(Isolation.READ_COMMITTED, (session, status) -> {
                            sessions.gate().limit(session);
                            statements.accept(table(new Queries(session, access), user, place));
                            return status;
                        }));
    }

    private <R> R read(User user, DraftPlace place, Function<DraftTable, R> statement) {
        return sessions.run(user, (access, queries) -> statement.apply(table(queries, user, place)));
    }
}
