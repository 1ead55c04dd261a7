package dev.inlay.ui.home;

import dev.inlay.text.Formats;
import dev.inlay.text.Language;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.List;
import java.util.stream.Stream;

/** The range of a chart's amounts, which always includes zero, with marks a step apart. */
record Scale(BigDecimal low, BigDecimal high, BigDecimal step) {

    private static final BigDecimal STEPS = BigDecimal.valueOf(4);
    private static final BigDecimal THOUSAND = BigDecimal.valueOf(1000);

    /** Just wide enough for the amounts. */
    static Scale exact(List<BigDecimal> amounts) {
        BigDecimal low = amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::min);
        BigDecimal high = amounts.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
        return low.compareTo(high) == 0
                ? new Scale(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ONE)
                : new Scale(low, high, high.subtract(low));
    }

    /** Widened to a few round steps, which are no finer than the amounts: there is no mark for half an order. */
    static Scale rounded(List<BigDecimal> amounts) {
        Scale exact = exact(amounts);
        BigDecimal finest = amounts.stream().map(BigDecimal::ulp).reduce(BigDecimal.ONE, BigDecimal::min);
        BigDecimal least = exact.step.divide(STEPS).max(finest);
        int magnitude = least.precision() - least.scale() - 1;
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(magnitude))
                .filter(round -> round.compareTo(least) >= 0)
                .findFirst()
                .orElseThrow();
        return new Scale(
                exact.low.divide(step, 0, RoundingMode.FLOOR).multiply(step),
                exact.high.divide(step, 0, RoundingMode.CEILING).multiply(step),
                step);
    }

    static String label(BigDecimal mark) {
        if (mark.abs().compareTo(THOUSAND) < 0) {
            return Formats.number(mark.stripTrailingZeros());
        }
        NumberFormat compact =
                NumberFormat.getCompactNumberInstance(Language.current().locale(), NumberFormat.Style.SHORT);
        compact.setMaximumFractionDigits(1);
        compact.setGroupingUsed(true);
        // A BigDecimal would be rounded to its own scale after the division.
        return compact.format(mark.doubleValue());
    }

    List<BigDecimal> marks() {
        return Stream.iterate(low, mark -> mark.compareTo(high) <= 0, step::add).toList();
    }

    double percent(BigDecimal amount) {
        return 100 * amount.subtract(low).doubleValue() / high.subtract(low).doubleValue();
    }
}
