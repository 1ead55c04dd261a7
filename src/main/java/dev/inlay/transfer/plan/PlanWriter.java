package dev.inlay.transfer.plan;

import dev.inlay.document.Document;
import dev.inlay.document.DocumentStore;
import dev.inlay.document.StoreResult;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Hands some plans to the write path as documents, and puts what it refuses back on their rows and columns. */
final class PlanWriter {

    private final List<RowPlan> tops;
    private final SingletonSupplier<Map<RowPath, RowPlan>> byPath;
    private final List<Problem> failures = new ArrayList<>();

    PlanWriter(List<RowPlan> tops) {
        this.tops = tops;
        this.byPath = SingletonSupplier.of(
                () -> tops.stream().flatMap(RowPlan::tree).collect(Collectors.toMap(RowPlan::path, plan -> plan)));
    }

    StoreResult send(WriteTransaction transaction, Resource resource, Progress progress) {
        StoreResult result = DocumentStore.storeImported(
                transaction, resource, tops.stream().map(this::document).toList(), progress);
        if (result instanceof StoreResult.Refused refused) {
            refused.problems()
                    .forEach(problem -> planAt(problem.row())
                            .ifPresentOrElse(plan -> place(plan, problem), () -> failures.add(problem)));
        }
        return result;
    }

    /** The plan that a path leads to. That of a list, or of a row that a reference describes, goes on with a name. */
    Optional<RowPlan> planAt(RowPath path) {
        return Optional.ofNullable(byPath.obtain()
                .get(new RowPath(path.steps().stream()
                        .takeWhile(RowPath.Index.class::isInstance)
                        .toList())));
    }

    /** The problems that are no row's, such as a lost connection. */
    List<Problem> failures() {
        return failures;
    }

    private Document document(RowPlan plan) {
        Map<String, Document.Rows> children = new LinkedHashMap<>();
        for (RowPlan child : plan.children()) {
            if (child.changes()) {
                children.computeIfAbsent(
                                child.place().name(),
                                absent -> new Document.Rows(new ArrayList<>(), Document.Others.STAY, Optional.empty()))
                        .documents()
                        .add(document(child));
            }
        }
        Optional<String> type = plan.subtype().map(subtype -> subtype.entity().name());
        return new Document(plan.path(), plan.stored().map(RowTree::key), type, plan.edits(), children, Set.of());
    }

    private void place(RowPlan plan, Problem problem) {
        List<RowPath.Step> steps = problem.row().steps();
        List<RowPath.Step> further = steps.subList(plan.path().steps().size(), steps.size());
        String name = !further.isEmpty() && further.getFirst() instanceof RowPath.Name(String member)
                ? member
                : problem.field();
        String message = further.isEmpty() || problem.field().isEmpty()
                ? problem.message()
                : "%s: %s".formatted(problem.field(), problem.message());
        FileEntry entry = plan.entry();
        List<FileValue> data = entry.data().stream()
                .filter(datum -> datum.slot().owned().map(Field::apiName).equals(Optional.of(name)))
                .toList();
        if (data.isEmpty()) {
            plan.refuse(entry.fault(heading(entry.level(), name), message));
        } else if (data.stream()
                .noneMatch(datum -> plan.faults().stream()
                        .anyMatch(fault -> fault.column().equals(datum.column().heading())))) {
            plan.refuse(
                    data.stream().filter(datum -> !datum.isBlank()).findFirst().orElse(data.getFirst()), message);
        }
    }

    /** What a column that the file lacks would be called. */
    private static String heading(FileLevel level, String name) {
        Stream<String> own =
                level.slots().stream().filter(slot -> slot.name().equals(name)).map(level::heading);
        Stream<String> lists = level.below().stream()
                .map(FileLevel::source)
                .filter(source -> source.name().equals(name))
                .map(RowSource::pluralLabel);
        return Stream.concat(own, lists).findFirst().orElse(name);
    }
}
