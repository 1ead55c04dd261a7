package dev.inlay.text;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoField;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a region writes the time of day: by a clock of 24 hours, or of twice twelve. */
public record TimeNotation(boolean twelveHours) {

    private static final Pattern TIME = Pattern.compile(
            "(?i)(?<hour>\\d\\d?)(?:[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
                    + "\\h*(?:(?<half>[ap])\\.?(?:m\\.?)?)?");

    public static TimeNotation of(Language language) {
        String pattern = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                null, FormatStyle.SHORT, IsoChronology.INSTANCE, language.locale());
        return new TimeNotation(pattern.replaceAll("'[^']*'", "").matches(".*[hK].*"));
    }

    /** With seconds and their fractions, if there are any. */
    public String write(LocalTime time) {
        if (!twelveHours) {
            return time.toString();
        }
        return time.get(ChronoField.CLOCK_HOUR_OF_AMPM)
                + time.toString().substring("hh".length())
                + (time.isBefore(LocalTime.NOON) ? " AM" : " PM");
    }

    /** Reads both clocks. Where that of twelve hours is usual, 2:30 could be either, and only 02:30 is taken for the night. */
    public Optional<LocalTime> read(String typed) {
        Matcher time = TIME.matcher(typed.strip());
        return time.matches() && isClear(time) ? time(time) : Optional.empty();
    }

    private boolean isClear(Matcher time) {
        return time.group("half") == null
                ? time.group("minute") != null
                        && !(twelveHours && time.group("hour").length() == 1)
                : Integer.parseInt(time.group("hour")) > 0;
    }

    /** The time in a match that has the groups hour, minute, second, fraction and half, if there is such a time. */
    public static Optional<LocalTime> time(Matcher time) {
        int hour = Integer.parseInt(time.group("hour"));
        String half = time.group("half");
        if (half != null && hour > 12) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalTime.of(
                    half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
                    Integer.parseInt(digits(time, "minute")),
                    Integer.parseInt(digits(time, "second")),
                    Integer.parseInt((digits(time, "fraction") + "00000000").substring(0, 9))));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static String digits(Matcher time, String part) {
        return Objects.requireNonNullElse(time.group(part), "0");
    }
}
