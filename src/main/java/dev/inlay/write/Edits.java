package dev.inlay.write;

import dev.inlay.model.Element;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.Key;
import dev.inlay.model.Value;
import dev.inlay.read.Row;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Change.Edit;
import dev.inlay.write.Problem.Kind;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The second step of a write: judges each edit against the user's rights and against what is stored now. */
final class Edits {

    private final Work work;
    private final References references;
    private final Inputs inputs;

    Edits(Work work) {
        this.work = work;
        this.references = new References(work);
        this.inputs = new Inputs(references);
    }

    /** Leaves the accepted edits on their nodes, as values of the entity's own types. */
    void check(Roots roots) {
        Work.bySource(roots.tree()).forEach((source, nodes) -> {
            Function<Node, Map<String, Value>> current = current(source, nodes);
            for (Node node : nodes) {
                node.edits()
                        .forEach((name, edit) ->
                                check(node, name, edit, current.apply(node).get(name)));
                checkUnchanged(node, current.apply(node));
            }
        });
        references.resolve();
    }

    /** Reads the locked rows as the user first read them, so that what they saw is compared with its like. */
    private Function<Node, Map<String, Value>> current(RowSource source, List<Node> nodes) {
        List<Node> compared = nodes.stream()
                .filter(node -> !node.creates() && !named(node).isEmpty())
                .toList();
        Set<String> names =
                compared.stream().flatMap(node -> named(node).stream()).collect(Collectors.toSet());
        List<Field> fields = source.form().fields().stream()
                .filter(field -> names.contains(field.name()) && field.path().isPresent())
                .toList();
        Map<Key, Row> rows;
        if (source instanceof Inline inline && source.entity().isElement()) {
            Map<Key, Element> elements = new HashMap<>();
            compared.forEach(node -> elements.put(node.key(), (Element) node.entity()));
            rows = work.queries().elements(inline, elements);
        } else {
            rows = work.queries()
                    .rows(
                            source.rules(),
                            fields,
                            Condition.keyIn(compared.stream().map(Node::key).toList()));
        }
        return node -> node.namedKey().map(rows::get).map(Row::values).orElse(Map.of());
    }

    private static Set<String> named(Node node) {
        return node.seen().isEmpty() ? node.edits().keySet() : node.seen().keySet();
    }

    private void checkUnchanged(Node node, Map<String, Value> current) {
        boolean changed = current.entrySet().stream()
                .filter(now -> node.source().entity().attribute(now.getKey()).isPresent())
                .anyMatch(now ->
                        !node.seen().getOrDefault(now.getKey(), now.getValue()).equals(now.getValue()));
        if (changed || hasOtherRowsNow(node, node.seen())) {
            work.problems()
                    .add(
                            Kind.CONFLICT,
                            node,
                            "",
                            node.deletes()
                                    ? Messages.text("problem.changedBeforeDelete", node.noun())
                                    : Messages.text("problem.changedBeforeAction", node.noun()));
        }
    }

    private boolean hasOtherRowsNow(Node node, Map<String, Value> seen) {
        return (node.erases() || !node.deletes())
                && node.source().form().inlines().stream()
                        .filter(inline -> seen.containsKey(inline.name()) && !inline.isLinked())
                        .anyMatch(inline -> {
                            long rows = inline.ownership() instanceof Ownership.Elements elements
                                    ? elements.attribute()
                                            .elements(node.entity())
                                            .size()
                                    : work.queries()
                                            .count(
                                                    inline.entity(),
                                                    work.access().children(inline, node.key()));
                            return !new Value.Numeric(BigDecimal.valueOf(rows)).equals(seen.get(inline.name()));
                        });
    }

    private void check(Node node, String name, Edit edit, @Nullable Value current) {
        Problems problems = work.problems();
        Field field = node.source()
                .form()
                .field(name)
                .filter(found -> work.access().shows(node.source().rules(), found))
                .orElse(null);
        if (field == null) {
            problems.invalid(node, name, Messages.text("problem.noField"));
            return;
        }
        if (isUntouched(edit.value(), edit, current)) {
            return;
        }
        if (!work.mayWrite(node, name)) {
            problems.add(Kind.FORBIDDEN, node, name, Messages.text("problem.readOnly"));
            return;
        }
        try {
            Value value = Inputs.typed(field, edit.value());
            if (isUntouched(value, edit, current)) {
                return;
            }
            if (value instanceof Value.Many wanted) {
                // Two people's links and unlinks always merge, so there is no conflict to find.
                inputs.relink(node, field, edit.seen().orElse(current), wanted);
            } else if (current != null
                    && edit.seen().filter(seen -> !seen.equals(current)).isPresent()) {
                problems.add(new Problem(
                        Kind.CONFLICT, node.path(), name, Messages.text("problem.changed"), Optional.of(current)));
            } else {
                inputs.assign(node, field, value);
            }
        } catch (InvalidValueException e) {
            problems.invalid(node, name, Objects.requireNonNull(e.getMessage()));
        }
    }

    private static boolean isUntouched(Value value, Edit edit, @Nullable Value current) {
        return value.equals(current) || edit.seen().filter(value::equals).isPresent();
    }
}
