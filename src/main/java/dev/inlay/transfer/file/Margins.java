package dev.inlay.transfer.file;

import dev.inlay.text.Messages;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the table within a sheet: below any titles, and above any totals. */
record Margins(Predicate<String> isHeading, Answers answers, FileLimits limits, Remarks remarks) {

    static final int DEEPEST_HEADING = 30;

    private static final String SKIP = "skip";
    private static final String KEEP = "keep";

    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(grand )?(totals?|sum|summe|gesamt(summe|betrag)?|insgesamt|ergebnis|totale|totaal|totaux|suma|somme)"
                    + "( \\(?\\d.*)?\\s*:?");

    /** How many headings are known in the line that has the most. */
    long recognised(List<Line> lines) {
        return lines.stream()
                .limit(DEEPEST_HEADING)
                .mapToLong(this::recognised)
                .max()
                .orElse(0);
    }

    /** The line with the most known headings, or else the first of the widest. A title may be a known word too. */
    Optional<Line> headings(List<Line> lines) {
        boolean anyKnown = recognised(lines) > 0;
        return lines.stream()
                .limit(DEEPEST_HEADING)
                .max(Comparator.<Line>comparingLong(this::recognised)
                        .thenComparingLong(line -> anyKnown && recognised(line) == 0
                                ? 0
                                : line.filled().count()));
    }

    Content.Table trim(Format format, List<Line> lines) {
        Line headings =
                headings(lines).orElseThrow(() -> new UnreadableException(Messages.text("transfer.file.empty")));
        int above = lines.indexOf(headings);
        if (above > 0) {
            remarks.note(Messages.text("transfer.note.titles", headings.number()));
        }
        List<Line> data = new ArrayList<>(lines.subList(above + 1, lines.size()));
        // Reports repeat their headings on each page.
        if (headings.width() > 1 && data.removeIf(line -> line.cells().equals(headings.cells()))) {
            remarks.note(Messages.text("transfer.note.repeated-headings"));
        }
        if (headings.width() > 1) {
            dropFoot(data);
        }
        limits.checkRows(data.size());
        return new Content.Table(format, headings, List.copyOf(data), remarks);
    }

    private long recognised(Line line) {
        return line.filled().map(Cell::text).distinct().filter(isHeading).count();
    }

    /** A total that adds up is surely no data. One that only looks like a total may be a customer called "Total". */
    private void dropFoot(List<Line> data) {
        int end = data.size();
        while (end > 1 && end > data.size() - 3 && isFootnote(data, end - 1)) {
            end--;
        }
        boolean named = end > 1 && isNamedTotal(data.get(end - 1));
        boolean addsUp = end > 1 && addsUp(data.get(end - 1), data.subList(0, end - 1), named);
        List<Line> foot = data.subList(named || addsUp ? end - 1 : end, data.size());
        if (foot.isEmpty()) {
            return;
        }
        Line first = foot.getFirst();
        Question question = new Question(
                Answers.LAST_ROW,
                Messages.text(
                        "transfer.ask.last-row",
                        first.number(),
                        Excerpt.of(first.filled().findFirst().orElseThrow().text())),
                List.of(
                        new Question.Option(SKIP, Messages.text("transfer.ask.last-row.skip")),
                        new Question.Option(KEEP, Messages.text("transfer.ask.last-row.keep"))));
        Optional<String> answer = answers.get(Answers.LAST_ROW)
                .filter(Set.of(SKIP, KEEP)::contains)
                .or(() -> Optional.of(SKIP).filter(skip -> addsUp));
        answer.ifPresentOrElse(value -> remarks.settle(question, value), () -> remarks.ask(question));
        if (!answer.equals(Optional.of(KEEP))) {
            answer.ifPresent(skip -> remarks.note(Messages.text("transfer.note.totals", first.number())));
            foot.clear();
        }
    }

    /** One cell of text, set apart from fuller rows by an empty one or by the totals. */
    private static boolean isFootnote(List<Line> data, int index) {
        Line line = data.get(index);
        Line before = data.get(index - 1);
        return line.width() == 1
                && line.cell(0).text().contains(" ")
                && !isNamedTotal(line)
                && data.getFirst().filled().count() > 2
                && (line.number() > before.number() + 1 || isNamedTotal(before));
    }

    private static boolean isNamedTotal(Line line) {
        List<Cell> words = line.filled().filter(cell -> amounts(cell).isEmpty()).toList();
        return words.size() == 1 && TOTAL.matcher(words.getFirst().text()).matches();
    }

    /** Whether a line has the sum of a column. With no word to say so, it must have sums only, and lack the rest. */
    private static boolean addsUp(Line last, List<Line> above, boolean named) {
        List<Integer> numeric = IntStream.range(0, last.width())
                .filter(i -> !amounts(last.cell(i)).isEmpty())
                .boxed()
                .toList();
        Predicate<Integer> isSum = column -> Arrays.stream(DecimalMark.values()).anyMatch(mark -> {
            Function<Line, BigDecimal> amount =
                    line -> mark.read(line.cell(column)).orElse(BigDecimal.ZERO);
            BigDecimal total = amount.apply(last);
            BigDecimal sum = above.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
            return total.signum() != 0
                    && sum.setScale(Math.max(0, total.scale()), RoundingMode.HALF_UP)
                                    .compareTo(total)
                            == 0;
        });
        if (named) {
            // An export has a key before the name, and so the word for a total must come first.
            boolean leads = numeric.isEmpty()
                    || last.filled()
                            .findFirst()
                            .filter(cell -> amounts(cell).isEmpty())
                            .isPresent();
            return leads
                    && (numeric.isEmpty()
                            ? above.stream().allMatch(line -> line.filled().count() > 1)
                            : numeric.stream().anyMatch(isSum));
        }
        return above.size() > 1
                && numeric.size() == last.filled().count()
                && above.stream().allMatch(line -> !line.cell(0).isBlank())
                && last.cell(0).isBlank()
                && numeric.stream().allMatch(isSum);
    }

    private static List<BigDecimal> amounts(Cell cell) {
        return Arrays.stream(DecimalMark.values())
                .flatMap(mark -> mark.read(cell).stream())
                .toList();
    }
}
