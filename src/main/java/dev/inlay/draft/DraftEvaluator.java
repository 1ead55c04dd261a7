package dev.inlay.draft;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Asks the write path what a save of a draft would come to, and lays the answers on its rows. */
public record DraftEvaluator(Drafts drafts, Writer writer, Resource resource) {

    /** Setting one field aside can close the next, or open it. Conditions that contradict each other take them all. */
    private static final int MOST_ROUNDS = 5;

    /** Whether a row that comes into sight can be drawn only after an evaluation. */
    public static boolean isDueFor(RowDraft record, RowDraft row) {
        return !row.outlook().isCurrent()
                && !row.isRemoved()
                && (row.source().form().followsValues() || record.isCopy() || record.isDirty() || awaitsTotals(record));
    }

    /** A new record has no stored totals to start with. */
    private static boolean awaitsTotals(RowDraft record) {
        RowSource source = record.source();
        return record.isNew()
                && !source.form().inlines().isEmpty()
                && source.form().fields().stream()
                        .anyMatch(field -> field.isNumeric() && source.rules().follows(field));
    }

    public static boolean hasConditions(RowDraft record) {
        return record.tree().anyMatch(row -> row.source().form().followsValues());
    }

    /** Takes from a draft the values and problems that an earlier evaluation foresaw. Its fields stay as open as they were. */
    public static void giveUp(RowDraft record) {
        record.tree().forEach(row -> {
            boolean edited = row.isNew() || row.isDirty();
            row.outlook()
                    .set(
                            row.outlook().foreseen().withoutValues(edited ? following(row.source()) : Set.of()),
                            true,
                            false);
            row.messages().forgetForeseen();
        });
    }

    public void evaluate(RowDraft record) {
        giveUp(record);
        DraftChange change = DraftChange.toEvaluate(record, Set.of());
        Evaluation evaluation = lay(change);
        for (int round = 1; round < MOST_ROUNDS; round++) {
            DraftChange next = DraftChange.toEvaluate(record, Set.of());
            if (next.change().equals(change.change())) {
                break;
            }
            change = next;
            evaluation = lay(change);
        }
        Set<RowDraft> unfinished = report(change, evaluation);
        if (!evaluation.complete() && !unfinished.isEmpty()) {
            // A line that was only just added must not take the total away.
            lay(DraftChange.toEvaluate(record, unfinished));
            unfinished.stream().filter(RowDraft::isDirty).forEach(DraftEvaluator::markAbove);
        }
        // Filling in is an edit, and a form that was only asked for its totals has no unsaved work.
        if (!awaitsTotals(record) || record.isDirty() || record.isCopy() || hasConditions(record)) {
            record.tree().forEach(this::finish);
        }
    }

    /** A total that leaves out a row with typing in it must not look final. */
    private static void markAbove(RowDraft row) {
        row.parent().ifPresent(parent -> {
            parent.outlook().set(parent.outlook().foreseen(), false, true);
            markAbove(parent);
        });
    }

    private Evaluation lay(DraftChange change) {
        Evaluation evaluation = writer.evaluate(drafts.access().user(), resource, change.change());
        change.rows()
                .forEach((path, row) -> row.foresee(
                        evaluation.rows().getOrDefault(path, row.outlook().foreseen()), evaluation.exact()));
        if (evaluation.rows().isEmpty()
                && evaluation.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.LOCKED)) {
            change.rows().values().forEach(row -> row.outlook().stopByLock());
        }
        return evaluation;
    }

    /** Returns the rows that a total can do without: new ones that are blank or have a problem, and unedited ones that are gone. */
    private static Set<RowDraft> report(DraftChange change, Evaluation evaluation) {
        Set<RowDraft> unfinished = change.rows().values().stream()
                .filter(row -> row.source() instanceof Inline && row.isNew() && !row.isDirty() && !row.isCopy())
                .collect(Collectors.toCollection(HashSet::new));
        for (Problem problem : evaluation.problems()) {
            RowDraft row = change.rowOf(problem);
            if ((problem.kind() == Problem.Kind.INVALID || problem.kind() == Problem.Kind.LOCKED)
                    && row.source().form().field(problem.field()).isPresent()) {
                row.messages().foresee(problem.field(), problem.message(), isEmpty(row.value(problem.field())));
            }
            if (row.source() instanceof Inline
                    && (row.isNew() || (problem.kind() == Problem.Kind.NOT_FOUND && !row.needsChange()))) {
                unfinished.add(row);
            }
        }
        return unfinished;
    }

    private void finish(RowDraft row) {
        RowSource source = row.source();
        for (Behaviour.OnChange fill : source.rules().all(Behaviour.OnChange.class)) {
            String name = fill.field().path();
            if ((row.isNew() || row.values().isGiven(fill.changed().path()))
                    && !row.values().isSent(name, row.isNew())) {
                source.form()
                        .field(name)
                        .filter(field -> drafts.isEditable(row, field))
                        .ifPresent(field -> row.outlook()
                                .value(name)
                                .filter(value -> !value.equals(row.value(field)) && !(value instanceof Value.Withheld))
                                .ifPresent(value -> row.fillIn(field, value)));
            }
        }
        row.values().evaluated(source.rules());
        source.form().conditions().keySet().stream()
                .filter(row.outlook()::setsAside)
                .forEach(row.messages()::remove);
        row.revealProblems();
    }

    private static Set<String> following(RowSource source) {
        return source.form().fields().stream()
                .filter(source.rules()::follows)
                .map(Field::name)
                .collect(Collectors.toSet());
    }

    private static boolean isEmpty(Value value) {
        return value instanceof Value.Empty || value.equals(new Value.Many(List.of()));
    }
}
