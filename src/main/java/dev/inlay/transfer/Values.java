package dev.inlay.transfer;

import dev.inlay.document.JsonValues;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.Value;
import dev.inlay.model.ValueType;
import dev.inlay.model.ValueType.Kind;
import dev.inlay.read.RowTree;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.DateOrder;
import dev.inlay.transfer.file.DecimalMark;
import dev.inlay.transfer.file.Format;
import dev.inlay.transfer.file.Notation;
import dev.inlay.transfer.file.Serials;
import dev.inlay.transfer.file.Spaces;
import dev.inlay.transfer.file.Words;
import dev.inlay.transfer.file.Written;
import dev.inlay.transfer.file.XlsxText;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the plain values of a file, and tells whether one is what is stored, allowing for what a sheet cannot hold. */
final class Values {

    /** How a spreadsheet writes a long code to CSV once it has taken it for a number. */
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,14})?E\\+(1[1-9]|[2-9]\\d)");

    private Values() {}

    /**
     * The value for a field that is no reference.
     *
     * @throws InvalidValueException if the datum is none
     */
    static Value read(Datum datum) {
        Field field = datum.slot().field();
        ValueType type = field.type().orElseThrow();
        Kind kind = type.kind();
        Cell cell = usable(datum.cell());
        if (datum.json()
                .filter(json -> json.isContainer() || kind == Kind.JSON || (kind == Kind.TEXT && !json.isBoolean()))
                .isPresent()) {
            return checked(JsonValues.read(field, datum.json().get()));
        }
        if (cell.isBlank()) {
            boolean no = kind == Kind.BOOLEAN
                    && field.isRequired()
                    && datum.json().isEmpty()
                    && datum.column().onlyMarksYes();
            return no ? new Value.Flag(false) : Value.empty();
        }
        String text = cell.text();
        if (kind != Kind.DECIMAL
                && datum.column().format() == Format.CSV
                && ROUNDED.matcher(text).matches()) {
            throw new InvalidValueException(Messages.text("transfer.cell.digits-lost"));
        }
        if (XlsxText.wasCut(text)) {
            throw new InvalidValueException(Messages.text("transfer.cell.cut"));
        }
        String canonical = switch (kind) {
            case INTEGER, DECIMAL -> number(datum).toPlainString();
            case BOOLEAN ->
                Words.flag(text)
                        .orElseThrow(() -> new InvalidValueException(Messages.text("transfer.cell.flag")))
                        .toString();
            case CHOICE -> choice(type, text);
            case DATE -> date(written(datum)).toString();
            case TIME -> time(cell).toString();
            case DATE_TIME -> written(datum).time().toString();
            case INSTANT -> instant(written(datum), datum.column().zone()).toString();
            default -> text;
        };
        return kind.isComparable() && !field.rule().isSecret()
                ? type.read(type.parse(canonical))
                : new Value.Text(canonical);
    }

    /** A cell that is blank, or has a value. */
    static Cell usable(Cell cell) {
        if (cell instanceof Cell.Broken broken) {
            throw new InvalidValueException(broken.reason());
        }
        return cell;
    }

    /** Whether a datum says what an export of the stored row would. No notation needs deciding for that. */
    static boolean repeats(Datum datum, RowTree stored) {
        Slot slot = datum.slot();
        if (datum.json().isPresent()
                && slot.role() == Slot.Role.VALUE
                && !datum.column().level().isId(slot)) {
            return repeatsJson(
                    slot.field(), datum, stored.row().value(slot.field().name()));
        }
        if (slot.role() == Slot.Role.REFERENCE_FIELD) {
            return false;
        }
        String exported = new Cells(datum.column().zone(), false)
                .of(slot, stored, datum.column().level())
                .text();
        String given = datum.cell().text();
        return exported.equals(given)
                || Stream.of(exported, Spaces.trim(exported), XlsxText.fit(exported))
                        .anyMatch(kept -> Spaces.unixLines(kept).equals(Spaces.unixLines(given)));
    }

    /** Whether a value that was read is the stored one, but for the fractions of a second that spreadsheets drop. */
    static boolean isSame(Datum datum, Value read, Value stored) {
        if (read.equals(stored) || datum.json().isPresent()) {
            return read.equals(stored);
        }
        ZoneId zone = datum.column().zone();
        if (read instanceof Value.Moment a && stored instanceof Value.Moment b) {
            return written(datum).offset().isPresent()
                    ? isRounded(
                            LocalDateTime.ofInstant(a.instant(), ZoneOffset.UTC),
                            LocalDateTime.ofInstant(b.instant(), ZoneOffset.UTC))
                    : isRounded(LocalDateTime.ofInstant(a.instant(), zone), LocalDateTime.ofInstant(b.instant(), zone));
        }
        if (read instanceof Value.TimeOfDay a && stored instanceof Value.TimeOfDay b) {
            return isRounded(LocalDate.EPOCH.atTime(a.time()), LocalDate.EPOCH.atTime(b.time()));
        }
        return read instanceof Value.WallTime a
                && stored instanceof Value.WallTime b
                && isRounded(a.dateTime(), b.dateTime());
    }

    private static boolean isRounded(LocalDateTime read, LocalDateTime stored) {
        ChronoUnit kept = Stream.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS)
                .filter(unit -> read.truncatedTo(unit).equals(read))
                .findFirst()
                .orElse(ChronoUnit.MICROS);
        return Duration.between(read, stored).abs().compareTo(kept.getDuration()) < 0;
    }

    private static boolean repeatsJson(Field field, Datum datum, Value stored) {
        var json = datum.json().orElseThrow();
        if (stored instanceof Value.Many many) {
            return (json.isArray() || json.isNull())
                    && json.valueStream()
                            .map(item -> JsonEntries.cell(item).text())
                            .collect(Collectors.toSet())
                            .equals(many.items().stream()
                                    .map(item -> JsonEntries.cell(JsonValues.write(field, item))
                                            .text())
                                    .collect(Collectors.toSet()));
        }
        var exported = JsonValues.write(field, stored);
        return stored instanceof Value.Binary
                ? !json.has("base64") && !json.isNull()
                : exported.isNull() == json.isNull()
                        && JsonEntries.cell(exported).text().equals(datum.cell().text());
    }

    private static Value checked(Value value) {
        if (value instanceof Value.Malformed malformed) {
            throw new InvalidValueException(malformed.reason());
        }
        return value;
    }

    private static BigDecimal number(Datum datum) {
        return datum.cell() instanceof Cell.Numeric number
                ? number.amount()
                : datum.column()
                        .number(datum.cell().text())
                        .orElseThrow(
                                () -> unreadable(datum, DecimalMark.values(), Messages.text("transfer.cell.number")));
    }

    private static Written written(Datum datum) {
        return datum.cell() instanceof Cell.Dated date
                ? new Written(date.time(), Optional.empty())
                : datum.column()
                        .date(datum.cell().text())
                        .orElseThrow(() -> unreadable(datum, DateOrder.values(), Messages.text("transfer.cell.date")));
    }

    private static InvalidValueException unreadable(Datum datum, Notation<?>[] notations, String otherwise) {
        boolean odd = Arrays.stream(notations)
                .anyMatch(notation -> notation.read(datum.cell().text()).isPresent());
        return new InvalidValueException(odd ? Messages.text("transfer.cell.other-notation") : otherwise);
    }

    private static LocalDate date(Written written) {
        if (!written.time().toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new InvalidValueException(Messages.text("transfer.cell.time-in-date"));
        }
        return written.time().toLocalDate();
    }

    private static LocalTime time(Cell cell) {
        Optional<LocalTime> time =
                cell instanceof Cell.Numeric day && day.amount().compareTo(BigDecimal.ONE) < 0
                        ? Serials.read(day.amount(), ChronoUnit.SECONDS).map(LocalDateTime::toLocalTime)
                        : DateOrder.time(cell.text());
        return time.orElseThrow(() -> new InvalidValueException(Messages.text("transfer.cell.time")));
    }

    private static OffsetDateTime instant(Written written, ZoneId zone) {
        return written.time()
                .atOffset(written.offset()
                        .or(() -> zone.getRules().getValidOffsets(written.time()).stream()
                                .findFirst())
                        .orElseThrow(() ->
                                new InvalidValueException(Messages.text("transfer.cell.skipped-time", zone.getId()))));
    }

    private static String choice(ValueType type, String text) {
        if (type.choices().contains(text)) {
            return text;
        }
        String words = Words.fold(text);
        List<String> fitting = type.choiceValues().stream()
                .filter(choice -> Words.fold(choice.text()).equals(words)
                        || Words.fold(choice.label()).equals(words))
                .map(Value::text)
                .toList();
        if (fitting.size() != 1) {
            throw new InvalidValueException(Messages.text(
                    "transfer.cell.choice",
                    type.choiceValues().stream().map(Value.Choice::label).collect(Collectors.joining(", "))));
        }
        return fitting.getFirst();
    }
}
