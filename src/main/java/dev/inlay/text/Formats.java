package dev.inlay.text;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** Numbers and dates as they are shown in the {@linkplain Language#current() language of the thread}. */
public final class Formats {

    private Formats() {}

    public static String number(long number) {
        return number(BigDecimal.valueOf(number));
    }

    /** With all the decimals that the number has. */
    public static String number(BigDecimal number) {
        return NumberNotation.of(Language.current()).grouped(number);
    }

    public static String date(LocalDate date) {
        return DateNotation.of(Language.current()).write(date);
    }

    /** With seconds and their fractions, if there are any. */
    public static String time(LocalTime time) {
        return TimeNotation.of(Language.current()).write(time);
    }

    /** To the minute. */
    public static String dateTime(LocalDateTime time) {
        return date(time.toLocalDate()) + " " + time(time.toLocalTime().truncatedTo(ChronoUnit.MINUTES));
    }

    public static String month(YearMonth month) {
        return DateTimeFormatter.ofLocalizedPattern("yMMM")
                .withLocale(Messages.locale())
                .format(month);
    }
}
