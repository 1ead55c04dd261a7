package dev.inlay.http;

/**
 * How large a request and its answer may be.
 *
 * @param depth how deep arrays and objects may nest
 * @param rows the members of all arrays in a body, and the rows of an answer with all their children
 */
public record Limits(long bytes, int depth, int rows) {

    public static final int USUAL_PAGE = 100;
    public static final int LARGEST_PAGE = 1000;

    /** Each level of an expansion may take an array and an object, and what was read must be fit to send back. */
    public int expansionDepth() {
        return (depth - 1) / 2;
    }
}
