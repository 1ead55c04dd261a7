package dev.inlay.read.sql.kept;

import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Predicates.Plan;
import dev.inlay.read.sql.Projection;
import dev.inlay.read.sql.kept.WeighedColumns.Form;
import dev.inlay.read.sql.kept.WeighedColumns.Layout;
import dev.inlay.registry.access.Condition;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Fetches the rows of a {@link Template} once the heap has room for them. A driver reads a whole result before it shows any of
 * it, so the first statement leaves out long texts and stops after a few thousand rows. For an ordinary reading that is all
 * there is. Otherwise it tells how much to reserve, and the statement is sent again in full.
 */
public final class WeighedFetch<R> {

    /** The driver's copy of a row or a value, its place in a tuple, and the objects that it becomes. */
    private static final int ROW = 300;

    private static final int VALUE = 60;

    /** The driver's copy, and a string of up to twice that size. */
    private static final int TEXT_BYTE = 3;

    /** About how many bytes of long texts the first statement may fetch. Its rows may come to a small batch. */
    private static final int UNASKED = 2 << 20;

    private static final int SHORT = Projection.SHORT_TEXT;

    /** For a condition that names no keys. */
    private static final int USUAL_ROWS = 100;

    private final Statements statements;
    private final Template<R> template;
    private final Arguments arguments;
    private final Condition where;
    private final Prepared<Layout<R>> inFull;
    private final int columns;
    private final Map<Integer, Integer> longTexts;
    private final long rowBytes;
    private long held;

    public <T extends Record & Template<R>> WeighedFetch(
            Statements statements, T template, Arguments ofTemplate, Condition where) {
        this.statements = statements;
        this.template = template;
        this.arguments = ofTemplate;
        this.where = where;
        this.inFull = statements.prepare(new WeighedColumns<>(template, Form.FULL, 0), ofTemplate, where, Plan.PER_ROW);
        this.columns = inFull.reader().columns();
        this.longTexts = inFull.reader().longTexts();
        this.rowBytes = ROW + (long) VALUE * columns;
    }

    public R reader() {
        return inFull.reader().reader();
    }

    /** For a condition that only few rows can meet, or that names their keys. */
    public List<Tuple> few() {
        if (inFull.reader().hasConvertedText()) {
            return weighedAhead(Integer.MAX_VALUE - 1);
        }
        OptionalInt named = keysNamed(where);
        int paid = named.orElse(0);
        hold(paid * rowBytes);
        List<Tuple> tuples = first(named.orElse(USUAL_ROWS), Integer.MAX_VALUE);
        hold(Math.max(0, tuples.size() - paid) * rowBytes);
        return whole(tuples);
    }

    /** Throws {@link TooManyRowsException} beyond the most rows. */
    public List<Tuple> many(int most) {
        if (inFull.reader().hasConvertedText()) {
            return weighedAhead(most);
        }
        int unasked = (int) Math.min(most, BatchSize.SMALL / (rowBytes + (long) TEXT_BYTE * SHORT * longTexts.size()));
        List<Tuple> tuples = first(unasked, unasked + 1);
        if (tuples.size() <= unasked) {
            hold(tuples.size() * rowBytes);
            return whole(tuples);
        }
        if (unasked == most) {
            throw new TooManyRowsException();
        }
        return weighedAhead(most);
    }

    /** What a reading fetches is its result, and stays. A write lets go of it, so there it only has to fit. */
    public void hold(long bytes) {
        if (statements.areForReading()) {
            HeapReservation.take(bytes);
        } else {
            held += bytes;
            HeapReservation.check(held);
        }
    }

    /** Has the database count the rows and the bytes of their long texts, and then fetches them whole. */
    private List<Tuple> weighedAhead(int most) {
        Tuple total = as(Form.TOTALS, 0).run().getFirst();
        long rows = total.get(0, Long.class);
        if (rows <= most) {
            hold(rows * rowBytes + TEXT_BYTE * sum(total, 1, 1 + longTexts.size()));
            List<Tuple> tuples = inFull.run(most + 1);
            if (tuples.size() <= most) {
                hold(characters(tuples, false));
                return tuples;
            }
        }
        throw new TooManyRowsException();
    }

    private List<Tuple> first(int rows, int limit) {
        long longest = Math.max(SHORT, Long.highestOneBit(UNASKED / Math.max(1L, (long) rows * longTexts.size())));
        boolean allFit = longTexts.values().stream().allMatch(capacity -> capacity <= longest);
        return (allFit ? inFull : as(Form.GUARDED, longest)).run(limit);
    }

    private Prepared<Layout<R>> as(Form form, long longest) {
        return statements.prepare(new WeighedColumns<>(template, form, longest), arguments, where, Plan.PER_ROW);
    }

    private List<Tuple> whole(List<Tuple> tuples) {
        int width = tuples.isEmpty() ? 0 : tuples.getFirst().toArray().length;
        long leftOut = 0;
        for (Tuple tuple : tuples) {
            leftOut += sum(tuple, columns, width);
        }
        hold(TEXT_BYTE * leftOut + characters(tuples, false) + characters(tuples, true));
        return leftOut == 0 ? tuples : inFull.run();
    }

    /** The bytes of the texts that have been fetched, judged by some of the rows where all would take long. */
    private long characters(List<Tuple> tuples, boolean ofLongColumns) {
        int step = ofLongColumns ? 1 : 1 + tuples.size() / 16;
        long characters = 0;
        for (int position = 0; position < columns; position++) {
            if (longTexts.containsKey(position) == ofLongColumns) {
                for (int row = 0; row < tuples.size(); row += step) {
                    characters += tuples.get(row).get(position) instanceof String text ? text.length() : 0;
                }
            }
        }
        return TEXT_BYTE * characters * step;
    }

    private static long sum(Tuple tuple, int from, int to) {
        long sum = 0;
        for (int position = from; position < to; position++) {
            sum += tuple.get(position) instanceof Number size ? size.longValue() : 0;
        }
        return sum;
    }

    private static OptionalInt keysNamed(Condition where) {
        return switch (where) {
            case Condition.KeyIn named -> OptionalInt.of(named.keys().size());
            case Condition.AllOf all ->
                all.conditions().stream()
                        .flatMapToInt(part -> keysNamed(part).stream())
                        .min();
            default -> OptionalInt.empty();
        };
    }
}
