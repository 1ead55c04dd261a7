package dev.inlay.read.history;

import java.util.List;
import java.util.Optional;

/**
 * Some entries, newest first. A page can be short or empty and still not be the last, as each looks only so far.
 *
 * @param older where to go on, unless the history ends here
 */
public record HistoryPage(List<HistoryEntry> entries, Optional<Cursor> older) {

    /** A place in the history. It tells how much was saved by everyone, so it must not leave the server. */
    public record Cursor(long before) {
        public static final Cursor NEWEST = new Cursor(Long.MAX_VALUE);
    }
}
