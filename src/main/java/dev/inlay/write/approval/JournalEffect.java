package dev.inlay.write.approval;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.read.history.RowChange;
import dev.inlay.registry.Registry;
import dev.inlay.write.history.WriteJournal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What was written to one row, in the terms of the rules and of a request. */
record JournalEffect(Registry registry, WriteJournal.Entry entry) {

    /** Marking a row as deleted counts as its deletion. */
    Operation operation() {
        boolean marked = entry.operation() == Operation.CHANGE
                && registry.places(entry.entity()).stream()
                        .flatMap(place -> place.rules().deletedFlag().stream())
                        .anyMatch(flag -> !isSet(entry.before(), flag) && isSet(entry.after(), flag));
        return marked ? Operation.DELETE : entry.operation();
    }

    /** For a new row, what differs from the values that it starts with. */
    Set<String> changed() {
        Map<String, Value> before = entry.before().orElseGet(this::initial);
        return Stream.concat(
                        entry.collections().keySet().stream(),
                        entry.after().orElse(Map.of()).entrySet().stream()
                                .filter(now -> !now.getValue().equals(before.getOrDefault(now.getKey(), Value.empty())))
                                .map(Map.Entry::getKey))
                .collect(Collectors.toSet());
    }

    /**
     * For a row that was stored before. Times and numbers of a series are left out, and so are the texts that no rule names, which
     * may quote them. They move on while a request waits, so that it could never be approved as it is shown.
     */
    Optional<ProposedRow> row() {
        if (operation() != Operation.CHANGE) {
            return Optional.of(ProposedRow.of(entry.entity(), entry.key(), RowChange.Kind.DELETED, Map.of()))
                    .filter(row -> operation() == Operation.DELETE);
        }
        Map<String, ProposedRow.NewValue> values = new LinkedHashMap<>();
        entry.after().orElseThrow().forEach((name, after) -> {
            Value before = entry.before().orElseThrow().getOrDefault(name, Value.empty());
            if (!after.equals(before)
                    && (isGuarded(name) || !(after instanceof Value.Text || after instanceof Value.Binary))
                    && !ProposalWriter.isTime(after)
                    && !isNumbered(name)
                    && !registry.isSecret(entry.entity(), name)) {
                values.put(
                        name,
                        new ProposedRow.NewValue(
                                ProposalWriter.text(before), ProposalWriter.text(after), isGuarded(name)));
            }
        });
        return Optional.of(ProposedRow.of(entry.entity(), entry.key(), RowChange.Kind.CHANGED, values));
    }

    private boolean isNumbered(String name) {
        return registry.places(entry.entity()).stream()
                .flatMap(place -> place.rules().generating(name))
                .anyMatch(Behaviour.Numbering.class::isInstance);
    }

    private boolean isGuarded(String name) {
        return registry.approvals().guard(entry.entity(), name)
                && registry.places(entry.entity()).stream()
                        .allMatch(place -> place.form().field(name).isPresent());
    }

    private Map<String, Value> initial() {
        Object blank = entry.entity().instantiate();
        return entry.entity().attributes(SingularAttribute.class).stream()
                .collect(Collectors.toMap(
                        SingularAttribute::name, it -> it.read(it.accessor().get(blank))));
    }

    private static boolean isSet(Optional<Map<String, Value>> state, ValueAttribute flag) {
        return state.map(values -> values.get(flag.name()))
                .filter(value -> !(value instanceof Value.Empty) && !value.equals(new Value.Flag(false)))
                .isPresent();
    }
}
