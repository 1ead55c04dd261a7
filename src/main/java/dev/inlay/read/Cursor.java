package dev.inlay.read;

import java.util.List;
import java.util.Optional;

/**
 * A place in an ordered list. It holds stored values, so an adapter seals it before it hands it out.
 *
 * @param after what the last row had for each term of the order, as canonical text; nothing at the start
 * @param skip how many rows after that one are done too, because their values were unfit to carry
 */
public record Cursor(List<Optional<String>> after, int skip) {

    public static final Cursor START = new Cursor(List.of(), 0);
}
