package dev.inlay.app.demo;

import java.util.List;
import java.util.stream.Stream;

/** The colour of a category's shelf labels: a value type that Inlay does not know by itself. */
public record Colour(int rgb) {

    /** The colours that the label printer has. */
    public static final List<Colour> PALETTE = Stream.of(
                    0xc0392b, 0xe67e22, 0xf1c40f, 0x27ae60, 0x16a085, 0x2980b9, 0x8e44ad, 0x7f8c8d)
            .map(Colour::new)
            .toList();

    public String hex() {
        return "#%06x".formatted(rgb);
    }
}
