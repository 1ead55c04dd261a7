package dev.inlay.read.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * How many rows one reading takes, which goes by their bytes as well as their number. A reading that proves too heavy is
 * done again with fewer rows, and the next one starts from what the last one showed.
 */
public final class BatchSize {

    /** For work that goes through many batches. */
    public static final long SMALL = 8 << 20;

    /** For work that is better done in one. */
    public static final long LARGE = Math.clamp(HeapBudget.size() / 6, SMALL, 4 * SMALL);

    /** Takes the results of one batch after another. */
    @FunctionalInterface
    public interface Sink<R, E extends Exception> {
        void accept(R result) throws E;

        /** The results so far have been let go with their share of the heap, so this is the time to wait for a client. */
        default void afterBatch() throws E {}
    }

    private final int mostRows;
    private final long mostBytes;
    private final boolean givesWay;
    private int rows;
    private int lastRead;

    private BatchSize(int mostRows, long mostBytes, boolean givesWay) {
        this.mostRows = mostRows;
        this.mostBytes = mostBytes;
        this.givesWay = givesWay;
        this.rows = mostRows;
    }

    /** Its batches also get smaller while others have the memory, so that work which has begun goes on. */
    public static BatchSize of(int mostRows, long mostBytes) {
        return new BatchSize(mostRows, mostBytes, true);
    }

    /**
     * Reads a page that has to be held whole, and so comes back short if that would take too much. The load of the moment
     * never shortens it.
     */
    public static <R> R page(int limit, IntFunction<R> reading) {
        return new BatchSize(limit, HeapBudget.size() / 2, false).read(limit, reading);
    }

    /**
     * Reads as many of the rows that are left as fit. A single row may take whatever the budget has.
     *
     * @param reading gets the number of rows, and must be fit to be called again
     */
    public <R> R read(int left, IntFunction<R> reading) {
        while (true) {
            int count = Math.min(rows, left);
            List<R> result = new ArrayList<>(1);
            try {
                long most = count <= 1 ? HeapBudget.size() : mostBytes;
                if (HeapReservation.within(most, () -> result.add(reading.apply(count))) < mostBytes / 3) {
                    rows = (int) Math.min(mostRows, 2L * rows);
                }
                lastRead = count;
                return result.getFirst();
            } catch (NoRoomException full) {
                if (count <= 1 || (full.isPassing() && !givesWay)) {
                    throw full;
                }
                rows = (int) Math.max(1, count * Math.min(0.5, 0.9 * mostBytes / full.wanted()));
            }
        }
    }

    /** How many rows the last reading was asked for. */
    public int lastRead() {
        return lastRead;
    }

    /** Reads a whole list. What a batch has taken is given back once the sink has had its results. */
    public <T, R, E extends Exception> void each(List<T> all, Function<List<T>, List<R>> reading, Sink<R, E> sink)
            throws E {
        inBatches(all, left -> read(left.size(), count -> reading.apply(left.subList(0, count))), sink);
    }

    /** The same for a reading that gets all that is left and calls {@link #read} itself, as within its session. */
    public <T, R, E extends Exception> void inBatches(List<T> all, Function<List<T>, List<R>> reading, Sink<R, E> sink)
            throws E {
        for (int done = 0; done < all.size(); done += lastRead) {
            HeapReservation reservation = HeapReservation.open();
            try (reservation) {
                for (R result : reading.apply(all.subList(done, all.size()))) {
                    sink.accept(result);
                }
            }
            sink.afterBatch();
        }
    }
}
