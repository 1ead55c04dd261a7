package dev.inlay.write.behaviour;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Inline;
import dev.inlay.registry.InlineGraph;
import dev.inlay.registry.RowSource;
import dev.inlay.write.pipeline.RowId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What one transaction has learnt about the functions of inline rows: what they read, and what they answered before a sibling was
 * written. Most rows hold just that answer, so it is kept only for those that do not.
 */
public final class KnownReads {

    private record Spot(RowId row, Behaviour.Derive derive) {}

    private record Deviation(Value held, Optional<Value> answer) {}

    /** These three have the places of inlines. */
    private final Set<String> tried = new HashSet<>();

    private final Set<String> ofSiblings = new HashSet<>();
    private final Set<String> ofParent = new HashSet<>();
    private final Map<Spot, Deviation> deviations = new HashMap<>();

    /** The source is the inline for the row's own type. */
    void tryOn(InlineGraph graph, Inline inline, RowSource source, Object row) {
        FunctionProbe probe = new FunctionProbe(inline);
        // Rows with no inlines are asked anyway when their parent is derived.
        boolean awaitsParent = !graph.below(inline.entity()).isEmpty()
                && inline.parent().withVariants().anyMatch(it -> it.rules().derives());
        tried.add(inline.place());
        for (DerivedField field : DerivedField.of(source)) {
            if (awaitsParent && !readsParent(inline) && probe.readsParent(field, row)) {
                ofParent.add(inline.place());
            }
            if (!readsSiblings(inline) && probe.readsSiblings(field, row)) {
                ofSiblings.add(inline.place());
            }
        }
    }

    boolean wasTried(Inline inline) {
        return tried.contains(inline.place());
    }

    boolean readsSiblings(Inline inline) {
        return ofSiblings.contains(inline.place());
    }

    boolean readsParent(Inline inline) {
        return ofParent.contains(inline.place());
    }

    /**
     * What a function answered for a row before the change.
     *
     * @param tooLate whether siblings have changed already
     */
    Optional<Value> before(Inline inline, RowId id, Object row, DerivedField field, boolean tooLate) {
        Optional<Value> answer = field.answer(row);
        Value held = field.held(row);
        Spot spot = new Spot(id, field.derive());
        if (answer.equals(Optional.of(held)) || !new FunctionProbe(inline).readsSiblings(field, row)) {
            deviations.remove(spot);
            return answer;
        }
        if (!tooLate) {
            deviations.put(spot, new Deviation(held, answer));
            return answer;
        }
        Deviation noted = deviations.get(spot);
        return noted != null && noted.held().equals(held) ? noted.answer() : Optional.of(held);
    }
}
