package dev.inlay.text;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers and dates as they are written in the {@linkplain Language#current() language of the thread}. */
public final class Formats {

    private Formats() {}

    public static String number(long number) {
        return number(BigDecimal.valueOf(number));
    }

    /** With all the decimals that the number has. */
    public static String number(BigDecimal number) {
        return String.format(Language.current().locale(), "%,." + Math.max(0, number.scale()) + "f", number);
    }

    public static String date(LocalDate date) {
        return date.toString();
    }

    public static String dateTime(LocalDateTime time) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).format(time);
    }

    public static String month(YearMonth month) {
        return DateTimeFormatter.ofLocalizedPattern("yMMM")
                .withLocale(Language.current().locale())
                .format(month);
    }
}
