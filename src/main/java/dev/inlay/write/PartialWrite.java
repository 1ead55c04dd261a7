package dev.inlay.write;

import dev.inlay.User;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/**
 * The progress of a write that stores the rows which it can, and leaves out those that are refused.
 *
 * @param done how many changes were stored
 * @param held how many wait for an approval
 * @param refused the problems of the others that were tried, by their index
 */
public record PartialWrite(int done, int held, SortedMap<Integer, List<Problem>> refused) {

    /** Few enough that one bad row among them wastes little. */
    private static final int TOGETHER = 50;

    /** Commits as it goes. It stops when it is cancelled, and when the database is lost. */
    public static PartialWrite ofWriting(
            Writer writer, User user, Resource resource, List<Change> changes, Progress progress) {
        SortedMap<Integer, List<Problem>> refused = new TreeMap<>();
        int done = 0;
        int held = 0;
        for (int from = 0; from < changes.size() && progress.reached(from); from += TOGETHER) {
            List<Change> together = changes.subList(from, Math.min(changes.size(), from + TOGETHER));
            BulkOutcome outcome = attempt(writer, user, resource, together);
            if (!(outcome instanceof BulkOutcome.Refused refusal)) {
                done += stored(outcome);
                held += together.size() - stored(outcome);
                continue;
            }
            // Not tried again, as a connection that broke at the very end may have stored them.
            if (refusal.problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.UNAVAILABLE)) {
                refused.put(from, refusal.problems());
                break;
            }
            for (int i = 0; i < together.size(); i++) {
                BulkOutcome one = attempt(writer, user, resource, together.subList(i, i + 1));
                if (one instanceof BulkOutcome.Refused alone) {
                    refused.put(from + i, alone.problems());
                } else {
                    done += stored(one);
                    held += 1 - stored(one);
                }
            }
        }
        return new PartialWrite(done, held, Collections.unmodifiableSortedMap(refused));
    }

    private static int stored(BulkOutcome outcome) {
        return outcome instanceof BulkOutcome.Saved saved ? saved.stored().size() : 0;
    }

    /** A fault in the application's code stops its own row only, since earlier rows are stored and must be reported. */
    private static BulkOutcome attempt(Writer writer, User user, Resource resource, List<Change> changes) {
        try {
            return writer.writeAll(user, resource, changes, Progress.NONE);
        } catch (NoRoomException e) {
            return new BulkOutcome.Refused(List.of(
                    Problem.general(e.isPassing() ? Problem.Kind.UNAVAILABLE : Problem.Kind.INVALID, e.getMessage())));
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(PartialWrite.class).error("A write of {} failed", resource, e);
            return new BulkOutcome.Refused(
                    List.of(Problem.general(Problem.Kind.INVALID, Messages.text("action.rowFailed"))));
        }
    }
}
