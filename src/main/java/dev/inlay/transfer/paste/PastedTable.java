package dev.inlay.transfer.paste;

import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.CellConventions;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileLayout;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.HeadingMatcher;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.transfer.file.SheetLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each pasted column its field: by its heading if the first line has headings, and otherwise by its place. */
final class PastedTable {

    private static final int MOST_NAMED = 5;

    private final Access access;
    private final Inline inline;
    private final FileLevel level;
    private final HeadingMatcher headings;
    private final List<Field> targets;
    private final Optional<SheetLine> header;
    private final List<SheetLine> lines;
    private final List<String> leftOut = new ArrayList<>();

    /** The targets are the table's columns from the focused one on. */
    PastedTable(Access access, Inline inline, List<Field> targets, List<SheetLine> pasted) {
        this.access = access;
        this.inline = inline;
        this.level = new FileLayout(access).of(inline);
        this.headings = HeadingMatcher.ofLevel(level);
        this.targets = targets;
        this.header = pasted.stream().findFirst().filter(first -> pasted.size() > 1 && isHeader(first));
        this.lines = pasted.subList(header.isPresent() ? 1 : 0, pasted.size());
    }

    List<SheetLine> lines() {
        return lines;
    }

    /** The values of each column that the user can fill. A field comes before those whose choices follow it. */
    List<List<FileValue>> columns(CellConventions conventions) {
        List<List<FileValue>> columns = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        for (int i = 0; i < width; i++) {
            int index = i;
            Optional<ColumnSlot> slot =
                    header.map(line -> named(line.cell(index))).orElseGet(() -> placed(index));
            String heading = header.map(line -> line.cell(index).text())
                    .filter(text -> !text.isEmpty())
                    .or(() -> slot.map(ColumnSlot::label))
                    .orElseGet(() -> Messages.text("transfer.column.unnamed", index + 1));
            if (slot.filter(this::takesText)
                    .filter(it -> taken.add(it.field().name()))
                    .isPresent()) {
                columns.add(values(
                        new FileColumn(heading, new HeadingMatcher.Target(level, slot.get()), conventions), index));
            } else if (leftOut.size() <= MOST_NAMED
                    && lines.stream().anyMatch(line -> !line.cell(index).isBlank())) {
                leftOut.add(leftOut.size() < MOST_NAMED ? Excerpt.of(heading) : "…");
            }
        }
        columns.sort(Comparator.comparingInt(
                column -> depth(column.getFirst().slot().field().name())));
        return columns;
    }

    /** What the user should know about how the columns were matched. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        header.ifPresent(line -> remarks.add(Messages.text("paste.headings")));
        if (!leftOut.isEmpty()) {
            remarks.add(Messages.text("paste.leftOut", String.join(", ", leftOut)));
        }
        return remarks;
    }

    private List<FileValue> values(FileColumn column, int index) {
        lines.forEach(line -> column.observe(line.cell(index)));
        return lines.stream()
                .map(line -> new FileValue(column, line.number(), line.cell(index), Optional.empty()))
                .toList();
    }

    /** One cell that is a heading elsewhere may well be a value, as "Author" is for a role. */
    private boolean isHeader(SheetLine first) {
        return named(first.cell(0))
                        .filter(slot -> slot.fills(targets.getFirst().name()))
                        .isPresent()
                || first.cells().stream()
                                .flatMap(cell -> named(cell).stream())
                                .distinct()
                                .count()
                        > 1;
    }

    private Optional<ColumnSlot> named(Cell heading) {
        return headings.match(heading.text()).map(HeadingMatcher.Target::slot);
    }

    private Optional<ColumnSlot> placed(int index) {
        return level.slots().stream()
                .filter(slot -> index < targets.size()
                        && slot.role() == ColumnSlot.Role.VALUE
                        && slot.fills(targets.get(index).name()))
                .findFirst();
    }

    private boolean takesText(ColumnSlot slot) {
        return slot.owned()
                .filter(field -> !field.is(ValueType.Kind.FILE) && !field.is(ValueType.Kind.ANY))
                .filter(field -> slot.writable()
                        || (inline.form().field(field.name()).isPresent()
                                && access.writes(inline.rules(), field, false)))
                .isPresent();
    }

    /** Through how many other fields the choices of a field follow. The limit ends a circle. */
    private int depth(String field) {
        return (int) Stream.iterate(
                        Optional.of(field),
                        Optional::isPresent,
                        name -> name.flatMap(inline.rules()::choices)
                                .map(rule -> rule.ownPath().path()))
                .limit(level.slots().size())
                .count();
    }
}
