package dev.inlay.write.approval;

import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs a transaction again for as long as its writes turn out to need an approval, each time with those changes held. */
public final class ApprovalTries {

    private static final int MOST_ROUNDS = 4;

    /**
     * How one run of the transaction ended.
     *
     * @param missed the changes for whose sake it was rolled back
     */
    public record Try<R>(R result, Map<Change, ApprovalDemand> missed) {

        public static <R> Try<R> of(R result) {
            return new Try<>(result, Map.of());
        }
    }

    private ApprovalTries() {}

    public static <R> R run(
            ApprovalGate.Terms first, Function<ApprovalGate.Terms, Try<R>> transaction, Function<Problem, R> failed) {
        ApprovalGate.Terms terms = first;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Try<R> once = transaction.apply(terms);
            // A request shows only the values that two tries agree on, or it could never be approved as it is shown.
            Try<R> last = once.missed().values().stream().anyMatch(ApprovalDemand::hasValues)
                    ? transaction.apply(terms)
                    : once;
            if (last.missed().isEmpty()) {
                return last.result();
            }
            terms = terms.knowing(last.missed().entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            it -> it.getValue().agreedWith(once.missed().getOrDefault(it.getKey(), it.getValue())))));
        }
        return failed.apply(Problem.general(Problem.Kind.INVALID, Messages.text("approval.tangled")));
    }
}
