package dev.inlay.ui.server;

import java.util.HexFormat;
import java.util.stream.IntStream;

/** A colour of the site's choosing, in the shades of it that can be read in each colour scheme. */
record Accent(int rgb) {

    /** What WCAG asks of text at level AA, and a little for a browser's rounding and for hover effects. */
    private static final double CONTRAST = 4.7;

    /** Of all the backgrounds of text, those that are nearest to the middle. */
    private static final int DARKEST_LIGHT = 0xe3e5ea;

    private static final int LIGHTEST_DARK = 0x2e323c;

    private static final int BLACK = 0x000000;
    private static final int WHITE = 0xffffff;

    static Accent parse(String text) {
        if (!text.matches("#(\\p{XDigit}{3}){1,2}")) {
            throw new IllegalArgumentException(
                    "inlay.accent must be a colour such as #0b7a75, in quotes if it is in YAML, but is '%s'"
                            .formatted(text));
        }
        String digits = text.substring(1);
        return new Accent(HexFormat.fromHexDigits(digits.length() == 3 ? digits.replaceAll("\\w", "$0$0") : digits));
    }

    /** Dark enough to be text on a light page, and so also to carry white text. */
    String onLight() {
        return shade(DARKEST_LIGHT, BLACK);
    }

    String onDark() {
        return shade(LIGHTEST_DARK, WHITE);
    }

    String styleSheet() {
        return """
                html {
                  --aura-accent-color-light: %s;
                  --aura-accent-color-dark: %s;
                  --accent-text: var(--accent);
                }
                """.formatted(onLight(), onDark());
    }

    /** The colour, mixed with no more of another than it takes to stand out from a background. */
    private String shade(int background, int other) {
        return "#%06x"
                .formatted(IntStream.rangeClosed(0, 100)
                        .map(percent -> mix(other, percent))
                        .filter(shade -> contrast(shade, background) >= CONTRAST)
                        .findFirst()
                        .orElse(other));
    }

    private int mix(int other, int percent) {
        return IntStream.of(16, 8, 0)
                .map(shift ->
                        ((channel(rgb, shift) * (100 - percent) + channel(other, shift) * percent) / 100) << shift)
                .sum();
    }

    private static double contrast(int one, int other) {
        double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
        return Math.max(ratio, 1 / ratio);
    }

    private static double luminance(int colour) {
        return 0.2126 * linear(colour, 16) + 0.7152 * linear(colour, 8) + 0.0722 * linear(colour, 0);
    }

    private static double linear(int colour, int shift) {
        double encoded = channel(colour, shift) / 255.0;
        return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
    }

    private static int channel(int colour, int shift) {
        return (colour >> shift) & 0xff;
    }
}
