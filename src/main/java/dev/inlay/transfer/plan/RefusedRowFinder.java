package dev.inlay.transfer.plan;

import dev.inlay.User;
import dev.inlay.document.StoreResult;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.Resource;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds all the rows that the write path refuses. It stops at the first that a hook or the database objects to, so the
 * others are tried again without those, in transactions that are all taken back, and in ever smaller parts.
 */
public final class RefusedRowFinder {

    private static final int BATCH = 500;

    /** Keeps a file in which a hook refuses every row from taking hours. */
    private static final int MOST_RETRIES = 2000;

    private final Writer writer;
    private final User user;
    private final Resource resource;
    private final List<Problem> failures = new ArrayList<>();
    private int retries;

    public RefusedRowFinder(Writer writer, User user, Resource resource) {
        this.writer = writer;
        this.user = user;
        this.resource = resource;
    }

    /** Leaves the reasons on the plans. Returns false if it was cancelled. */
    public boolean judge(List<RowPlan> plans, Progress progress) {
        int done = 0;
        for (List<RowPlan> batch : Batches.of(plans, BATCH)) {
            int before = done;
            if (!narrow(batch, rows -> progress.reached(before)) || !progress.reached(done += batch.size())) {
                return false;
            }
        }
        return true;
    }

    /** Adds to rows that have an unreadable value whatever else is wrong with them, so that all can be mended at once. */
    public void elaborate(List<RowPlan> plans) {
        Batches.of(plans, BATCH).forEach(this::rehearse);
    }

    public boolean gaveUp() {
        return retries > MOST_RETRIES;
    }

    public List<Problem> failures() {
        return failures;
    }

    private boolean narrow(List<RowPlan> plans, Progress progress) {
        if (gaveUp() || !failures.isEmpty()) {
            return true;
        }
        if (!progress.reached(0)) {
            return false;
        }
        if (rehearse(plans)) {
            return true;
        }
        List<RowPlan> rest = plans.stream().filter(plan -> !plan.isRefused()).toList();
        retries++;
        return rest.size() == plans.size()
                || Batches.of(rest, Math.max(1, Math.ceilDiv(rest.size(), 2))).stream()
                        .allMatch(half -> narrow(half, progress));
    }

    private boolean rehearse(List<RowPlan> plans) {
        PlanWriter planWriter = new PlanWriter(plans);
        boolean through = writer.transact(
                user,
                transaction -> {
                    transaction.postponeOwners();
                    return planWriter.send(transaction, resource, Progress.NONE) instanceof StoreResult.Stored;
                },
                result -> false,
                problem -> {
                    failures.add(problem);
                    return false;
                });
        failures.addAll(planWriter.failures());
        return through;
    }
}
