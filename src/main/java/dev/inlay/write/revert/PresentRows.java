package dev.inlay.write.revert;

import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.RowChange;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record and the rows of its inlines as they are now, to compare with what a save left. */
final class PresentRows {

    /** For a caller that does not want the database asked. */
    static final PresentRows UNKNOWN = new PresentRows();

    private record Place(RowSource source, Key key) {}

    private final Map<Place, Row> rows = new HashMap<>();
    private final Map<Place, List<Row>> families = new HashMap<>();
    private final Map<Place, String> rowsBelow = new HashMap<>();
    private final Map<Place, Map<String, Value>> replacedSince = new HashMap<>();

    private PresentRows() {}

    static PresentRows of(Reader reader, Access access, String save, RowChange record) {
        PresentRows present = new PresentRows();
        if (record.presence() == RowChange.Presence.LIVE) {
            Resource resource =
                    access.registry().resource(record.source().entity()).orElseThrow();
            // First, so that whatever changes while the rows are read is found by the write.
            present.digestRowsBelow(reader, access, record);
            Expansion needed = record.kind() == RowChange.Kind.ADDED
                    ? Expansion.record(access, resource)
                    : touched(access, record);
            reader.records()
                    .of(access.user(), resource, List.of(record.key()), needed, Integer.MAX_VALUE)
                    .forEach(present::collect);
            Consumer<HistoryEntry> note = later -> later.records().forEach(present::noteReplaced);
            reader.history().after(access.user(), resource, record.key(), save, note);
        }
        return present;
    }

    /** Empty if it is not known. */
    Optional<Row> row(RowChange row) {
        return Optional.ofNullable(rows.get(new Place(row.source(), row.key())));
    }

    /** Empty if they are not known. */
    Optional<List<Row>> rows(Inline inline, Key parent) {
        return Optional.ofNullable(families.get(new Place(inline, parent)));
    }

    /** The values that the save left in a row: those that it has now, but for the ones that later saves replaced. */
    Map<String, Value> valuesLeft(RowChange row) {
        Map<String, Value> values = new HashMap<>(row(row).map(Row::values).orElse(Map.of()));
        replacedSince.getOrDefault(new Place(row.source(), row.key()), Map.of()).forEach(values::replace);
        return values;
    }

    /** For a row that the save added, a digest of the rows below it now. */
    Optional<String> rowsBelow(RowChange row) {
        return Optional.ofNullable(rowsBelow.get(new Place(row.source(), row.key())));
    }

    private void digestRowsBelow(Reader reader, Access access, RowChange record) {
        added(record).collect(Collectors.groupingBy(RowChange::source)).forEach((source, added) -> {
            List<Row> bare = added.stream()
                    .map(row -> new Row(row.key(), source.entity(), row.label(), Map.of()))
                    .toList();
            reader.selections()
                    .rowsBelow(access.user(), source, bare, Integer.MAX_VALUE)
                    .forEach((key, digest) -> rowsBelow.put(new Place(source, key), digest));
        });
    }

    private static Stream<RowChange> added(RowChange row) {
        return row.kind() == RowChange.Kind.ADDED
                ? Stream.of(row)
                : row.children().flatMap(PresentRows::added);
    }

    /** Later saves come newest first, so the value that stays is the one that the earliest of them found. */
    private void noteReplaced(RowChange later) {
        Place place = new Place(later.source(), later.key());
        if (later.kind() == RowChange.Kind.CHANGED && rows.containsKey(place)) {
            later.fields().stream()
                    .filter(change -> change.differs() && !change.secret())
                    .forEach(change -> replacedSince
                            .computeIfAbsent(place, absent -> new HashMap<>())
                            .put(change.field().name(), change.before()));
        }
        later.children().forEach(this::noteReplaced);
    }

    private static Expansion touched(Access access, RowChange record) {
        Map<String, Expansion> below = new HashMap<>();
        record.inlines().forEach(it -> below.put(it.inline().name(), Expansion.record(access, it.inline())));
        return new Expansion(Set.of(), below, ListQuery.ALL);
    }

    private void collect(RowTree tree) {
        rows.put(new Place(tree.source(), tree.row().key()), tree.row());
        tree.lists()
                .forEach((name, below) -> tree.source().form().inline(name).ifPresent(inline -> {
                    families.put(
                            new Place(inline, tree.row().key()),
                            below.stream().map(RowTree::row).toList());
                    below.forEach(this::collect);
                }));
    }
}
