package dev.inlay.model.value;

import dev.inlay.text.Messages;
import java.math.BigDecimal;
import java.sql.Date;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.springframework.util.Assert;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Strict parsers, for the types whose own are too lenient. {@link ValueType#parse} explains their refusals. */
public final class StrictParsers {

    /** No exponents: 1e999999999 is eleven characters of text and a gigabyte of digits. */
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("[+-]?([0-9]{1,400}(\\.[0-9]{0,400})?|\\.[0-9]{1,400})");

    /** Of 400 or more, either way. */
    private static final Pattern HUGE_EXPONENT = Pattern.compile("[eE][+-]?0*([4-9]\\d\\d|[1-9]\\d{3})");

    private static final Pattern PLAIN_UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private static final LocalDateTime LAST_TIME = LocalDateTime.parse("9999-12-31T23:59:59.999999");

    private StrictParsers() {}

    static UUID uuid(String text) {
        return UUID.fromString(matching(PLAIN_UUID, text));
    }

    static BigDecimal decimal(String text) {
        return new BigDecimal(matching(PLAIN_NUMBER, text));
    }

    /** PostgreSQL writes out every digit that an exponent stands for, and Java would read such a number as infinite. */
    public static void checkJson(String text) {
        Assert.isTrue(!JsonMapper.shared().readTree(text).isMissingNode(), "No JSON");
        try (JsonParser parser = JsonMapper.shared().createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_NUMBER_FLOAT && isBeyondDouble(parser)) {
                    throw new InvalidValueException(Messages.text("value.outOfRange"));
                }
            }
        }
    }

    private static boolean isBeyondDouble(JsonParser number) {
        return Double.isInfinite(number.getDoubleValue())
                || HUGE_EXPONENT.matcher(number.getString()).find();
    }

    static Boolean flag(String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    /** Its calendar has no year 0, and lacks ten days of October 1582. */
    static Date sqlDate(String text) {
        LocalDate day = LocalDate.parse(text);
        Date date = Date.valueOf(day);
        if (!date.toLocalDate().equals(day)) {
            throw ValueType.notStorable(ValueType.Kind.DATE);
        }
        return date;
    }

    static LocalDateTime wallTime(String text) {
        LocalDateTime time = LocalDateTime.parse(text);
        refuseIfLate(time);
        return time;
    }

    static OffsetDateTime moment(String text) {
        OffsetDateTime time = OffsetDateTime.parse(text);
        refuseIfLate(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
        return time;
    }

    /** A database rounds such a time into the year 10000, where MySQL finds nothing and H2 keeps what cannot be parsed. */
    private static void refuseIfLate(LocalDateTime time) {
        if (time.isAfter(LAST_TIME)) {
            throw new InvalidValueException(Messages.text("value.tooLate", LAST_TIME.toString()));
        }
    }

    static Locale locale(String tag) {
        try {
            return new Locale.Builder().setLanguageTag(tag).build();
        } catch (IllformedLocaleException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static Character character(String text) {
        Assert.isTrue(text.length() == 1, "Not one character");
        return text.charAt(0);
    }

    private static String matching(Pattern pattern, String text) {
        Assert.isTrue(pattern.matcher(text).matches(), "Not in the plain form");
        return text;
    }
}
