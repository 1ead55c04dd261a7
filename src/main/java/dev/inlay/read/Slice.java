package dev.inlay.read;

/** A stretch of an ordered result. */
public record Slice(int offset, int limit) {

    public static final Slice ALL = first(Integer.MAX_VALUE);

    public Slice {
        if (offset < 0 || limit < 1) {
            throw new IllegalArgumentException("No slice has offset %d and limit %d".formatted(offset, limit));
        }
    }

    public static Slice first(int limit) {
        return new Slice(0, limit);
    }
}
