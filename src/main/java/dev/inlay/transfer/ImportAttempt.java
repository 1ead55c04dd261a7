package dev.inlay.transfer;

import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport.Fate;
import dev.inlay.transfer.ImportReport.State;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.transfer.plan.ImportPass;
import dev.inlay.transfer.plan.RefusedRowFinder;
import dev.inlay.transfer.plan.RowPlan;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.WriteTransaction;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One preview or import of a file. Nothing is written until a rehearsal has passed, since a rollback gives no key back. */
final class ImportAttempt {

    enum Goal {
        PREVIEW,
        ALL_ROWS,
        VALID_ROWS
    }

    /** Each round leaves out what only the write could refuse in the one before. */
    private static final int MOST_ROUNDS = 10;

    /** The rehearsal counts as one of so many parts of an import's progress. */
    private static final int PARTS = 4;

    private final Import file;
    private final Goal goal;
    private final Optional<ImportReport> shown;
    private final RepeatGuard<ImportReport> guard;
    private final Progress progress;
    private final RefusedRowFinder finder;
    private final Map<FileEntry, ImportReport.Row> rows = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Problem> failures = new LinkedHashSet<>();
    private List<RowPlan> untried = List.of();
    private List<RowPlan> refusedByWrite = List.of();
    private boolean codeLeftOut;
    private boolean keysSpent;

    ImportAttempt(
            Import file, Goal goal, Optional<ImportReport> shown, RepeatGuard<ImportReport> guard, Progress progress) {
        this.file = file;
        this.goal = goal;
        this.shown = shown;
        this.guard = guard;
        this.progress = progress;
        this.finder = new RefusedRowFinder(file.writer(), file.user(), file.resource());
    }

    ImportReport report() {
        if (!file.content().remarks().questions().isEmpty()) {
            return report(State.ASKING);
        }
        List<ImportReport.Column> columns = file.columns().all();
        if (!columns.isEmpty()
                && columns.stream().allMatch(column -> column.field().isEmpty())) {
            fail(Messages.text("transfer.failure.no-columns"));
            return report(State.REFUSED);
        }
        shown.ifPresent(this::keepRefusals);
        for (int round = 1; ; round++) {
            State end = file.writer().transact(file.user(), this::pass, state -> state == State.IMPORTED, problem -> {
                failures.add(problem);
                return State.REFUSED;
            });
            if (end != State.REFUSED || goal == Goal.PREVIEW || !failures.isEmpty()) {
                return report(end);
            }
            if (!search()) {
                return report(State.CANCELLED);
            }
            if (goal == Goal.ALL_ROWS || refusedByWrite.isEmpty() || !failures.isEmpty()) {
                return report(State.REFUSED);
            }
            if (round == MOST_ROUNDS) {
                notes.add(Messages.text("transfer.failure.more"));
                return report(State.REFUSED);
            }
        }
    }

    private void keepRefusals(ImportReport preview) {
        Map<Integer, ImportReport.Row> refused =
                preview.rows(Fate.REFUSED).stream().collect(Collectors.toMap(ImportReport.Row::number, row -> row));
        file.entries()
                .forEach(entry -> Optional.ofNullable(refused.get(entry.row())).ifPresent(row -> rows.put(entry, row)));
    }

    private State pass(WriteTransaction transaction) {
        try {
            if (goal != Goal.PREVIEW) {
                if (!guard.isFirst(transaction)) {
                    return State.CANCELLED;
                }
                transaction.waitForSameContent(file.resource(), file.hash());
            }
            Set<FileEntry> leftOut =
                    file.entries().stream().filter(this::isRefused).collect(Collectors.toSet());
            ImportPass pass =
                    new ImportPass(transaction, file.resource(), file.content().remarks(), leftOut);
            State end = rehearse(pass);
            return end == State.READY && goal != Goal.PREVIEW ? store(transaction, pass) : end;
        } catch (RuntimeException e) {
            // MySQL refuses to look for a text that its column could not hold.
            throw InvalidQueryException.orElse(e);
        }
    }

    private State rehearse(ImportPass pass) {
        State end =
                pass.rehearse(file.entries(), goal == Goal.PREVIEW ? progress : done -> progress.reached(done / PARTS));
        collect(pass);
        codeLeftOut = pass.leftCodeOut();
        refusedByWrite = List.of();
        untried = codeLeftOut ? open(pass).toList() : List.of();
        if (end != State.READY) {
            return end;
        }
        long refused = file.entries().stream().filter(this::isRefused).count();
        if (refused > 0 && (goal != Goal.VALID_ROWS || refused == file.size())) {
            return State.REFUSED;
        }
        return shown.filter(preview -> !preview.foretold(report(State.READY))).isPresent()
                ? State.OUTDATED
                : State.READY;
    }

    private State store(WriteTransaction transaction, ImportPass pass) {
        State end = pass.store(done -> progress.reached(done + (file.size() - done) / PARTS));
        // A record that lacks some of its rows cannot be judged.
        if (end == State.READY && newlyRefused(pass, end).isEmpty()) {
            pass.saveOwners();
        }
        refusedByWrite = newlyRefused(pass, end);
        if (end == State.READY && refusedByWrite.isEmpty() && pass.failures().isEmpty()) {
            collect(pass);
            guard.stored(transaction, report(State.IMPORTED));
            return State.IMPORTED;
        }
        // The other rows stay as the rehearsal had them, for the next one is compared with this report.
        failures.addAll(pass.failures());
        refusedByWrite.forEach(this::noteRefusal);
        keysSpent |=
                pass.plans().stream().filter(plan -> !isRefused(plan.entry())).anyMatch(RefusedRowFinder::takesKey);
        untried =
                open(pass).filter(plan -> pass.outcome(plan.entry()).isEmpty()).toList();
        return end == State.READY ? State.REFUSED : end;
    }

    /** A row that waited for others has not been judged if the pass stopped before its turn. */
    private List<RowPlan> newlyRefused(ImportPass pass, State end) {
        return pass.plans().stream()
                .filter(plan -> plan.isRefused() && !isRefused(plan.entry()) && (end == State.READY || !plan.waits()))
                .toList();
    }

    /** The plans that can be tried apart from the others. */
    private Stream<RowPlan> open(ImportPass pass) {
        return pass.plans().stream()
                .filter(plan -> plan.changes() && !isRefused(plan.entry()) && !pass.hadWaited(plan));
    }

    /** Looks for more refusals, and writes for that only if nothing else explains the first. Returns false if it was cancelled. */
    private boolean search() {
        boolean writes = !untried.isEmpty() && !refusedByWrite.isEmpty() && !finder.isRefusedUnwritten(refusedByWrite);
        if (!finder.judge(untried, writes, progress)) {
            return false;
        }
        untried.stream().filter(RowPlan::isRefused).forEach(this::noteRefusal);
        failures.addAll(finder.failures());
        if (finder.gaveUp()) {
            fail(Messages.text("transfer.failure.more"));
        } else if (writes && untried.stream().anyMatch(RefusedRowFinder::takesScarceKey)) {
            notes.add(Messages.text("transfer.note.not-tried"));
        }
        return true;
    }

    private void collect(ImportPass pass) {
        failures.addAll(pass.failures());
        notes.clear();
        notes.addAll(pass.notes());
        pass.plans().stream()
                .filter(plan -> !isRefused(plan.entry()))
                .forEach(plan -> rows.put(plan.entry(), ImportReport.Row.of(plan, pass.outcome(plan.entry()))));
    }

    private void noteRefusal(RowPlan plan) {
        rows.put(plan.entry(), ImportReport.Row.of(plan, Optional.empty()));
    }

    private void fail(String message) {
        failures.add(Problem.general(Problem.Kind.INVALID, message));
    }

    private boolean isRefused(FileEntry entry) {
        ImportReport.Row row = rows.get(entry);
        return row != null && row.fate() == Fate.REFUSED;
    }

    private ImportReport report(State state) {
        FileRemarks remarks = file.content().remarks();
        boolean judged = state != State.ASKING && state != State.CANCELLED;
        if (codeLeftOut && (goal == Goal.PREVIEW || state == State.OUTDATED)) {
            notes.add(Messages.text("transfer.note.hooks"));
        }
        if (keysSpent) {
            notes.add(Messages.text("transfer.note.keys-spent"));
        }
        Stream<String> told = Stream.concat(remarks.notes().stream(), judged ? notes.stream() : Stream.empty());
        Stream<ImportReport.Row> all = file.entries().stream().map(rows::get).filter(Objects::nonNull);
        return new ImportReport(
                state,
                file.content().format(),
                file.columns().all(),
                remarks.questions(),
                remarks.settings(),
                told.toList(),
                List.copyOf(failures),
                judged ? all.toList() : List.of());
    }
}
