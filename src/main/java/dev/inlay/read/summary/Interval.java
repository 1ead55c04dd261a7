package dev.inlay.read.summary;

import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.stream.Stream;

/** One year, month or day of the calendar. */
public record Interval(Unit unit, LocalDate first) {

    public enum Unit {
        YEAR(Period.ofYears(1), TemporalAdjusters.firstDayOfYear()),
        MONTH(Period.ofMonths(1), TemporalAdjusters.firstDayOfMonth()),
        DAY(Period.ofDays(1), day -> day);

        private final Period length;

        @SuppressWarnings("ImmutableEnumChecker") // An adjuster is a pure function.
        private final TemporalAdjuster start;

        Unit(Period length, TemporalAdjuster start) {
            this.length = length;
            this.start = start;
        }
    }

    /** The interval that a day falls in. */
    public Interval {
        first = first.with(unit.start);
    }

    public LocalDate last() {
        return plus(1).first.minusDays(1);
    }

    /** What tells it from its neighbours, such as "2026", "Mar" or "31". */
    public String shortName() {
        return switch (unit) {
            case YEAR -> Integer.toString(first.getYear());
            case MONTH -> first.getMonth().getDisplayName(TextStyle.SHORT_STANDALONE, Messages.locale());
            case DAY -> Integer.toString(first.getDayOfMonth());
        };
    }

    public Interval plus(int intervals) {
        return new Interval(unit, first.plus(unit.length.multipliedBy(intervals)));
    }

    /** This interval and those after it, up to the one that a day falls in. */
    public List<Interval> through(LocalDate day) {
        return Stream.iterate(this, interval -> !interval.first.isAfter(day), interval -> interval.plus(1))
                .toList();
    }

    /** The query for the rows whose field falls in this interval, in place of any other filter on that field. */
    public ListQuery narrow(ListQuery query, Field field) {
        return query.withFilter(field.apiName(), ListQuery.Operator.IS, List.of())
                .withFilter(field.apiName(), ListQuery.Operator.AT_LEAST, List.of(first.toString()))
                .withFilter(field.apiName(), ListQuery.Operator.AT_MOST, List.of(last().toString()));
    }
}
