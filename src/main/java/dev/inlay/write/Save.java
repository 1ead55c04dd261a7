package dev.inlay.write;

import dev.inlay.model.Key;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.read.Queries;
import dev.inlay.read.Row;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.Session;

/** One write, step by step, inside its transaction. It ends in a result or in a {@link Problems.Refusal}. */
final class Save {

    private final Session session;
    private final Access access;
    private final Journal journal;
    private final History history;
    private final Queries queries;
    private final Problems problems = new Problems();
    private final Validation validation;

    Save(Session session, Access access, Validator validator, Journal journal, History history) {
        this.session = session;
        this.access = access;
        this.journal = journal;
        this.history = history;
        this.queries = new Queries(session, access);
        this.validation = new Validation(validator, access, queries, problems);
    }

    Outcome.Saved run(Resource resource, Change change) {
        Node root = new Loading(access, queries, problems).load(resource, change);
        new Edits(access, queries, new References(access, queries, problems), problems).check(root);
        new Filling(access, queries, problems).fill(root);
        problems.refuseUnlessOnlyInvalid();

        String formerLabel = root.deletes() ? label(root) : "";
        if (root.changes()) {
            try {
                write(root);
            } catch (RuntimeException failure) {
                throw new Refusals(validation, problems).explain(failure, blamed(root)) ? problems.refusal() : failure;
            }
            checkStillInScope(root);
        }
        problems.refuseIfAny();

        List<Journal.Entry> written = journal.entries();
        history.record(session, access, root, written);
        return new Outcome.Saved(root.key(), root.deletes() ? formerLabel : label(root), !written.isEmpty());
    }

    private void write(Node root) {
        List<Node> kept =
                root.tree().filter(node -> !node.deletes() && node.changes()).toList();
        kept.forEach(validation::checkRowCounts);

        UniqueValues unique = new UniqueValues(session, validation, root);
        remove(root);
        if (unique.deletionsGoFirst()) {
            session.flush();
        }

        kept.forEach(this::apply);
        runHooks(kept);
        kept.forEach(validation::check);
        unique.checkDuplicates();
        problems.refuseIfAny();

        unique.makeRoom();
        kept.stream().filter(Node::creates).forEach(node -> {
            journal.aboutToWrite(node.entity());
            session.persist(node.entity());
        });
        session.flush();
    }

    private void remove(Node root) {
        Deletion deletion = new Deletion(session, access, queries, problems);
        if (root.deletes()) {
            deletion.remove(List.of(root));
        }
        root.tree()
                .flatMap(node -> node.children().values().stream())
                .forEach(siblings ->
                        deletion.remove(siblings.stream().filter(Node::deletes).toList()));
    }

    private void apply(Node node) {
        node.assignments().forEach((attribute, value) -> {
            try {
                if (attribute instanceof ReferenceAttribute reference) {
                    Relations.point(node.entity(), reference, value.orElse(null));
                } else {
                    attribute.accessor().set(node.entity(), value.orElse(null));
                }
            } catch (IllegalArgumentException | IllegalStateException refused) {
                String message = Objects.requireNonNullElse(refused.getMessage(), "This value is not accepted");
                validation.report(node, attribute.name(), Validation.sentence(message));
            }
        });
        if (node.creates() && node.source() instanceof Inline inline) {
            Relations.attach(inline.ownership(), node.parent().orElseThrow().entity(), node.entity());
        }
    }

    /**
     * Children go first, so that a parent can sum them up. Hooks may fill in what validation asks for, so they run before
     * it; if one trips over a missing value, the user hears about the value.
     */
    private void runHooks(List<Node> kept) {
        try {
            for (Node node : kept.reversed()) {
                node.source().rules().beforeSave().forEach(hook -> hook.accept(node.entity(), access.user()));
            }
        } catch (RuntimeException failure) {
            if (!DatabaseUnavailableException.explains(failure)) {
                kept.forEach(validation::check);
                problems.refuseIfAny();
            }
            throw failure;
        }
    }

    private void checkStillInScope(Node root) {
        root.tree()
                .filter(node -> !node.deletes() && node.changes())
                .collect(Collectors.groupingBy(Node::source, LinkedHashMap::new, Collectors.toList()))
                .forEach((source, nodes) -> {
                    Condition scope = access.rows(source.entity());
                    if (scope == Condition.Constant.ALWAYS) {
                        return;
                    }
                    Condition written =
                            Condition.keyIn(nodes.stream().map(Node::key).toList());
                    Set<Key> inScope = queries.rows(source.rules(), List.of(), written.and(scope))
                            .keySet();
                    String message = "With these values the %s would be outside the records that you may work on."
                            .formatted(Names.inSentence(source.label()));
                    nodes.stream()
                            .filter(node -> !inScope.contains(node.key()))
                            .forEach(node -> problems.add(Problem.Kind.FORBIDDEN, node, "", message));
                });
    }

    /** The node whose statement failed, or the top one for a row that only a cascade or a hook touched. */
    @SuppressWarnings("ReferenceEquality")
    private Node blamed(Node root) {
        return journal.underWay()
                .flatMap(entity ->
                        root.tree().filter(node -> node.entity() == entity).findFirst())
                .orElse(root);
    }

    private String label(Node node) {
        Row row = queries.rows(node.source().rules(), List.of(), Condition.keyIs(node.key()))
                .get(node.key());
        return row == null ? node.source().label() : row.label();
    }
}
