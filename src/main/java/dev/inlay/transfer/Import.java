package dev.inlay.transfer;

import dev.inlay.User;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport.State;
import dev.inlay.transfer.column.ColumnMatcher;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.file.FileContent;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.transfer.plan.ImportPass;
import dev.inlay.transfer.plan.RefusedRowFinder;
import dev.inlay.transfer.plan.RowPlan;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.Writer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One file on its way into one resource. It can be previewed, and then run; each time it looks at the rows anew. */
public record Import(
        Writer writer,
        User user,
        Resource resource,
        FileContent content,
        ColumnMatcher columns,
        List<FileEntry> entries,
        int hash) {

    /** Each round finds what went wrong between rows that are far apart in the file, which is rare. */
    private static final int MOST_ROUNDS = 10;

    /** The number of top rows, up to which progress counts. */
    public int size() {
        return entries.size();
    }

    /** Does all that {@link #run} does, and takes it back. */
    public ImportReport preview(Progress progress) {
        return new Attempt(progress, report -> false, State.READY, RepeatGuard.none()).report();
    }

    /** Stores all rows, or none if any is refused. */
    public ImportReport run(Progress progress, RepeatGuard<ImportReport> guard) {
        return new Attempt(progress, report -> true, State.READY, guard).report();
    }

    /** Like {@link #run}, provided that it still comes to what a preview showed. */
    public ImportReport confirm(ImportReport preview, Progress progress) {
        return new Attempt(progress, preview::foretold, State.OUTDATED, RepeatGuard.none()).report();
    }

    /** The rows that a report refuses, as they were in the file and with their reasons, ready to be mended. */
    public Download refused(ImportReport report) {
        return new RefusedRows(resource, content, entries, report);
    }

    private final class Attempt {
        private final Progress progress;
        private final Predicate<ImportReport> commits;
        private final State otherwise;
        private final RepeatGuard<ImportReport> guard;
        private final Map<FileEntry, ImportReport.Row> rows = new HashMap<>();
        private final Set<String> notes = new LinkedHashSet<>();
        private final Set<Problem> failures = new LinkedHashSet<>();
        private final RefusedRowFinder refusedRows = new RefusedRowFinder(writer, user, resource);
        private List<RowPlan> untried = List.of();
        private List<RowPlan> unreadable = List.of();
        private boolean committing;

        Attempt(Progress progress, Predicate<ImportReport> commits, State otherwise, RepeatGuard<ImportReport> guard) {
            this.guard = guard;
            this.progress = progress;
            this.commits = commits;
            this.otherwise = otherwise;
        }

        ImportReport report() {
            if (!content.remarks().questions().isEmpty()) {
                return report(State.ASKING);
            }
            if (columns.all().stream().allMatch(column -> column.field().isEmpty())
                    && !columns.all().isEmpty()) {
                fail(Messages.text("transfer.failure.no-columns"));
                return report(State.REFUSED);
            }
            State end = pass();
            if (end == State.READY || end == State.REFUSED) {
                refusedRows.elaborate(unreadable);
                unreadable.forEach(plan -> rows.put(plan.entry(), ImportReport.Row.of(plan, Optional.empty())));
            }
            for (int round = 0; end == State.REFUSED && failures.isEmpty(); round++) {
                if (!refusedRows.judge(untried, progress)) {
                    return report(State.CANCELLED);
                }
                untried.forEach(plan -> rows.put(plan.entry(), ImportReport.Row.of(plan, Optional.empty())));
                failures.addAll(refusedRows.failures());
                if (refusedRows.gaveUp() || round == MOST_ROUNDS) {
                    fail(Messages.text("transfer.failure.more"));
                } else if (failures.isEmpty()) {
                    end = pass();
                }
            }
            if (end != State.READY) {
                return report(end);
            }
            return report(!isSound() ? State.REFUSED : committing ? State.IMPORTED : otherwise);
        }

        /** Tries the entries that are not refused so far. Only the first pass can be committed, as any other follows a refusal. */
        private State pass() {
            List<FileEntry> open =
                    entries.stream().filter(entry -> !isRefused(entry)).toList();
            boolean first = rows.isEmpty();
            return writer.transact(
                    user,
                    transaction -> {
                        if (first) {
                            if (!guard.isFirst(transaction)) {
                                return State.CANCELLED;
                            }
                            transaction.waitForSameContent(resource, hash);
                        }
                        ImportPass pass = new ImportPass(transaction, resource, content.remarks());
                        State end = run(pass, open);
                        // A record that lacks some of its rows cannot be judged.
                        if (first && end == State.READY && pass.plans().stream().noneMatch(RowPlan::isRefused)) {
                            pass.saveOwners();
                        }
                        collect(pass, end, first);
                        committing = first && end == State.READY && isSound() && commits.test(report(otherwise));
                        if (committing) {
                            guard.stored(transaction, report(State.IMPORTED));
                        }
                        return end;
                    },
                    end -> committing,
                    problem -> {
                        failures.add(problem);
                        return State.REFUSED;
                    });
        }

        /** MySQL refuses to look for a text that its column could not hold. */
        private State run(ImportPass pass, List<FileEntry> open) {
            try {
                return pass.run(open, progress);
            } catch (RuntimeException e) {
                throw InvalidQueryException.orElse(e);
            }
        }

        private void collect(ImportPass pass, State end, boolean first) {
            failures.addAll(pass.failures());
            if (first) {
                notes.addAll(pass.notes());
                unreadable = pass.plans().stream()
                        .filter(plan -> plan.isUnreadable() && !plan.waits())
                        .toList();
            }
            // A row that waited for others has not been judged if the pass stopped before its turn.
            List<RowPlan> judged = pass.plans().stream()
                    .filter(plan -> end == State.READY || !plan.waits())
                    .toList();
            judged.forEach(plan -> rows.put(plan.entry(), ImportReport.Row.of(plan, pass.saved(plan.entry()))));
            untried = judged.stream()
                    .filter(plan -> plan.changes()
                            && !plan.isRefused()
                            && pass.saved(plan.entry()).isEmpty()
                            && !pass.hadWaited(plan))
                    .toList();
        }

        private void fail(String message) {
            failures.add(Problem.general(Problem.Kind.INVALID, message));
        }

        private boolean isRefused(FileEntry entry) {
            ImportReport.Row row = rows.get(entry);
            return row != null && row.fate() == ImportReport.Fate.REFUSED;
        }

        private boolean isSound() {
            return failures.isEmpty() && entries.stream().noneMatch(this::isRefused);
        }

        private ImportReport report(State state) {
            FileRemarks remarks = content.remarks();
            boolean judged = state != State.ASKING && state != State.CANCELLED;
            Stream<String> told = Stream.concat(remarks.notes().stream(), judged ? notes.stream() : Stream.empty());
            Stream<ImportReport.Row> all = entries.stream().map(rows::get).filter(Objects::nonNull);
            return new ImportReport(
                    state,
                    content.format(),
                    columns.all(),
                    remarks.questions(),
                    remarks.settings(),
                    told.toList(),
                    List.copyOf(failures),
                    judged ? all.toList() : List.of());
        }
    }
}
