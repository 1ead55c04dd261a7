package dev.inlay.transfer.plan;

import dev.inlay.document.match.LookupKeys;
import dev.inlay.document.match.RowClues;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.FileValueReader;
import dev.inlay.transfer.column.ReferenceReader;
import dev.inlay.transfer.column.ResavedCells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells the matcher which rows the entries of a file mean. A key that no row has is only where the entry came from, and
 * every unique key counts. Mistakes are noted on the plans.
 *
 * @param created the rows that this import has made, whose new keys may by chance be those that the file gives others
 * @param matched gets each family once its rows are matched
 */
record EntryClues(ReferenceReader references, Set<Key> created, List<Family<RowPlan>> matched)
        implements RowClues<RowPlan> {

    @Override
    public List<Family<RowPlan>> families(List<RowPlan> parents) {
        List<Family<RowPlan>> families = new ArrayList<>();
        for (RowPlan parent : parents) {
            parent.chooseType();
            Map<Inline, List<RowPlan>> children = new LinkedHashMap<>();
            for (FileEntry entry : parent.entry().children()) {
                RowSource declared = entry.level().source();
                Optional<Inline> inline = parent.source().form().inline(declared.name());
                if (inline.isPresent()) {
                    children.computeIfAbsent(inline.get(), absent -> new ArrayList<>())
                            .add(parent.addChild(entry, inline.get()));
                } else {
                    String message = Messages.text(
                            "transfer.fault.not-of-type", parent.source().label());
                    parent.refuse(entry.fault(declared.pluralLabel(), message));
                }
            }
            children.forEach(
                    (inline, rows) -> families.add(new Family<>(inline, parent, rows, true, new ArrayList<>())));
        }
        return families;
    }

    @Override
    public boolean mentions(RowPlan row, String field) {
        return !row.entry().of(field).isEmpty();
    }

    @Override
    public List<List<Map<String, Value>>> siblingProbes(List<RowPlan> rows) {
        references.prepare(rows.stream()
                .flatMap(plan -> plan.entry().data().stream())
                .filter(datum -> datum.column().counts()));
        return rows.stream().map(this::probes).toList();
    }

    @Override
    public List<List<Map<String, Value>>> searchProbes(RowSource place, List<RowPlan> rows) {
        return siblingProbes(rows);
    }

    /** A child with the values of a stored one is that one, so that importing a file twice does not double them. */
    @Override
    public Optional<Predicate<RowTree>> likeness(RowPlan child) {
        if (child.entry().key().isPresent() && !child.place().entity().isElement()) {
            return Optional.empty();
        }
        return child.entry().data().stream()
                .filter(datum -> !datum.isBlank()
                        && datum.slot().writable()
                        && !datum.slot().isSecret())
                .map(this::isHeld)
                .reduce(Predicate::and);
    }

    private Predicate<RowTree> isHeld(FileValue datum) {
        Optional<Value> value = value(List.of(datum));
        String field = datum.slot().field().name();
        return row -> value.filter(read ->
                                FileValueReader.isSame(datum, read, row.row().value(field)))
                        .isPresent()
                || FileValueReader.repeats(datum, row);
    }

    @Override
    public Map<RowPlan, Key> choose(RowSource place, Map<RowPlan, List<Row>> found) {
        Map<RowPlan, Key> keys = new LinkedHashMap<>();
        found.forEach((plan, fitting) -> {
            List<Value.Link> rows = Stream.concat(
                            named(plan).stream(), fitting.stream().map(Row::link))
                    .distinct()
                    .toList();
            if (rows.size() > 1) {
                plan.refuse(Messages.text(
                        "transfer.fault.two-rows",
                        rows.get(0).label(),
                        rows.get(1).label()));
            }
            if (!fitting.isEmpty()) {
                plan.entry()
                        .key()
                        .filter(key -> key.slot().writable())
                        .ifPresent(key -> ResavedCells.askAboutKey(
                                key, fitting.getFirst().key().text()));
            }
            rows.stream().findFirst().ifPresent(row -> keys.put(plan, row.key()));
        });
        return keys;
    }

    @Override
    public boolean accepts(RowPlan plan, Key found, boolean links) {
        return plan.place() instanceof Inline || !created.contains(found);
    }

    @Override
    public void checkTops(List<RowPlan> tops) {
        refuseRepeats(tops);
    }

    /** Below a new parent any key is just where the row came from. Elsewhere it may be that of another parent's child. */
    @Override
    public void check(Family<RowPlan> family) {
        Inline inline = family.inline();
        boolean keysMatter = (inline.isLinked() || family.parent().stored().isPresent())
                && !inline.entity().isElement();
        for (RowPlan child : family.rows()) {
            child.entry()
                    .key()
                    .filter(datum -> keysMatter && child.stored().isEmpty() && !assignsKey(child))
                    .ifPresent(datum -> child.refuse(
                            datum, Messages.text("transfer.fault.no-such-child", Messages.inSentence(inline.label()))));
        }
        refuseRepeats(family.rows());
        matched.add(family);
    }

    private static boolean assignsKey(RowPlan plan) {
        return plan.place().entity().keyAttributes().stream()
                .flatMap(part -> plan.entry().of(part.name()).stream())
                .anyMatch(datum -> datum.slot().writable());
    }

    private void refuseRepeats(List<RowPlan> siblings) {
        Map<Object, RowPlan> first = new HashMap<>();
        for (RowPlan plan : siblings) {
            Stream<?> identities = plan.stored().isPresent()
                    ? plan.key().stream()
                    : Stream.concat(plan.unknownKey().stream(), probes(plan).stream());
            List<RowPlan> earlier = identities
                    .map(identity -> first.putIfAbsent(identity, plan))
                    .filter(Objects::nonNull)
                    .toList();
            if (!earlier.isEmpty()) {
                String kind = Messages.inSentence(plan.source().label());
                plan.refuseAsRepeat(Messages.text(
                        "transfer.fault.repeated", earlier.getFirst().entry().row(), kind));
            }
        }
    }

    private Optional<Value.Link> named(RowPlan plan) {
        try {
            return plan.entry().given(ColumnSlot.Role.ROW).map(datum -> references.one(List.of(datum), Map.of()));
        } catch (ReferenceReader.UnresolvedException e) {
            plan.refuse(e.datum(), String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** The unique keys that an entry gives in full. One whose own key is new is a new row, whatever else it has, unless a spreadsheet has shortened that key. */
    private List<Map<String, Value>> probes(RowPlan plan) {
        FileEntry entry = plan.entry();
        if (entry.key().filter(datum -> datum.slot().writable()).isPresent()) {
            FileValue key = entry.key().get();
            return plan.place() instanceof Inline
                    ? List.of()
                    : ResavedCells.longerKeys(key).stream()
                            .map(text ->
                                    Map.<String, Value>of(key.slot().field().name(), new Value.Text(text)))
                            .toList();
        }
        return uniqueValues(entry);
    }

    List<Map<String, Value>> uniqueValues(FileEntry entry) {
        return LookupKeys.inFull(
                entry.level().uniqueKeys(),
                name -> value(entry.of(name).stream()
                        .filter(datum -> !datum.isBlank() && !entry.level().identifies(datum.slot()))
                        .toList()));
    }

    /** What does not read is left for the planning to report. */
    private Optional<Value> value(List<FileValue> data) {
        try {
            return data.stream()
                    .findFirst()
                    .filter(first -> !first.slot().field().isMany())
                    .map(first ->
                            first.slot().isReference() ? references.one(data, Map.of()) : FileValueReader.read(first));
        } catch (InvalidValueException | ReferenceReader.UnresolvedException | FileColumn.UndecidedException e) {
            return Optional.empty();
        }
    }
}
