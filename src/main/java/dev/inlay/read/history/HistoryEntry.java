package dev.inlay.read.history;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One save, as far as one user may see it.
 *
 * @param id the save's UUID
 * @param top the record that was saved, if the user may view it, anything in it changed, and it was asked for
 * @param others the records that changed along with it, as through a hook
 * @param whole whether all the rows that the save deleted are in {@code top}
 */
public record HistoryEntry(String id, Stamp stamp, Optional<RowChange> top, List<RowChange> others, boolean whole) {

    /**
     * Who saved, when and how.
     *
     * @param action the declared label of the action that was run, or an empty text
     * @param approver what the user who approved it is called, or an empty text
     * @param reverting whether this save reverted another
     * @param reverted whether a later save reverted this one
     */
    public record Stamp(
            Instant time,
            String username,
            String displayName,
            String action,
            String approver,
            boolean reverting,
            boolean reverted) {

        Stamp withoutAction() {
            return new Stamp(time, username, displayName, "", approver, reverting, reverted);
        }
    }

    /** Never empty. */
    public List<RowChange> records() {
        return Stream.concat(top.stream(), others.stream()).toList();
    }
}
