package dev.inlay.read.sql.kept;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Many whole numbers that follow each other, as the keys of a page often do, as a range less its few gaps. The database
 * then goes down its index once, and not for each of them.
 */
public record NumberRun(long first, long last, List<Long> gaps) {

    public static final int MANY = 20;

    public static Optional<NumberRun> of(List<Object> numbers) {
        if (numbers.size() < MANY) {
            return Optional.empty();
        }
        long[] sorted = new long[numbers.size()];
        Arrays.setAll(sorted, i -> ((Number) numbers.get(i)).longValue());
        Arrays.sort(sorted);
        long first = sorted[0];
        long last = sorted[sorted.length - 1];
        if (first < 0 || last - first > sorted.length + sorted.length / 4) {
            return Optional.empty();
        }
        List<Long> gaps = new ArrayList<>();
        for (int i = 1; i < sorted.length; i++) {
            for (long gap = sorted[i] - sorted[i - 1] - 1; gap > 0; gap--) {
                gaps.add(sorted[i] - gap);
            }
        }
        return Optional.of(new NumberRun(first, last, gaps));
    }
}
