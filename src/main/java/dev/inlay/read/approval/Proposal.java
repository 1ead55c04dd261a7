package dev.inlay.read.approval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a request shows its approver, before anyone's rights are applied to it. It is stored as versioned JSON.
 *
 * @param action the name of the action that would run on the row
 * @param arguments the texts of that action's parameters
 * @param takenAlong the rows that its deletions would take along
 * @param effects the rows under a rule that only the write itself has shown to change, such as an owner with its total
 */
public record Proposal(
        ProposedRow row,
        Optional<String> action,
        Map<String, String> arguments,
        List<ProposedRow> takenAlong,
        List<ProposedRow> effects) {

    private static final int VERSION = 1;

    private record Versioned(int version, Proposal proposal) {}

    static Proposal parse(String json) {
        Versioned stored = JsonMapper.shared().readValue(json, Versioned.class);
        Assert.isTrue(stored.version() == VERSION, "This request was made by a later release");
        return stored.proposal();
    }

    public String json() {
        return JsonMapper.shared().writeValueAsString(new Versioned(VERSION, this));
    }

    public Proposal agreedWith(Proposal again) {
        return new Proposal(row.agreedWith(again.row), action, arguments, takenAlong, effects);
    }

    public Proposal correctedBy(Proposal hooked) {
        return new Proposal(row.correctedBy(hooked.row), action, arguments, takenAlong, effects);
    }

    /** Whether a write with some effects does nothing but what this shows. One that shows none has promised nothing about them. */
    public boolean foretells(List<ProposedRow> found) {
        Map<List<Object>, ProposedRow> shown = new HashMap<>();
        effects.forEach(effect -> shown.put(effect.identity(), effect));
        return effects.isEmpty()
                || with(found).effects.stream().allMatch(effect -> {
                    ProposedRow same = shown.get(effect.identity());
                    return same != null && same.equals(effect.without(same.varying()));
                });
    }

    /** This with some effects, less those that it shows anyway. */
    public Proposal with(List<ProposedRow> found) {
        Map<List<Object>, Set<String>> shown = new HashMap<>();
        Stream.concat(row.tree(), takenAlong.stream())
                .forEach(own -> shown.put(own.identity(), own.values().keySet()));
        List<ProposedRow> further = found.stream()
                .filter(effect -> !effect.varying().isEmpty()
                        || Optional.ofNullable(shown.get(effect.identity()))
                                .filter(names ->
                                        names.containsAll(effect.values().keySet()))
                                .isEmpty())
                .toList();
        return new Proposal(row, action, arguments, takenAlong, further);
    }
}
