package dev.inlay.transfer.plan;

import dev.inlay.document.StoreResult;
import dev.inlay.document.match.NamedRowFinder;
import dev.inlay.document.match.RowMatcher;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.query.KnownLabels;
import dev.inlay.read.records.RowTree;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Resource;
import dev.inlay.transfer.ImportReport.State;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.ReferenceReader;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.write.Adjustment;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.RowPath;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs through the entries of a file in one transaction: a rehearsal, and then perhaps the write. A row that refers
 * to a missing row of its own kind waits until the others are done, so a file can hold a tree in any order.
 */
public final class ImportPass {

    private static final int BATCH = 1000;

    private final WriteTransaction transaction;
    private final Resource resource;
    private final FileRemarks remarks;
    private final ImportNotes importNotes = new ImportNotes();
    private final Map<FileEntry, RowPlan> plans = new LinkedHashMap<>();
    private final Map<FileEntry, Outcome.Accepted> outcomes = new HashMap<>();

    /** What the new rows are called that wait for an approval. */
    private final List<String> unborn = new ArrayList<>();

    private final Map<Key, List<Row>> renumbered = new HashMap<>();
    private final List<Problem> failures = new ArrayList<>();
    private final Set<Key> created = new HashSet<>();
    private final Set<FileEntry> waited = new HashSet<>();
    private final Map<FileEntry, List<String>> rehearsedNames = new HashMap<>();
    private final KnownLabels labels = new KnownLabels();
    private final Set<FileEntry> leftOut;
    private final Rehearsal rehearsal;
    private final PlanRehearser rehearser;
    private @Nullable RehearsedRows rehearsed;
    private List<RowPlan> firstWave = List.of();
    private int done;

    /** The entries that are left out are still read, since they tell how the file is meant, and others may name them. */
    public ImportPass(WriteTransaction transaction, Resource resource, FileRemarks remarks, Set<FileEntry> leftOut) {
        this.transaction = transaction;
        this.resource = resource;
        this.remarks = remarks;
        this.leftOut = new HashSet<>(leftOut);
        this.rehearsal = new Rehearsal(resource, false);
        this.rehearser = new PlanRehearser(transaction, rehearsal);
    }

    /** Judges all rows and writes none. It ends as ready even if some are refused, which their plans then say. */
    public State rehearse(List<FileEntry> entries, Progress progress) {
        rehearsed = new RehearsedRows(transaction.access(), rehearsal);
        firstWave = plan(entries);
        State end = run(progress);
        if (end == State.READY) {
            rehearser.elaborate(plans.values().stream()
                    .filter(plan -> plan.isUnreadable() && !leftOut.contains(plan.entry()))
                    .toList());
            Set<Key> standIns = plans.values().stream()
                    .filter(plan -> plan.stored().isEmpty())
                    .flatMap(plan -> saved(plan.entry()).stream())
                    .map(Outcome.Saved::key)
                    .collect(Collectors.toSet());
            plans.values().stream()
                    .filter(this::hadWaited)
                    .flatMap(RowPlan::tree)
                    .forEach(plan -> plan.showAsGiven(standIns));
        }
        failures.addAll(rehearser.failures());
        rehearsal.forgetRows();
        rehearsed = null;
        return end == State.READY && !failures.isEmpty() ? State.REFUSED : end;
    }

    /**
     * Writes the rows that the rehearsal has not refused, whose stored rows are locked since then. If it ends as refused,
     * the write path has objected to some, and what it thinks of the others is not known.
     */
    public State store(Progress progress) {
        plans.values().stream().filter(RowPlan::isRefused).map(RowPlan::entry).forEach(leftOut::add);
        outcomes.clear();
        renumbered.clear();
        done = 0;
        note(firstWave);
        transaction.postponeOwners();
        return run(progress);
    }

    /** Whether the rehearsal has passed over a hook. */
    public boolean leftCodeOut() {
        return rehearsal.leftCodeOut();
    }

    private State run(Progress progress) {
        WaitingEntries waiting = new WaitingEntries();
        int known = 0;
        for (List<RowPlan> wave = firstWave; !wave.isEmpty(); ) {
            if (!remarks.questions().isEmpty()) {
                return State.ASKING;
            }
            List<RowPlan> ready = wave.stream()
                    .filter(plan -> plan.changes() && !plan.isRefused() && !leftOut.contains(plan.entry()))
                    .toList();
            List<RowPlan> open = wave.stream().filter(RowPlan::waits).toList();
            open.forEach(waiting::add);
            if (!ready.isEmpty() || !renumbered.isEmpty()) {
                open.forEach(plan -> waited.add(plan.entry()));
            }
            if (!waited.isEmpty()) {
                rehearsal.keepStoredRows();
            }
            done += wave.size() - ready.size() - open.size();
            if (!progress.reached(done)) {
                return State.CANCELLED;
            }
            for (List<RowPlan> batch : Batches.of(ready, rehearsed == null ? BATCH : PlanRehearser.BATCH)) {
                State end = rehearsed == null ? write(batch, progress) : judge(batch, rehearsed, progress);
                if (end != State.READY) {
                    return end;
                }
            }
            ready.forEach(plan -> waiting.arrived(names(plan)));
            if (renumbered.size() > known) {
                // A key of the file may have turned out to stand for a stored row.
                waiting.arrived(List.of());
                known = renumbered.size();
            }
            List<FileEntry> due = waiting.due();
            wave = due.isEmpty() ? List.of() : plan(due);
        }
        if (!unborn.isEmpty()) {
            WaitingEntries.explain(plans.values(), unborn);
        }
        done += waiting.size();
        return waiting.size() == 0 || progress.reached(done) ? State.READY : State.CANCELLED;
    }

    /** What other entries may call the row of a plan. */
    private List<String> names(RowPlan plan) {
        return Stream.of(
                        rehearsedNames.getOrDefault(plan.entry(), List.of()).stream(),
                        plan.unknownKey().map(Key::text).stream(),
                        saved(plan.entry()).map(Outcome.Saved::label).stream())
                .flatMap(names -> names)
                .toList();
    }

    /** Once all rows are written, saves the records that they belong to, and lays what those refuse on the rows. */
    public void saveOwners() {
        Map<Key, RowPath> paths = new HashMap<>();
        plans.forEach((entry, plan) -> saved(entry).ifPresent(row -> paths.put(row.key(), plan.path())));
        Map<RowPath, RowPlan> byPath = plans.values().stream().collect(Collectors.toMap(RowPlan::path, plan -> plan));
        transaction
                .saveOwners(resource, key -> paths.getOrDefault(key, RowPath.ROOT))
                .forEach(problem -> Optional.ofNullable(byPath.get(problem.row()))
                        .ifPresentOrElse(plan -> plan.refuse(problem.message()), () -> failures.add(problem)));
    }

    /** The latest plan of each entry, in the order of the file. */
    public Collection<RowPlan> plans() {
        return plans.values();
    }

    /** After a rehearsal, one that is held has no request yet. */
    public Optional<Outcome.Accepted> outcome(FileEntry entry) {
        return Optional.ofNullable(outcomes.get(entry));
    }

    private Optional<Outcome.Saved> saved(FileEntry entry) {
        return outcomes.get(entry) instanceof Outcome.Saved saved ? Optional.of(saved) : Optional.empty();
    }

    /** Whether a plan may refer to rows that exist only within this pass. */
    public boolean hadWaited(RowPlan plan) {
        return waited.contains(plan.entry());
    }

    public List<Problem> failures() {
        return failures;
    }

    public List<String> notes() {
        return importNotes.notes();
    }

    private List<RowPlan> plan(List<FileEntry> entries) {
        List<RowPlan> wave = entries.stream()
                .map(entry -> new RowPlan(entry, resource, null))
                .toList();
        ReferenceReader references =
                new ReferenceReader(transaction.access(), transaction::queries, this::ownRows, labels);
        EntryClues clues = new EntryClues(references, created, new ArrayList<>());
        new RowMatcher<>(transaction, clues).match(resource, wave);
        new RowPlanner(transaction.access(), references, this::mayBeInFile, importNotes).plan(wave);
        new ShortenedKeyCheck(transaction, clues).check(resource, wave);
        note(wave);
        return wave;
    }

    private void note(List<RowPlan> wave) {
        for (RowPlan plan : wave) {
            plans.put(plan.entry(), plan);
            plan.unknownKey()
                    .ifPresent(key -> renumbered.putIfAbsent(
                            key, plan.stored().map(RowTree::row).stream().toList()));
            if (isRenumbered(plan)) {
                importNotes.renumbered(plan.entry());
            }
        }
    }

    private Optional<List<Row>> ownRows(FileValue datum, String text) {
        return renumbered(datum, text)
                .or(() -> Optional.ofNullable(rehearsed)
                        .filter(rows -> mayBeInFile(datum))
                        .flatMap(rows -> rows.find(datum, text)));
    }

    /** The row for a key that only the file knows, once that is written. A new row may have the same key by chance. */
    private Optional<List<Row>> renumbered(FileValue datum, String text) {
        return !renumbered.isEmpty() && mayBeInFile(datum) && datum.slot().role() != ColumnSlot.Role.REFERENCE_FIELD
                ? NamedRowFinder.key(
                                resource.entity(), text.startsWith(NamedRowFinder.KEY_MARK) ? text.substring(1) : text)
                        .map(renumbered::get)
                : Optional.empty();
    }

    private boolean mayBeInFile(FileValue datum) {
        return datum.column().target().overlaps(resource.entity());
    }

    private State judge(List<RowPlan> batch, RehearsedRows rows, Progress progress) {
        rehearser.judge(batch).forEach((plan, row) -> {
            if (rehearsal.isHeld(resource, row.key())) {
                Collection<String> names = waited.isEmpty()
                        ? List.of()
                        : rows.names(plan.source().entity(), row).values();
                hold(plan, new Outcome.Held("", plan.key(), "", Set.of()), names);
                return;
            }
            outcomes.put(plan.entry(), new Outcome.Saved(row.key(), "", row.wrote(), List.of()));
            // Keeping the rows takes memory, which only a file that refers to its own rows needs.
            if (!waited.isEmpty()) {
                rehearsedNames.put(plan.entry(), rows.add(plan.source().entity(), row));
                List<Row> written = List.of(new Row(row.key(), resource.entity(), "", Map.of()));
                plan.unknownKey().ifPresent(key -> renumbered.put(key, written));
            }
        });
        if (waited.isEmpty()) {
            rehearsal.forgetRows();
        }
        done += batch.size();
        return progress.reached(done) ? State.READY : State.CANCELLED;
    }

    private State write(List<RowPlan> batch, Progress progress) {
        PlanWriter planWriter = new PlanWriter(batch);
        StoreResult result = planWriter.send(transaction, resource, rows -> progress.reached(done + rows));
        failures.addAll(planWriter.failures());
        if (!(result instanceof StoreResult.Stored stored)) {
            return result instanceof StoreResult.Cancelled ? State.CANCELLED : State.REFUSED;
        }
        for (int i = 0; i < batch.size(); i++) {
            Outcome.Accepted outcome = stored.rows().get(i).outcome();
            if (!(outcome instanceof Outcome.Saved row)) {
                hold(batch.get(i), (Outcome.Held) outcome, List.of(outcome.label()));
                continue;
            }
            outcomes.put(batch.get(i).entry(), row);
            labels.wrote(resource.entity(), row.key());
            for (Adjustment adjustment : row.adjustments()) {
                RowPlan plan = planWriter.planAt(adjustment.row()).orElseThrow();
                plan.adjust(adjustment);
                plan.entry().of(adjustment.field().name()).stream().findFirst().ifPresent(importNotes::adjusted);
            }
            if (batch.get(i).stored().isEmpty()) {
                created.add(row.key());
            }
            List<Row> written = List.of(new Row(row.key(), resource.entity(), row.label(), Map.of()));
            batch.get(i).unknownKey().ifPresent(key -> renumbered.put(key, written));
        }
        done += batch.size();
        return State.READY;
    }

    private void hold(RowPlan plan, Outcome.Held held, Collection<String> names) {
        outcomes.put(plan.entry(), held);
        if (plan.stored().isEmpty() && !waited.isEmpty()) {
            unborn.addAll(names);
            plan.unknownKey().map(Key::text).ifPresent(unborn::add);
        }
    }

    private static boolean isRenumbered(RowPlan plan) {
        return plan.stored().isEmpty()
                && plan.unknownKey().isPresent()
                && plan.source().entity().keyAttributes().stream()
                        .noneMatch(part -> plan.edits().containsKey(part.name()));
    }
}
