package dev.inlay.write.pipeline;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Evaluation;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.behaviour.ValueGenerator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads from the entities of an evaluation those values that the user may read, and that a save would store as they are. */
final class ForeseenValues {

    private final SaveContext context;
    private final Map<RowPath, Map<String, Value>> byPath = new HashMap<>();
    private final Map<RowId, Map<String, Value>> byKey = new HashMap<>();

    ForeseenValues(SaveContext context) {
        this.context = context;
    }

    /** Rows follow a change whoever may see them, so those are put to the user's scope first. */
    void read(List<ChangeNode> named, List<ChangeNode> following) {
        SaveContext.bySource(named.stream()).forEach(this::read);
        SaveContext.bySource(following.stream())
                .forEach((source, nodes) -> read(
                        source,
                        context.meeting(source.entity(), nodes, context.access().rows(source))));
    }

    Evaluation with(List<Problem> problems) {
        return new Evaluation(problems, byPath, byKey);
    }

    private void read(RowSource source, List<ChangeNode> nodes) {
        List<Field> readable =
                context.access().readable(source.rules(), source.form().fields());
        List<Field> own = readable.stream()
                .filter(field -> field.attribute().isPresent() && !field.is(ValueType.Kind.FILE))
                .toList();
        Map<String, Function<ChangeNode, Value>> columns = context.queries()
                .values(own, nodes.stream().collect(Collectors.toMap(node -> node, ChangeNode::entity)));
        for (ChangeNode node : nodes) {
            Map<String, Value> values = node.creates() || node.isElement()
                    ? byPath.computeIfAbsent(node.path(), absent -> new HashMap<>())
                    : byKey.computeIfAbsent(RowId.of(node), absent -> new HashMap<>());
            for (Field field : readable) {
                Optional.ofNullable(columns.get(field.name()))
                        .map(column -> column.apply(node))
                        .filter(value -> isFinal(node, field, value))
                        .or(() -> computed(node, field))
                        .ifPresent(value -> values.put(field.name(), value));
            }
        }
    }

    /** The clock, a callback or the database may yet set what the write does not, and fill what it leaves empty. */
    private boolean isFinal(ChangeNode node, Field field, Value value) {
        SingularAttribute attribute = field.attribute().orElseThrow();
        List<Behaviour.Generating> generating =
                node.source().rules().generating(field.name()).toList();
        boolean set = !generating.isEmpty()
                || node.assignments().containsKey(attribute)
                || context.mayWrite(node, field.name());
        boolean open = value instanceof Value.Empty
                && node.creates()
                && (attribute.isDefaulted() || field.rule().isOptional());
        return set && !open && generating.stream().noneMatch(Behaviour.Stamp.class::isInstance);
    }

    /** A function that fails for a row which is only half filled in is no fault. A link would lack its check. */
    private Optional<Value> computed(ChangeNode node, Field field) {
        return field.source() instanceof Field.Computed computed
                ? node.subject()
                        .flatMap(row -> ValueGenerator.tentatively(() -> computed.type()
                                .read(computed.function()
                                        .apply(row, context.access().user()))))
                        .filter(value -> !(value instanceof Value.AnyLink))
                : Optional.empty();
    }
}
