package dev.inlay.model;

import java.math.BigDecimal;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** Strict parsers, for the types whose own are too lenient. Each refuses with an {@link IllegalArgumentException}. */
final class Texts {

    /** No exponents: 1e999999999 is eleven characters of text and a gigabyte of digits. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("[+-]?([0-9]{1,400}(\\.[0-9]{0,400})?|\\.[0-9]{1,400})");

    private static final Pattern PLAIN_UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Texts() {}

    static UUID uuid(String text) {
        return UUID.fromString(matching(PLAIN_UUID, text));
    }

    static BigDecimal decimal(String text) {
        return new BigDecimal(matching(PLAIN_NUMBER, text));
    }

    static Boolean flag(String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    static Locale locale(String tag) {
        try {
            return new Locale.Builder().setLanguageTag(tag).build();
        } catch (IllformedLocaleException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }

    private static String matching(Pattern pattern, String text) {
        if (!pattern.matcher(text).matches()) {
            throw new IllegalArgumentException();
        }
        return text;
    }
}
