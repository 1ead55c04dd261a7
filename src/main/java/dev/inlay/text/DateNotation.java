package dev.inlay.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a region writes dates in digits. The year always has four, so that no century has to be guessed. */
public record DateNotation(Order order, char separator) {

    private static final DateNotation ISO = new DateNotation(Order.YEAR_FIRST, '-');

    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST
    }

    public static DateNotation of(Language language) {
        String pattern = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                        FormatStyle.SHORT, null, IsoChronology.INSTANCE, language.locale())
                .replaceAll("'[^']*'|[^dMy./-]", "");
        Order order = pattern.startsWith("d")
                ? Order.DAY_FIRST
                : pattern.startsWith("M") ? Order.MONTH_FIRST : Order.YEAR_FIRST;
        String separators = pattern.replaceAll("[dMy]", "");
        return separators.isEmpty() ? ISO : new DateNotation(order, separators.charAt(0));
    }

    /** Three stand-ins for the parts of a date, in their order and with their separators. */
    public String arrange(String day, String month, String year) {
        return arrange(day, month, year, String.valueOf(separator));
    }

    public String write(LocalDate date) {
        return DateTimeFormatter.ofPattern(arrange("dd", "MM", "uuuu"), Locale.ROOT)
                .format(date);
    }

    /** Reads ISO dates too, which cannot be mistaken for any other. */
    public Optional<LocalDate> read(String typed) {
        return readOwn(typed).or(() -> ISO.readOwn(typed));
    }

    private Optional<LocalDate> readOwn(String typed) {
        String between = Pattern.quote(String.valueOf(separator)) + " ?";
        Matcher date = Pattern.compile(arrange("(?<day>\\d\\d?)", "(?<month>\\d\\d?)", "(?<year>\\d{4})", between))
                .matcher(typed.strip());
        if (!date.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.of(
                    Integer.parseInt(date.group("year")),
                    Integer.parseInt(date.group("month")),
                    Integer.parseInt(date.group("day"))));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private String arrange(String day, String month, String year, String between) {
        return switch (order) {
            case DAY_FIRST -> String.join(between, day, month, year);
            case MONTH_FIRST -> String.join(between, month, day, year);
            case YEAR_FIRST -> String.join(between, year, month, day);
        };
    }
}
