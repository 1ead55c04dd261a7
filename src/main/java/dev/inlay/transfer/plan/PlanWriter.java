package dev.inlay.transfer.plan;

import dev.inlay.document.Document;
import dev.inlay.document.DocumentStore;
import dev.inlay.document.GivenValue;
import dev.inlay.document.StoreResult;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.write.Adjustment;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** Hands some plans to the write path as documents, and puts what it refuses back on their rows and columns. */
final class PlanWriter {

    private final List<RowPlan> tops;

    /** A document's path is the index of its plan here, and that of a described reference goes on with the field. */
    private final List<RowPlan> numbered = new ArrayList<>();

    private final List<Problem> failures = new ArrayList<>();

    PlanWriter(List<RowPlan> tops) {
        this.tops = tops;
    }

    StoreResult send(WriteTransaction transaction, Resource resource, Progress progress) {
        StoreResult result = DocumentStore.store(
                transaction, resource, tops.stream().map(this::document).toList(), progress);
        if (result instanceof StoreResult.Refused refused) {
            refused.problems().forEach(this::place);
        }
        return result;
    }

    RowPlan planOf(Adjustment adjustment) {
        return numbered.get(adjustment.row().topIndex().orElseThrow());
    }

    /** The problems that are no row's, such as a lost connection. */
    List<Problem> failures() {
        return failures;
    }

    private Document document(RowPlan plan) {
        RowPath path = RowPath.top(numbered.size());
        numbered.add(plan);
        Map<String, GivenValue> values = new LinkedHashMap<>();
        plan.edits().forEach((name, given) -> values.put(name, placed(given, path)));
        Map<String, Document.Rows> children = new LinkedHashMap<>();
        plan.children().stream()
                .filter(RowPlan::changes)
                .forEach(child -> children.computeIfAbsent(
                                child.place().name(),
                                absent -> new Document.Rows(new ArrayList<>(), Document.Others.STAY, Optional.empty()))
                        .documents()
                        .add(document(child)));
        Optional<String> type = plan.entry()
                .given(ColumnSlot.Role.TYPE)
                .map(given -> plan.source().entity().name());
        return new Document(path, plan.stored().map(RowTree::key), type, values, children, Set.of());
    }

    private static GivenValue placed(GivenValue given, RowPath path) {
        return switch (given) {
            case GivenValue.Plain plain -> plain;
            case GivenValue.Amended amended -> amended;
            case GivenValue.Several several ->
                new GivenValue.Several(
                        several.items().stream().map(item -> placed(item, path)).toList());
            case GivenValue.Described described -> new GivenValue.Described(placed(described.document(), path));
        };
    }

    private static Document placed(Document document, RowPath path) {
        Map<String, GivenValue> values = new LinkedHashMap<>();
        document.values().forEach((name, given) -> values.put(name, placed(given, path)));
        Map<String, Document.Rows> children = new LinkedHashMap<>();
        document.children()
                .forEach((name, rows) -> children.put(
                        name,
                        new Document.Rows(
                                rows.documents().stream()
                                        .map(child -> placed(child, path))
                                        .toList(),
                                rows.others(),
                                rows.matchBy())));
        return new Document(
                path.then(document.path()), document.key(), document.type(), values, children, document.marks());
    }

    private void place(Problem problem) {
        OptionalInt index = problem.row().topIndex();
        if (index.isEmpty()) {
            failures.add(problem);
            return;
        }
        RowPlan plan = numbered.get(index.getAsInt());
        List<RowPath.Step> steps = problem.row().steps();
        String name =
                steps.size() > 1 && steps.get(1) instanceof RowPath.Name(String member) ? member : problem.field();
        String message = steps.size() == 1 || problem.field().isEmpty()
                ? problem.message()
                : "%s: %s".formatted(problem.field(), problem.message());
        FileEntry entry = plan.entry();
        List<FileValue> data = entry.data().stream()
                .filter(datum -> datum.slot()
                        .owned()
                        .filter(field -> field.apiName().equals(name))
                        .isPresent())
                .toList();
        if (data.isEmpty()) {
            ImportReport.Fault fault = entry.fault(heading(entry.level(), name), message);
            if (!plan.faults().contains(fault)) {
                plan.faults().add(fault);
            }
        } else if (data.stream()
                .noneMatch(datum -> plan.faults().stream()
                        .anyMatch(fault -> fault.column().equals(datum.column().heading())))) {
            plan.refuse(
                    data.stream().filter(datum -> !datum.isBlank()).findFirst().orElse(data.getFirst()), message);
        }
    }

    /** What a column that the file lacks would be called. */
    private static String heading(FileLevel level, String name) {
        return Stream.concat(
                        level.slots().stream()
                                .filter(slot -> slot.name().equals(name))
                                .map(level::heading),
                        level.below().stream()
                                .map(FileLevel::source)
                                .filter(source -> source.name().equals(name))
                                .map(RowSource::pluralLabel))
                .findFirst()
                .orElse(name);
    }
}
