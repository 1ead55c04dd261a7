package dev.inlay.transfer;

import dev.inlay.Operation;
import dev.inlay.document.json.JsonRowWriter;
import dev.inlay.document.match.ChangeDrafter;
import dev.inlay.model.AttributePath;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.ListScanner;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileLayout;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.HeadingMatcher;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.format.JsonListOutput;
import dev.inlay.transfer.file.format.SheetOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * Rows as a file that an import reads back as no change. JSON has the rows as the API gives them. A sheet has a row for
 * each child, on which the parent is repeated.
 *
 * @param rows none for a template
 */
public record Export(Access access, Resource resource, FileLevel top, Options options, ZoneId zone, Optional<Rows> rows)
        implements Download {

    /**
     * What to put into the file. The key is always there.
     *
     * @param fields by their API names and in their order, or none for all
     * @param inlines picks by name those whose rows come along, with all the rows below them
     * @param labelled whether headings and choices are labels, for people, and not the names that programs know
     */
    public record Options(FileFormat format, List<String> fields, Predicate<String> inlines, boolean labelled) {

        public Options(FileFormat format, List<String> fields, boolean children, boolean labelled) {
            this(format, fields, any -> children, labelled);
        }
    }

    interface Rows {
        void each(Expansion expansion, ListScanner.Sink sink) throws IOException;
    }

    private record Sending(ListScanner.Sink rows, DeferredOutput deferred) implements ListScanner.Sink {
        @Override
        public void accept(RowTree row) throws IOException {
            rows.accept(row);
        }

        @Override
        public void afterBatch() throws IOException {
            deferred.send();
        }
    }

    public Export {
        for (String name : options.fields()) {
            if (top.slots().stream()
                    .noneMatch(slot -> isReadable(slot) && slot.name().equals(name))) {
                throw new InvalidQueryException(
                        Messages.text("transfer.export.no-such-field", StringUtils.truncate(name)));
            }
        }
    }

    @Override
    public FileFormat format() {
        return options.format();
    }

    @Override
    public String name() {
        return resource.name() + "-" + (rows.isPresent() ? LocalDate.now(zone) : "template");
    }

    @Override
    public void write(OutputStream out) throws IOException {
        try (DeferredOutput deferred = new DeferredOutput(out)) {
            write(deferred);
            deferred.send();
        }
    }

    private void write(DeferredOutput deferred) throws IOException {
        OutputStream out = deferred.output();
        Map<String, Expansion> below = new LinkedHashMap<>(
                Expansion.record(access, resource, this::comesAlong).below());
        below.keySet().removeIf(options.inlines().negate());
        Expansion expansion = new Expansion(Set.copyOf(options.fields()), below, ListQuery.ALL);
        Rows all = rows.orElse((any, sink) -> {});
        if (format() == FileFormat.JSON) {
            JsonListOutput list = new JsonListOutput(out);
            all.each(expansion, new Sending(row -> list.write(JsonRowWriter.PLAIN.row(row)), deferred));
            list.finish();
            return;
        }
        Map<FileLevel, List<ColumnSlot>> columns = new LinkedHashMap<>();
        levels(top, expansion).forEach(level -> columns.put(level, slots(level)));
        SheetOutput sheet = SheetOutput.open(format(), out, resource.pluralLabel(), headings(columns));
        FlatRows flat = new FlatRows(columns, new ExportCells(zone, options.labelled()), sheet);
        AtomicBoolean begun = new AtomicBoolean();
        try {
            ListScanner.Sink write = row -> {
                begun.set(true);
                flat.write(top, row);
            };
            all.each(expansion, new Sending(write, deferred));
        } catch (RuntimeException e) {
            // Before the first row nothing has been sent, and the failure can still be the answer.
            if (begun.get()) {
                sheet.abandon();
                deferred.send();
            }
            throw e;
        }
        sheet.finish();
    }

    /** Rows that cannot be transferred on their own cannot be so below another either. */
    private boolean comesAlong(Inline inline) {
        return rows.isPresent()
                ? access.may(Operation.EXPORT, inline)
                : inline.isLinked() || !ChangeDrafter.isOnlyByHand(access, inline);
    }

    private static Stream<FileLevel> levels(FileLevel level, Expansion expansion) {
        return Stream.concat(
                Stream.of(level),
                level.below().stream()
                        .flatMap(child -> Stream.ofNullable(
                                        expansion.below().get(child.source().name()))
                                .flatMap(below -> levels(child, below))));
    }

    private List<ColumnSlot> slots(FileLevel level) {
        List<String> chosen = level.source() instanceof Resource ? options.fields() : List.of();
        Stream<ColumnSlot> identifying = level.slots().stream().filter(slot -> switch (slot.role()) {
            case KEY -> level.id().isEmpty() && rows.isPresent();
            case TYPE -> true;
            default -> level.isId(slot) && (rows.isPresent() || slot.writable());
        });
        List<ColumnSlot> values = level.slots().stream()
                .filter(slot ->
                        slot.role() == ColumnSlot.Role.VALUE && !level.isId(slot) && !slot.is(ValueType.Kind.FILE))
                .filter(slot -> rows.isPresent() ? isReadable(slot) : slot.writable())
                .filter(slot -> chosen.isEmpty() || chosen.contains(slot.name()))
                .sorted(Comparator.comparingInt(slot -> chosen.indexOf(slot.name())))
                .toList();
        // Labels need not be unique, so a file that is meant to be complete has the keys beside them.
        boolean withKeys = rows.isPresent() && (options.fields().isEmpty() || !options.labelled());
        List<ColumnSlot> slots = new ArrayList<>(identifying.toList());
        for (ColumnSlot value : values) {
            slots.add(value);
            level.slots().stream()
                    .filter(slot -> withKeys && slot.role() == ColumnSlot.Role.REFERENCE_KEY)
                    .filter(slot -> slot.fills(value.field().name()))
                    .forEach(slots::add);
            level.slots().stream()
                    .filter(slot ->
                            slot.role() == ColumnSlot.Role.CURRENCY && slot.by().equals(value.owned()))
                    .filter(slot -> rows.isPresent() && !hasCurrency(level.source(), value.field()))
                    .forEach(slots::add);
        }
        return slots;
    }

    /** Whether the file has an amount's currency among the fields of its row, or of a row above that. */
    private boolean hasCurrency(RowSource source, Field amount) {
        AttributePath path = access.currency(source.rules(), amount).orElse(null);
        RowSource holder = source;
        while (path != null && !path.isDirect() && holder instanceof Inline inline && inline.isToParent(path.first())) {
            holder = inline.parent();
            path = new AttributePath(path.steps().subList(1, path.steps().size()), path.last());
        }
        List<String> chosen = holder instanceof Resource ? options.fields() : List.of();
        Optional<AttributePath> wanted = Optional.ofNullable(path);
        return path == null
                || holder.fieldsAndColumns()
                        .anyMatch(field ->
                                field.path().equals(wanted) && (chosen.isEmpty() || chosen.contains(field.apiName())));
    }

    private static boolean isReadable(ColumnSlot slot) {
        return slot.role() == ColumnSlot.Role.VALUE && !slot.isSecret();
    }

    /** A label that would be read back as another column's gives way to the name. */
    private List<SheetOutput.Heading> headings(Map<FileLevel, List<ColumnSlot>> columns) {
        HeadingMatcher known = HeadingMatcher.ofSheet(top);
        List<SheetOutput.Heading> headings = new ArrayList<>();
        columns.forEach((level, slots) -> slots.forEach(slot -> {
            String name = level.name(slot);
            String label = slot.owned()
                    .filter(field -> slot.role() == ColumnSlot.Role.VALUE)
                    .map(field -> level.heading(new FileLayout(access).measuredLabel(field)))
                    .orElse(level.heading(slot));
            boolean clear = known.match(label).map(HeadingMatcher.Target::name).equals(Optional.of(name));
            String text = options.labelled() && clear ? label : name;
            boolean zoned = format() == FileFormat.XLSX && slot.is(ValueType.Kind.INSTANT);
            headings.add(new SheetOutput.Heading(
                    zoned ? HeadingMatcher.zoned(text, zone) : text,
                    ExportCells.pattern(
                            slot, slot.owned().flatMap(access.registry().measures()::shared))));
        }));
        return headings;
    }
}
