package dev.inlay.document;

import dev.inlay.Operation;
import dev.inlay.model.Key;
import dev.inlay.read.Row;
import dev.inlay.read.RowTree;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.write.Problem;
import dev.inlay.write.Steps;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the rows that a many-to-many is to take in: any that the user could pick, named by its key or by its values. */
record Linking(Steps steps, List<Problem> problems) {

    void bind(Inline inline, List<Entry.Family> families) {
        List<Entry> unbound = families.stream()
                .flatMap(family -> family.entries().stream())
                .filter(entry -> entry.stored().isEmpty())
                .toList();
        Map<Entry, Key> keys = new HashMap<>();
        unbound.forEach(entry -> entry.namedKey().ifPresent(key -> keys.put(entry, key)));
        List<Entry> described = Entry.keyless(unbound);
        Descriptions descriptions = new Descriptions(steps.access(), inline.entity(), Optional.of(inline));
        // Who may not link sees the fields of linked rows only, and must not learn those of others by guessing.
        Condition among = steps.access().mayLink(inline)
                ? Condition.Constant.ALWAYS
                : Condition.keyIn(families.stream()
                        .flatMap(family -> family.stored().stream())
                        .map(row -> row.row().key())
                        .toList());
        List<List<Row>> found = new Finding(steps)
                .find(
                        descriptions,
                        described.stream()
                                .map(entry -> new Wanted(entry.document(), Map.of()))
                                .toList(),
                        among);
        for (int i = 0; i < described.size(); i++) {
            Entry entry = described.get(i);
            List<Row> rows = found.get(i);
            if (rows.size() == 1) {
                keys.put(entry, rows.getFirst().key());
            } else if (!rows.isEmpty() || entry.document().is(Document.Mark.STORED)) {
                problems.add(entry.problem(Problem.Kind.INVALID, "", Finding.notOne(rows)));
            }
        }
        keys.putAll(createRepeated(
                inline,
                descriptions,
                described.stream().filter(entry -> !keys.containsKey(entry)).toList()));
        Map<Key, RowTree> rows =
                Binding.read(steps, inline, keys.values(), steps.access().choices(inline.entity()));
        for (Entry.Family family : families) {
            Set<Key> members =
                    family.stored().stream().map(row -> row.row().key()).collect(Collectors.toSet());
            for (Entry entry : family.entries()) {
                boolean mayLink = !entry.deletes() && !entry.document().is(Document.Mark.MEMBER);
                Optional.ofNullable(keys.get(entry))
                        .filter(key -> mayLink || members.contains(key))
                        .map(rows::get)
                        .ifPresent(row -> entry.bindShared(
                                row,
                                members.contains(row.row().key()),
                                entry.document().key().isEmpty()));
            }
        }
    }

    /** A new row that several parents name is created once, ahead of them, and then linked to each. */
    private Map<Entry, Key> createRepeated(Inline inline, Descriptions type, List<Entry> missing) {
        Halt.ifAny(problems);
        Optional<Resource> resource = steps.access().registry().resource(inline.entity());
        if (resource.isEmpty() || !steps.access().may(Operation.ADD, inline)) {
            return Map.of();
        }
        Creating creating = new Creating(steps, resource.get(), type);
        List<Entry> repeated = creating.repeated(
                missing.stream().filter(entry -> !entry.deletes()).toList());

        Iterator<Key> created = creating.create(repeated.stream()
                        .map(entry -> new Wanted(entry.document(), Map.of()))
                        .toList())
                .iterator();
        return repeated.stream().collect(Collectors.toMap(entry -> entry, entry -> created.next()));
    }
}
