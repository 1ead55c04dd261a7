package dev.inlay.write.check;

import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change.Edit;
import dev.inlay.write.Fingerprints;
import dev.inlay.write.Problem;
import dev.inlay.write.Problem.Kind;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The second step of a write: judges each edit against the user's rights and against what is stored now. */
public final class EditChecker {

    /** How an edit stands to the value that is stored. */
    private enum Effect {
        NONE,
        AGREES,
        DIFFERS
    }

    private final SaveContext context;
    private final LaterChanges later;
    private final ReferenceLookup references;
    private final InputConverter inputs;

    public EditChecker(SaveContext context) {
        this.context = context;
        this.later = new LaterChanges(context);
        this.references = new ReferenceLookup(context);
        this.inputs = new InputConverter(references);
    }

    /** Leaves the accepted edits on their nodes, as values of the entity's own types. */
    public void check(ChangeTrees roots) {
        SaveContext.bySource(roots.tree()).forEach((source, nodes) -> {
            Function<ChangeNode, Map<String, Value>> current = current(source, nodes);
            nodes.forEach(node -> check(node, current.apply(node)));
        });
        later.check(roots);
        references.resolve();
        roots.tree()
                .forEach(node -> node.links()
                        .keySet()
                        .forEach(links -> node.editedFields().add(links.name())));
    }

    /** Reads the locked rows as the user first read them, so that what they saw is compared with its like. */
    private Function<ChangeNode, Map<String, Value>> current(RowSource source, List<ChangeNode> nodes) {
        List<ChangeNode> compared = nodes.stream()
                .filter(node -> !node.creates() && !named(node).isEmpty())
                .toList();
        Set<String> names =
                compared.stream().flatMap(node -> named(node).stream()).collect(Collectors.toSet());
        List<Field> fields = source.form().fields().stream()
                .filter(field -> names.contains(field.name()) && field.path().isPresent())
                .toList();
        Map<Key, Row> rows = context.storedRows(source, fields, compared);
        return node -> node.namedKey().map(rows::get).map(Row::values).orElse(Map.of());
    }

    private Set<String> named(ChangeNode node) {
        Set<String> names = new HashSet<>(node.edits().keySet());
        compared(node).forEach(field -> names.add(field.name()));
        return names;
    }

    /** The fields that have to be as they were seen, whether or not they are edited. */
    private List<Field> compared(ChangeNode node) {
        Fingerprints seen = node.seen().values();
        return LaterChanges.takesWhole(node)
                ? node.source().form().fields().stream()
                        .filter(field -> seen.has(field.name())
                                && node.source()
                                        .entity()
                                        .attribute(field.name())
                                        .isPresent())
                        .toList()
                : new ContestedFields(context.access().registry(), node.source(), seen)
                        .relevantTo(node.edits().keySet());
    }

    private void check(ChangeNode node, Map<String, Value> current) {
        Fingerprints seen = node.seen().values();
        if (LaterChanges.takesWhole(node)) {
            if (compared(node).stream().anyMatch(field -> seen.differs(field.name(), current.get(field.name())))) {
                later.refuse(node);
            }
            return;
        }
        Set<String> edited = new HashSet<>();
        Set<String> agreed = new HashSet<>();
        node.edits().forEach((name, edit) -> {
            Effect effect = check(node, name, edit, current.get(name));
            if (effect != Effect.NONE) {
                (effect == Effect.AGREES ? agreed : edited).add(name);
            }
            // Whether a many-to-many differs is known only once its rows are looked up.
            if (effect == Effect.DIFFERS && !(current.get(name) instanceof Value.Many)) {
                node.editedFields().add(name);
            }
        });
        if (!node.creates()) {
            new ContestedFields(context.access().registry(), node.source(), seen)
                    .against(edited, agreed, current)
                    .forEach(field -> conflict(node, field.name(), Objects.requireNonNull(current.get(field.name()))));
        }
    }

    private Effect check(ChangeNode node, String name, Edit edit, @Nullable Value current) {
        ProblemCollector problems = context.problems();
        Field field = node.source()
                .form()
                .field(name)
                .filter(found -> context.access().shows(node.source().rules(), found))
                .orElse(null);
        if (field == null) {
            problems.invalid(node, name, Messages.text("problem.noField"));
            return Effect.NONE;
        }
        // As in the form, where an empty box keeps the secret. Encoded, an empty text would be a password that works.
        if (field.rule().isSecret() && edit.value().equals(new Value.Text(""))) {
            return Effect.NONE;
        }
        if (edit.fromSeen()
                && current != null
                && node.seen().values().differs(name, current)
                && context.mayWrite(node, name)) {
            conflict(node, name, current);
            return Effect.DIFFERS;
        }
        if (isUntouched(edit.value(), edit, current)) {
            return edit.value().equals(current) ? Effect.AGREES : Effect.NONE;
        }
        if (!context.access().writes(node.source().rules(), field, node.creates())) {
            problems.add(
                    Kind.FORBIDDEN,
                    node,
                    name,
                    field.rule().lacksEncoder()
                            ? Messages.text("problem.noEncoder")
                            : Messages.text("problem.readOnly"));
            return Effect.NONE;
        }
        try {
            Value value = InputConverter.typed(field, edit.value());
            if (isUntouched(value, edit, current)) {
                return value.equals(current) ? Effect.AGREES : Effect.NONE;
            }
            if (value instanceof Value.Many wanted) {
                // Two people's links and unlinks always merge, so there is no conflict to find.
                inputs.relink(node, field, edit.seen().orElse(current), wanted);
            } else if (current != null
                    && edit.seen()
                            .map(seen -> !seen.equals(current))
                            .orElseGet(() -> node.seen().values().differs(name, current))) {
                conflict(node, name, current);
            } else {
                inputs.assign(node, field, value);
            }
        } catch (InvalidValueException e) {
            problems.invalid(node, name, Objects.requireNonNull(e.getMessage()));
        }
        return Effect.DIFFERS;
    }

    private void conflict(ChangeNode node, String field, Value current) {
        context.problems()
                .add(new Problem(
                        Kind.CONFLICT, node.path(), field, Messages.text("problem.changed"), Optional.of(current)));
    }

    private static boolean isUntouched(Value value, Edit edit, @Nullable Value current) {
        return value.equals(current) || edit.seen().filter(value::equals).isPresent();
    }
}
