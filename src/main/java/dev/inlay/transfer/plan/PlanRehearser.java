package dev.inlay.transfer.plan;

import dev.inlay.document.StoreResult;
import dev.inlay.read.sql.Batches;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.WriteTransaction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Has the write path judge plans without storing them, and leaves the reasons on those that it refuses. */
final class PlanRehearser {

    /** As many as the write path takes at once, since only those can swap their unique values. */
    static final int BATCH = 500;

    /** The write path checks in a few stages, and tells of all rows that fail the first one which any fails. */
    private static final int STAGES = 6;

    private final WriteTransaction transaction;
    private final Rehearsal rehearsal;
    private final List<Problem> failures = new ArrayList<>();

    PlanRehearser(WriteTransaction transaction, Rehearsal rehearsal) {
        this.transaction = transaction;
        this.rehearsal = rehearsal;
    }

    /** What those of a batch would come to that are not refused. */
    Map<RowPlan, Outcome.Saved> judge(List<RowPlan> plans) {
        Map<RowPlan, Outcome.Saved> passed = new LinkedHashMap<>();
        judge(plans, 0, passed);
        return passed;
    }

    /** Adds to rows that have an unreadable value whatever else is wrong with them, so that all can be mended at once. */
    void elaborate(List<RowPlan> plans) {
        Batches.of(plans, BATCH).forEach(this::send);
    }

    /** The problems that are no row's. */
    List<Problem> failures() {
        return failures;
    }

    /** Code that throws stops at its first row, so after the stages it goes on in halves. */
    private void judge(List<RowPlan> plans, int tries, Map<RowPlan, Outcome.Saved> passed) {
        if (plans.isEmpty() || !failures.isEmpty()) {
            return;
        }
        if (send(plans) instanceof StoreResult.Stored stored) {
            for (int i = 0; i < plans.size(); i++) {
                passed.put(plans.get(i), (Outcome.Saved) stored.rows().get(i).outcome());
            }
            return;
        }
        List<RowPlan> rest = plans.stream().filter(plan -> !plan.isRefused()).toList();
        if (rest.size() < plans.size()) {
            Batches.of(rest, tries < STAGES ? BATCH : Math.max(1, Math.ceilDiv(rest.size(), 2)))
                    .forEach(part -> judge(part, tries + 1, passed));
        }
    }

    private StoreResult send(List<RowPlan> plans) {
        PlanWriter writer = new PlanWriter(plans);
        StoreResult result =
                transaction.rehearse(rehearsal, () -> writer.send(transaction, rehearsal.resource(), Progress.NONE));
        rehearsal.settle(result instanceof StoreResult.Stored);
        failures.addAll(writer.failures());
        return result;
    }
}
