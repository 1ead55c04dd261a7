package dev.inlay.transfer.column;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.NumberOrigin;
import dev.inlay.transfer.file.Question;
import dev.inlay.transfer.file.notation.CurrencySigns;
import dev.inlay.transfer.file.notation.DateOrder;
import dev.inlay.transfer.file.notation.DecimalMark;
import dev.inlay.transfer.file.notation.Notation;
import dev.inlay.transfer.file.notation.ValueWords;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.util.function.SingletonSupplier;

/** A column of a file that is matched with a slot. It reads its cells in the notation that they show between them. */
public final class FileColumn {

    /** A cell reads in two ways, and the user has been asked which is right. */
    public static final class UndecidedException extends RuntimeException {
        private UndecidedException() {
            super(null, null, false, false);
        }
    }

    private static final Pattern WITH_ZEROS = Pattern.compile("0\\d[\\d.,]*|\\d+[.,]\\d*0");

    private final String heading;
    private final HeadingMatcher.Target target;
    private final CellConventions conventions;
    private final ZoneId zone;
    private final Set<String> texts = new LinkedHashSet<>();
    private final Supplier<List<DecimalMark>> marks = SingletonSupplier.of(this::narrowMarks)::obtain;
    private final ColumnDates dates = new ColumnDates(this, texts);
    private final LongNumbers longNumbers = new LongNumbers(this);
    private final Set<String> currencies = new LinkedHashSet<>();
    private final Set<String> withZeros = new HashSet<>();
    private boolean exportedPoint;
    private boolean saysYes;
    private boolean saysNo;
    private boolean rounded;

    public FileColumn(String heading, HeadingMatcher.Target target, CellConventions conventions) {
        this.heading = heading;
        this.target = target;
        this.conventions = conventions;
        this.zone = HeadingMatcher.zone(heading).orElse(conventions.zone());
    }

    public String heading() {
        return heading;
    }

    public FileLevel level() {
        return target.level();
    }

    public ColumnSlot slot() {
        return target.slot();
    }

    /** The entity whose rows the column names, if it {@linkplain ColumnSlot#isReference names any}. */
    public EntityModel target() {
        return slot().owned().flatMap(Field::target).orElse(level().source().entity());
    }

    /** Whether its references have to be looked up: to be written, or to tell which row is meant. */
    public boolean counts() {
        return slot().writable()
                || slot().role() == ColumnSlot.Role.ROW
                || level().uniqueKeys().stream().flatMap(List::stream).anyMatch(slot()::fills);
    }

    /** That of the values in its cells. A label or a list has none. */
    Optional<ValueType.Kind> kind() {
        Optional<ValueType> type = switch (slot().role()) {
            case VALUE -> slot().field().type().filter(any -> !slot().isMany());
            case REFERENCE_KEY -> Optional.of(target().key().parts().getFirst().type());
            case REFERENCE_FIELD -> slot().by().flatMap(Field::type);
            default -> Optional.empty();
        };
        return type.map(ValueType::kind);
    }

    FileFormat format() {
        return conventions.format();
    }

    ZoneId zone() {
        return zone;
    }

    /** Takes note of a cell. All are noted before any is read. */
    public void observe(Cell cell) {
        longNumbers.observe(cell);
        if ((slot().isReference() || kind().orElse(ValueType.Kind.TEXT) == ValueType.Kind.TEXT)
                && WITH_ZEROS.matcher(cell.text()).matches()) {
            withZeros.add(cell.text());
        }
        if (cell instanceof Cell.Numeric number && number.origin() == NumberOrigin.ROUNDED_FORMULA) {
            noteRounding();
        }
        if (slot().is(ValueType.Kind.BOOLEAN)) {
            Optional<Boolean> flag = ValueWords.flag(cell.text());
            saysYes |= flag.orElse(false);
            saysNo |= !flag.orElse(true);
        } else if (cell instanceof Cell.Text
                && slot().owned()
                        .flatMap(Field::type)
                        .filter(type -> type.kind().isNumeric() || type.kind().isDated())
                        .isPresent()) {
            texts.add(NumberCells.digits(slot().field(), cell.text()));
        }
    }

    /** Whether a cell has this text, whose zeros a spreadsheet would drop. */
    boolean hasWithZeros(String text) {
        return withZeros.contains(text);
    }

    /** Whether yes is marked and no left blank, as on paper. */
    public boolean onlyMarksYes() {
        return saysYes && !saysNo;
    }

    Optional<BigDecimal> number(String text) {
        Function<DecimalMark, Optional<BigDecimal>> read =
                mark -> mark.read(text).map(BigDecimal::stripTrailingZeros);
        // The untouched cells of an export say nothing of how the one who edited it writes.
        List<DecimalMark> open = exportedPoint && text.contains(",")
                ? Notation.narrow(List.of(DecimalMark.values()), List.of(text))
                : marks.get();
        // Nobody counts 1.234 pieces.
        List<DecimalMark> whole = open.stream()
                .filter(mark -> slot().is(ValueType.Kind.INTEGER)
                        && read.apply(mark)
                                .filter(number -> number.scale() <= 0)
                                .isPresent())
                .toList();
        boolean counted = whole.size() == 1 && told(FileAnswers.DECIMAL).isEmpty();
        return decide(counted ? whole : open, read, FileAnswers.DECIMAL, text, BigDecimal::toPlainString)
                .read(text);
    }

    ColumnDates dates() {
        return dates;
    }

    LongNumbers longNumbers() {
        return longNumbers;
    }

    void noteExportedPoint() {
        exportedPoint = true;
    }

    void note(String text) {
        conventions.remarks().note(text);
    }

    /** The notation in which to read a text. The user is asked only when it makes a difference. */
    <T, N extends Notation<T>> N decide(
            List<N> open, Function<N, Optional<T>> read, String parameter, String text, Function<T, String> spelt) {
        if (open.size() == 1 || open.stream().map(read).distinct().count() == 1) {
            return open.getFirst();
        }
        Optional<N> told = told(parameter)
                .flatMap(code -> open.stream()
                        .filter(notation -> notation.code().equals(code))
                        .findFirst());
        if (!conventions.remarks().has(FileAnswers.about(parameter, heading))) {
            Function<N, String> label = notation ->
                    "%s (%s)".formatted(read.apply(notation).map(spelt).orElse("?"), notation.label());
            List<Question.Option> options = open.stream()
                    .map(notation -> new Question.Option(notation.code(), label.apply(notation)))
                    .toList();
            offer(parameter, text, options, told.map(Notation::code));
        }
        return told.orElseThrow(UndecidedException::new);
    }

    /** The user's answer to what a text means, which holds for the whole column. */
    String choose(String parameter, String text, List<Question.Option> options) {
        return ask(parameter, text, options).orElseThrow(UndecidedException::new);
    }

    /** Like {@link #choose}, but the first option holds until the user says otherwise. */
    String assume(String parameter, String text, List<Question.Option> options) {
        String usual = options.getFirst().value();
        return offer(parameter, text, options, told(parameter).or(() -> Optional.of(usual)))
                .orElse(usual);
    }

    /** Like {@link #choose}, for a caller that can go on without the answer. */
    Optional<String> ask(String parameter, String text, List<Question.Option> options) {
        return offer(parameter, text, options, told(parameter));
    }

    private Optional<String> offer(
            String parameter, String text, List<Question.Option> options, Optional<String> answer) {
        // A file may carry any text for an answer.
        Optional<String> told = answer.filter(
                value -> options.stream().map(Question.Option::value).anyMatch(value::equals));
        String own = FileAnswers.about(parameter, heading);
        if (!conventions.remarks().has(own)) {
            Question question = new Question(own, Messages.text("transfer.ask.notation", text, heading), options);
            conventions.remarks().offer(question, told);
        }
        return told;
    }

    void observeCurrency(String sign) {
        if (currencies.add(sign)) {
            currencies.stream()
                    .filter(earlier -> CurrencySigns.differ(earlier, sign))
                    .findFirst()
                    .ifPresent(earlier -> note(Messages.text("transfer.note.currencies", heading, earlier, sign)));
        }
    }

    void noteRounding() {
        if (!rounded) {
            rounded = true;
            conventions.remarks().note(Messages.text("transfer.note.rounded", heading));
        }
    }

    Optional<String> told(String parameter) {
        return conventions.answers().get(parameter, heading);
    }

    /** The notation of its ambiguous texts, as an answer that reads them alike whatever becomes of the other cells. */
    Map<String, String> notation() {
        return kind().filter(ValueType.Kind::isDated).isPresent()
                ? notation(FileAnswers.DATE_ORDER, List.of(DateOrder.values()), dates.orders())
                : notation(FileAnswers.DECIMAL, List.of(DecimalMark.values()), marks.get());
    }

    private Map<String, String> notation(
            String parameter, List<? extends Notation<?>> rivals, List<? extends Notation<?>> open) {
        List<String> codes = open.stream().map(Notation::code).toList();
        return told(parameter)
                .or(() -> codes.size() == 1 ? Optional.of(codes.getFirst()) : Optional.empty())
                .filter(code -> codes.contains(code) && isAmbiguous(rivals))
                .map(code -> Map.of(FileAnswers.about(parameter, heading), code))
                .orElse(Map.of());
    }

    private boolean isAmbiguous(List<? extends Notation<?>> rivals) {
        return texts.stream()
                .anyMatch(text -> rivals.stream()
                                .flatMap(rival -> rival.read(text).stream())
                                .distinct()
                                .count()
                        > 1);
    }

    /** The notations that its texts leave open. Where the user has answered for this column, no cell outvotes them. */
    <N extends Notation<?>> List<N> narrow(List<N> rivals, String parameter) {
        boolean answered =
                conventions.answers().get(FileAnswers.about(parameter, heading)).isPresent() && isAmbiguous(rivals);
        return answered ? rivals : Notation.narrow(rivals, texts);
    }

    /** JSON has a decimal point of its own, which its strings are taken to share. */
    private List<DecimalMark> narrowMarks() {
        List<DecimalMark> open = narrow(List.of(DecimalMark.values()), FileAnswers.DECIMAL);
        boolean likeJson =
                conventions.format() == FileFormat.JSON && texts.stream().noneMatch(text -> text.contains(","));
        return likeJson && told(FileAnswers.DECIMAL).isEmpty() ? List.of(DecimalMark.POINT) : open;
    }
}
