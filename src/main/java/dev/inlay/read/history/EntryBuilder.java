package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.history.log.HistoryTable;
import dev.inlay.read.history.log.LoggedSave;
import dev.inlay.read.query.RowTracer;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns logged saves into the entries that one user may see. */
final class EntryBuilder {

    /** The records that are asked for: those of some resources, or just one, and perhaps only where one thing happened to them. */
    record Focus(List<Resource> resources, Optional<Key> key, Optional<Operation> operation) {}

    private final Access access;
    private final RowTracer tracer;
    private final HistoryTable table;
    private final HistoryVisibility visibility;
    private final ShownFields shown;

    EntryBuilder(Access access, Queries queries) {
        this.access = access;
        this.tracer = new RowTracer(queries);
        this.table = new HistoryTable(queries, access.registry());
        this.visibility = new HistoryVisibility(access, tracer, table, new DeletionGuards(queries, access.user()));
        this.shown = new ShownFields(access);
    }

    /** By the ids of their saves. A save that has nothing to show has no entry. */
    Map<String, HistoryEntry> of(List<String> ids, Focus focus) {
        List<LoggedSave> saves = table.saves(ids);
        RowPlacer placer = new RowPlacer(access, tracer, visibility, saves);
        Map<String, List<TouchedRow>> records = focus.resources().stream()
                .flatMap(resource -> placer.records(resource, focus.key()).stream())
                .filter(record -> focus.key().map(record.key()::equals).orElse(true))
                .collect(Collectors.groupingBy(record -> record.save().id()));
        LoggedValueReader values = new LoggedValueReader(visibility, saves);
        Map<String, HistoryEntry> entries = new HashMap<>();
        for (LoggedSave save : saves) {
            entry(save, records.getOrDefault(save.id(), List.of()), values, focus)
                    .ifPresent(entry -> entries.put(save.id(), entry));
        }
        return entries;
    }

    /** A row can belong to several records, as a link entity does. It is told once: under the saved one, if it can be. */
    private Optional<HistoryEntry> entry(
            LoggedSave save, List<TouchedRow> records, LoggedValueReader values, Focus focus) {
        Optional<RowChange> top = Optional.empty();
        List<RowChange> others = new ArrayList<>();
        Set<Long> told = new HashSet<>();
        boolean whole = false;
        for (TouchedRow record : records.stream()
                .sorted(Comparator.comparing((TouchedRow it) -> !isTop(it))
                        .thenComparing(it -> it.own().isEmpty()))
                .toList()) {
            ChangeDescriber describer = new ChangeDescriber(access, shown, values);
            Optional<RowChange> change = describer
                    .describe(record)
                    .filter(it ->
                            focus.operation().map(it.kind().operation()::equals).orElse(true));
            if (change.isEmpty() || (!told.addAll(describer.told()) && (top.isPresent() || !others.isEmpty()))) {
                continue;
            }
            if (top.isEmpty() && isTop(record)) {
                top = change;
                whole = save.deletions()
                        == save.rows().stream()
                                .filter(row -> row.operation() == Operation.DELETE && told.contains(row.id()))
                                .count();
            } else {
                others.add(change.get());
            }
        }
        HistoryEntry.Stamp stamp = top.isPresent() ? save.stamp() : save.stamp().withoutAction();
        return Optional.of(new HistoryEntry(save.id(), stamp, top, List.copyOf(others), whole))
                .filter(entry -> !entry.records().isEmpty());
    }

    private static boolean isTop(TouchedRow record) {
        return record.save().root((Resource) record.source()).equals(Optional.of(record.key()));
    }
}
