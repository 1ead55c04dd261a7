package dev.inlay.document;

import dev.inlay.write.Problem;
import java.util.List;

/** Ends the storing of documents early, from however deep among their references. */
final class Halt extends RuntimeException {

    private final Result result;

    Halt(Result result) {
        super(null, null, false, false);
        this.result = result;
    }

    Result result() {
        return result;
    }

    static void ifAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new Halt(new Result.Refused(List.copyOf(problems)));
        }
    }
}
