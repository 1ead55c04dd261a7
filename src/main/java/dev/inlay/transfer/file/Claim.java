package dev.inlay.transfer.file;

/**
 * What the request on this thread has of the {@link Room}, which all requests to the APIs share. Without that, a few that
 * are each within the limits would fill the heap together.
 */
public final class Claim implements AutoCloseable {

    /** Less than this is not counted, so a large request never holds up the ordinary ones. */
    private static final long STEP = 1 << 20;

    private static final ThreadLocal<Claim> CURRENT = new ThreadLocal<>();
    private static long claimedByAll;

    private long claimed;

    private Claim() {}

    public static Claim open() {
        Claim claim = new Claim();
        CURRENT.set(claim);
        return claim;
    }

    /**
     * Whether this thread may hold so many bytes until its claim is closed. One that has no claim always may. One that may
     * not loses what it had at once, so that of several that grow together, one always gets through.
     */
    public static boolean covers(long bytes) {
        long wanted = Math.min(bytes, Room.size()) / STEP * STEP;
        Claim claim = CURRENT.get();
        return claim == null || wanted <= claim.claimed || claim.changeTo(wanted);
    }

    @Override
    public void close() {
        CURRENT.remove();
        changeTo(0);
    }

    private boolean changeTo(long wanted) {
        synchronized (Claim.class) {
            long others = claimedByAll - claimed;
            claimed = Room.holds(others + wanted) ? wanted : 0;
            claimedByAll = others + claimed;
            return claimed == wanted;
        }
    }
}
