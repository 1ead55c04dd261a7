package dev.inlay.transfer.file;

/** The start of a text from a file, which may be of any length, for a message that quotes it. */
public final class Excerpt {

    private static final int LONGEST = 160;

    private Excerpt() {}

    public static String of(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "…";
    }
}
