package dev.inlay.transfer.file;

import dev.inlay.text.Messages;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Tells what the cells of one workbook hold. A date is a number like any other there, but for its format. */
final class XlsxCells {

    /** What a spreadsheet keeps of a number. Further digits are the noise of binary fractions. */
    static final MathContext PRECISION = new MathContext(15);

    private static final BigDecimal DAYS_TO_1904 = BigDecimal.valueOf(1462);
    private static final int LARGEST_EXPONENT = 330;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i:general)");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern ERROR = Pattern.compile("#[A-Z/0_]+[!?]|#N/A");

    private final boolean from1904;
    private final boolean exported;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    /** A workbook that Inlay wrote, and no other program has saved since, means every space and microsecond. */
    XlsxCells(boolean from1904, boolean exported) {
        this.from1904 = from1904;
        this.exported = exported;
    }

    Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.blank();
        }
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        boolean formula = cell.getType() == CellType.FORMULA;
        if (cell.getType() == CellType.ERROR || (formula && ERROR.matcher(raw).matches())) {
            return new Cell.Broken(raw, Messages.text("transfer.cell.error"));
        }
        return switch (cell.getValue()) {
            case BigDecimal number -> number(number, cell);
            case Boolean on -> new Cell.Flag(on);
            case String text ->
                Cell.of(exported ? XlsxText.unescape(text) : Spaces.unixLines(Spaces.trim(XlsxText.unescape(text))));
            case null, default ->
                formula && cell.getRawValue() == null
                        ? new Cell.Broken("=" + cell.getFormula(), Messages.text("transfer.cell.uncalculated"))
                        : Cell.blank();
        };
    }

    private Cell number(BigDecimal number, org.dhatim.fastexcel.reader.Cell cell) {
        if (Math.abs((long) number.scale()) > LARGEST_EXPONENT) {
            return new Cell.Broken(number.toString(), Messages.text("transfer.cell.range"));
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        if (isDate(Objects.requireNonNullElse(cell.getDataFormatId(), 0), format)) {
            return date(number).orElseGet(() -> new Cell.Numeric(number));
        }
        // Libraries write whole numbers in full, and spreadsheets with an exponent once they have dropped digits.
        if (number.scale() != 0 && number.precision() - number.scale() > PRECISION.getPrecision()) {
            return new Cell.Broken(number.toString(), Messages.text("transfer.cell.digits-lost"));
        }
        BigDecimal amount =
                number.scale() == 0 ? number : number.round(PRECISION).stripTrailingZeros();
        String text = amount.toPlainString();
        boolean padded = format.length() > text.length() && format.matches("0+") && text.matches("\\d+");
        return new Cell.Numeric(amount, padded ? format.substring(text.length()) + text : text);
    }

    private Optional<Cell> date(BigDecimal serial) {
        ChronoUnit unit = exported ? ChronoUnit.MICROS : ChronoUnit.MILLIS;
        if (serial.compareTo(BigDecimal.ONE) < 0) {
            return Serials.read(serial, unit).map(time -> new Cell.Timed(time.toLocalTime()));
        }
        return Serials.read(from1904 ? serial.add(DAYS_TO_1904) : serial, unit)
                .map(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? Cell.Dated.of(time.toLocalDate())
                        : Cell.Dated.of(time));
    }

    /** The numbered formats from 27 to 36 and from 50 to 58 are East Asian dates, which have no pattern in the file. */
    private boolean isDate(int id, String format) {
        return format.isEmpty()
                ? (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                : dateFormats.computeIfAbsent(
                        format,
                        pattern -> DATE_PARTS
                                .matcher(LITERALS.matcher(pattern).replaceAll(""))
                                .find());
    }
}
