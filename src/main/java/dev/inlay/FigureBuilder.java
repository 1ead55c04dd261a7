package dev.inlay;

import dev.inlay.declaration.DeclaredFigure;
import dev.inlay.declaration.DeclaredFigure.Bound;
import dev.inlay.declaration.DeclaredFigure.Step;
import dev.inlay.declaration.PropertyName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * One figure of the dashboard. With no options it is the number of rows; with a {@code by…} it is a chart.
 *
 * {@snippet :
 * Admin.of(Order.class)
 *         .figure("Open orders", orders -> orders.where(Order::getStatus, DRAFT, CONFIRMED))
 *         .figure("Sales", orders -> orders.sum(Order::getTotal).byMonth(Order::getDate, 12))
 * }
 *
 * <p>It is narrowed by the list's own filters, so that its links show exactly the rows that it counts. For any
 * {@link Scope}, declare a named filter and use {@link #filter}. {@link Admin#attribute} names what has no getter, such as a {@code count} or a {@code sum}.
 *
 * @param <T> the entity
 */
public final class FigureBuilder<T> {

    private final List<PropertyName> sums = new ArrayList<>();
    private final List<DeclaredFigure.Filter> filters = new ArrayList<>();
    private final List<String> named = new ArrayList<>();
    private final List<DeclaredFigure.Axis> axes = new ArrayList<>();

    FigureBuilder() {}

    /** Adds up a number in place of counting the rows. */
    public FigureBuilder<T> sum(TypedPropertyPath<T, ? extends Number> number) {
        sums.add(PropertyName.of(number));
        return this;
    }

    /** Only the rows of a {@linkplain AdminBuilder#filter named filter}, by its label. */
    public FigureBuilder<T> filter(String label) {
        named.add(label);
        return this;
    }

    /** Only the rows that have one of these values. For a reference, give keys. */
    public FigureBuilder<T> where(TypedPropertyPath<T, ?> property, Object... values) {
        return with(new DeclaredFigure.Fixed(PropertyName.of(property), Bound.IS, Arrays.asList(values)));
    }

    /** Only the rows that have a value of the user's. A user for whom it is null does not get the figure. */
    public FigureBuilder<T> whereUser(TypedPropertyPath<T, ?> property, Function<User, @Nullable Object> value) {
        return with(new DeclaredFigure.OfUser(PropertyName.of(property), value));
    }

    /** Only the rows with this number, date or time, or a larger or later one. */
    public FigureBuilder<T> atLeast(TypedPropertyPath<T, ?> property, Object value) {
        return with(new DeclaredFigure.Fixed(PropertyName.of(property), Bound.AT_LEAST, List.of(value)));
    }

    /** Only the rows with this number, date or time, or a smaller or earlier one. */
    public FigureBuilder<T> atMost(TypedPropertyPath<T, ?> property, Object value) {
        return with(new DeclaredFigure.Fixed(PropertyName.of(property), Bound.AT_MOST, List.of(value)));
    }

    /** Only the rows on or after a day, which is worked out from the user's today: {@code today -> today.minusDays(6)}. */
    public FigureBuilder<T> since(TypedPropertyPath<T, ?> date, UnaryOperator<LocalDate> day) {
        return with(new DeclaredFigure.Relative(PropertyName.of(date), Bound.AT_LEAST, day));
    }

    /** Like {@link #since}, for the rows on or before a day. */
    public FigureBuilder<T> until(TypedPropertyPath<T, ?> date, UnaryOperator<LocalDate> day) {
        return with(new DeclaredFigure.Relative(PropertyName.of(date), Bound.AT_MOST, day));
    }

    /** A bar for each value of a choice, a text, a reference or the like: the largest ones, and at most this many. */
    public FigureBuilder<T> by(TypedPropertyPath<T, ?> property, int bars) {
        return along(property, Step.VALUE, bars);
    }

    /** A bar for each of some days. They end with the latest one, up to today, that has any rows. */
    public FigureBuilder<T> byDay(TypedPropertyPath<T, ?> date, int days) {
        return along(date, Step.DAY, days);
    }

    /** Like {@link #byDay}, for months. */
    public FigureBuilder<T> byMonth(TypedPropertyPath<T, ?> date, int months) {
        return along(date, Step.MONTH, months);
    }

    /** Like {@link #byDay}, for years. */
    public FigureBuilder<T> byYear(TypedPropertyPath<T, ?> date, int years) {
        return along(date, Step.YEAR, years);
    }

    DeclaredFigure build(String label) {
        return new DeclaredFigure(
                label, List.copyOf(sums), List.copyOf(filters), List.copyOf(named), List.copyOf(axes));
    }

    private FigureBuilder<T> with(DeclaredFigure.Filter filter) {
        filters.add(filter);
        return this;
    }

    private FigureBuilder<T> along(TypedPropertyPath<T, ?> property, Step step, int bars) {
        axes.add(new DeclaredFigure.Axis(PropertyName.of(property), step, bars));
        return this;
    }
}
