package dev.inlay.document.match;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour;
import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns matched documents into changes for the write path. A value that equals the stored one is left out. */
public final class ChangeDrafter {

    private final Access access;
    private final ProblemPlaces places;
    private final List<Problem> problems;
    private final boolean imported;
    private final Map<RowSource, Map<String, Field>> fields = new HashMap<>();

    ChangeDrafter(Access access, ProblemPlaces places, List<Problem> problems, boolean imported) {
        this.access = access;
        this.places = places;
        this.problems = problems;
        this.imported = imported;
    }

    /** Whether a field's value follows from others, so that none which a client sends could ever count. */
    public static boolean isWorkedOut(RowRules rules, Field field) {
        return field.path().isEmpty()
                || rules.all(Behaviour.Generating.class).stream()
                        .filter(it -> !(it instanceof Behaviour.WhenEmpty || it instanceof Behaviour.Slug))
                        .anyMatch(it -> it.field().path().equals(field.name()));
    }

    /** Whether the user may write rows, but not import them. What they may not write at all, the write path refuses. */
    public static boolean isOnlyByHand(Access access, RowSource source) {
        return !access.may(Operation.IMPORT, source)
                && (access.may(Operation.ADD, source) || access.may(Operation.CHANGE, source));
    }

    Change top(DocumentNode entry, RowPath row) {
        return change(entry, row).orElseGet(() -> new Change.Update(entry.key().orElseThrow(), Map.of(), Map.of()));
    }

    private Optional<Change> change(DocumentNode entry, RowPath row) {
        places.note(row, entry.document().path(), entry.source());
        if (entry.deletes()) {
            return entry.key().map(key -> new Change.Delete(key));
        }
        Map<String, Value> values = entry.edits() ? values(entry) : Map.of();
        if (imported && (entry.stored().isEmpty() || !values.isEmpty()) && isOnlyByHand(access, entry.place())) {
            problems.add(entry.problem(
                    Problem.Kind.FORBIDDEN,
                    "",
                    Messages.text(
                            "problem.mayNotImport",
                            Messages.inSentence(entry.place().pluralLabel()))));
        }
        Map<String, List<Change>> children = new LinkedHashMap<>();
        entry.families().forEach(family -> children.put(family.inline().name(), family(family, row)));
        children.values().removeIf(List::isEmpty);
        if (entry.stored().isEmpty()) {
            return Optional.of(new Change.Create(
                    values,
                    children.isEmpty() ? Map.of() : children,
                    entry.subtype().map(RowSource::entity),
                    Optional.empty()));
        }
        Map<String, Change.Edit> edits = new LinkedHashMap<>();
        values.forEach((name, value) -> edits.put(name, new Change.Edit(seen(entry, name), value)));
        Change.Update update = new Change.Update(entry.key().orElseThrow(), edits, children);
        if (entry.links()) {
            return Optional.of(new Change.Link(update));
        }
        return edits.isEmpty() && children.isEmpty() ? Optional.empty() : Optional.of(update);
    }

    /** Only the difference from it is written, so a link that someone else makes meanwhile survives an amendment. */
    private static Optional<Value> seen(DocumentNode entry, String field) {
        return entry.document().values().get(field) instanceof GivenValue.Amended
                ? entry.current(field)
                : Optional.empty();
    }

    private List<Change> family(RowClues.Family<DocumentNode> family, RowPath parentRow) {
        Inline inline = family.inline();
        Document.Others others = family.parent().rows(inline).others();
        RowPath list = family.parent().document().path().then(inline.name());
        RowPath rows = parentRow.then(inline.name());
        places.note(rows, list, inline);
        List<Change> changes = new ArrayList<>();
        List<Change.Place> order = new ArrayList<>();
        List<Change.Place> added = new ArrayList<>();
        for (DocumentNode entry : family.rows()) {
            Change.Place place =
                    entry.key().<Change.Place>map(Change.Stored::new).orElse(new Change.Created(changes.size()));
            change(entry, rows.at(changes.size())).ifPresent(changes::add);
            if (!entry.deletes()) {
                order.add(place);
                if (entry.links() || entry.stored().isEmpty()) {
                    added.add(place);
                }
            }
        }
        if (others == Document.Others.STAY) {
            return changes;
        }
        List<Key> stored =
                family.stored().stream().map(row -> row.row().key()).distinct().toList();
        Set<Key> named =
                family.rows().stream().flatMap(entry -> entry.key().stream()).collect(Collectors.toSet());
        for (Key key : stored) {
            if (!named.contains(key)) {
                places.note(rows.at(changes.size()), list, inline);
                changes.add(new Change.Delete(key));
            }
        }
        List<Change.Place> unmoved = Stream.concat(stored.stream().map(Change.Stored::new), added.stream())
                .filter(new HashSet<>(order)::contains)
                .toList();
        if (others == Document.Others.GO_AND_REORDER && inline.isReorderable() && !order.equals(unmoved)) {
            changes.add(new Change.Reorder(order, stored));
        }
        return changes;
    }

    private Map<String, Value> values(DocumentNode entry) {
        Map<String, Field> own =
                fields.computeIfAbsent(entry.source(), source -> new RecordOutline(access, source).fieldsByName());
        Map<String, Value> values = new LinkedHashMap<>();
        // Given as they are stored, which keeps an onChange from filling them in.
        Map<String, Value> insisted = new LinkedHashMap<>();
        for (String name : entry.document().values().keySet()) {
            Field field = own.get(name);
            Value value = entry.values().getOrDefault(name, Value.empty());
            if (field == null) {
                // A generated key is in no form, but may be what the row was found by.
                if (entry.stored().isEmpty() || !entry.values().containsKey(name) || !isKey(entry, name, value)) {
                    problems.add(entry.problem(Problem.Kind.INVALID, name, Messages.text("api.noSuchField")));
                }
            } else if (asksForSomething(entry, field, value)) {
                check(entry, field, value).ifPresentOrElse(problems::add, () -> values.put(name, value));
            } else if (entry.source().rules().isFilledIn(name)
                    && entry.source().form().field(name).isPresent()) {
                entry.current(name).ifPresent(stored -> insisted.put(name, stored));
            }
        }
        if (!values.isEmpty()) {
            values.putAll(insisted);
        }
        return values;
    }

    private boolean asksForSomething(DocumentNode entry, Field field, Value value) {
        RowRules rules = entry.source().rules();
        boolean creating = entry.stored().isEmpty();
        if (!creating
                && (value instanceof Value.Withheld
                        || value instanceof Value.Binary
                        || entry.current(field.name())
                                .filter(now -> GivenValueConverter.isSame(field, value, now))
                                .isPresent())) {
            return false;
        }
        if (entry.takes(access, field)) {
            return true;
        }
        boolean nothing = value instanceof Value.Empty || value.equals(new Value.Many(List.of()));
        boolean fromElsewhere = field.links().isEmpty()
                && field.attribute()
                        .map(own -> own.editable() == SingularAttribute.Editable.NEVER && !isVersion(entry, field))
                        .orElse(true);
        return !isWorkedOut(rules, field)
                && !(creating && nothing)
                && !(fromElsewhere && entry.document().is(Document.Mark.ECHO));
    }

    /** What the write path would not put as well. It judges all the rest. */
    private static Optional<Problem> check(DocumentNode entry, Field field, Value value) {
        if (entry.stored().isPresent() && isVersion(entry, field)) {
            return Optional.of(entry.problem(Problem.Kind.CONFLICT, field.apiName(), Messages.text("api.stale")));
        }
        if (entry.source().form().field(field.name()).isEmpty()) {
            return Optional.of(entry.problem(Problem.Kind.INVALID, field.apiName(), Messages.text("api.readOnly")));
        }
        return value instanceof Value.Binary
                ? Optional.of(entry.problem(Problem.Kind.INVALID, field.apiName(), Messages.text("api.fileExpected")))
                : Optional.empty();
    }

    private static boolean isKey(DocumentNode entry, String name, Value value) {
        KeyType type = entry.source().entity().key();
        int position = type.parts().stream().map(KeyType.Part::path).toList().indexOf(name);
        return position >= 0 && type.part(entry.key().orElseThrow(), position).equals(value);
    }

    private static boolean isVersion(DocumentNode entry, Field field) {
        return field.attribute().filter(entry.source().entity()::isVersion).isPresent();
    }
}
