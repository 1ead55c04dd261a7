package dev.inlay.write.pipeline;

import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the problems of one write, keeping the first for each field. */
public final class ProblemCollector {

    /** Unwinds the transaction. */
    public static final class Refusal extends RuntimeException {

        private final List<Problem> problems;

        private Refusal(List<Problem> problems) {
            super(null, null, false, false);
            this.problems = problems;
        }

        public List<Problem> problems() {
            return problems;
        }
    }

    private final List<Problem> problems = new ArrayList<>();
    private final Set<String> paths = new HashSet<>();

    public void add(Problem problem) {
        if (paths.add(problem.path()) || (problem.field().isEmpty() && !problems.contains(problem))) {
            problems.add(problem);
        }
    }

    public void add(Problem.Kind kind, ChangeNode node, String field, String message) {
        ProblemRelay relay = node.relay().orElse(null);
        if (relay == null) {
            add(new Problem(kind, node.path(), field, message));
        } else if (relay.field().isEmpty() || !paths.contains(relay.path())) {
            add(relay.problem(kind, node, field, message));
        }
    }

    public void invalid(ChangeNode node, String field, String message) {
        add(Problem.Kind.INVALID, node, field, message);
    }

    public void forbidden(ChangeNode node, String message) {
        add(Problem.Kind.FORBIDDEN, node, "", message);
    }

    public void conflict(ChangeNode node, String message) {
        add(Problem.Kind.CONFLICT, node, "", message);
    }

    /** Takes back the problems of some kinds that some rows have. */
    public void withdraw(List<ChangeNode> nodes, Set<Problem.Kind> kinds) {
        Set<RowPath> rows = nodes.stream().map(ChangeNode::path).collect(Collectors.toSet());
        if (problems.removeIf(problem -> kinds.contains(problem.kind()) && rows.contains(problem.row()))) {
            paths.clear();
            problems.forEach(problem -> paths.add(problem.path()));
        }
    }

    /** Invalid input lets a write go on to validation, so that the user hears of every such mistake at once. */
    void refuseUnlessOnlyInvalid() {
        if (problems.stream().anyMatch(problem -> problem.kind() != Problem.Kind.INVALID)) {
            throw refusal();
        }
    }

    boolean isEmpty() {
        return problems.isEmpty();
    }

    public Refusal refusal() {
        return new Refusal(List.copyOf(problems));
    }

    public void refuseIfAny() {
        if (!problems.isEmpty()) {
            throw refusal();
        }
    }
}
