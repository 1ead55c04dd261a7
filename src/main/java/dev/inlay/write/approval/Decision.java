package dev.inlay.write.approval;

import dev.inlay.write.Problem;
import java.util.List;

/** How an attempt to approve, reject or withdraw a request ended. */
public sealed interface Decision {

    record Made() implements Decision {}

    /** Nothing is stored, as the change would now do something else than was shown. A new request shows that. */
    record Renewed(String request) implements Decision {}

    /**
     * The request is as it was. The kind is {@code NOT_FOUND} only for one that the user may not see, {@code FORBIDDEN}
     * only if it is not theirs to decide, and {@code CONFLICT} if it has ended or its change can no longer be saved.
     */
    record Refused(List<Problem> problems) implements Decision {

        static Refused of(Problem.Kind kind, String message) {
            return new Refused(List.of(Problem.general(kind, message)));
        }

        /** Whether all that stands in the way is an action that has run on the record since, which an approver can accept. */
        public boolean isOnlyForActions() {
            return problems.stream().allMatch(Problem::isActionRun);
        }
    }
}
