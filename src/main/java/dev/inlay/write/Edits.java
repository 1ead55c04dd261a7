package dev.inlay.write;

import dev.inlay.Operation;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.Key;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.Value;
import dev.inlay.model.ValueAttribute;
import dev.inlay.read.Queries;
import dev.inlay.read.Row;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change.Edit;
import dev.inlay.write.Problem.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The second step of a write: judges each edit against the user's rights and against what is stored now, and leaves the
 * accepted ones on their nodes as typed values.
 */
record Edits(Access access, Queries queries, References references, Problems problems) {

    void check(Node root) {
        Map<RowSource, List<Node>> bySource =
                root.tree().collect(Collectors.groupingBy(Node::source, LinkedHashMap::new, Collectors.toList()));
        bySource.forEach((source, nodes) -> {
            Map<Key, Row> current = current(source, nodes);
            for (Node node : nodes) {
                switch (node.change()) {
                    case Change.Create create ->
                        create.values()
                                .forEach((name, value) -> check(node, name, new Edit(Optional.empty(), value), null));
                    case Change.Update update ->
                        update.edits().forEach((name, edit) -> check(node, name, edit, current.get(update.key())));
                    case Change.Delete delete -> checkUnchanged(node, delete.seen(), current.get(delete.key()));
                }
            }
        });
        references.resolve();
        // Last, because an update that changes nothing needs no right to change.
        root.tree()
                .filter(node -> node.operation() == Operation.CHANGE && node.changes())
                .filter(node -> !access.may(Operation.CHANGE, node.source()))
                .forEach(node -> problems.add(Kind.FORBIDDEN, node, "", Loading.forbidden(node)));
    }

    /** Reads the locked rows as the user first read them, so that what they saw is compared with its like. */
    private Map<Key, Row> current(RowSource source, List<Node> nodes) {
        Set<String> names = new HashSet<>();
        List<Key> keys = new ArrayList<>();
        for (Node node : nodes) {
            Set<String> named = switch (node.change()) {
                case Change.Create create -> Set.of();
                case Change.Update update -> update.edits().keySet();
                case Change.Delete delete -> delete.seen().keySet();
            };
            if (!named.isEmpty()) {
                names.addAll(named);
                keys.add(node.key());
            }
        }
        List<Field> fields = source.form().fields().stream()
                .filter(field -> names.contains(field.name()) && field.path().isPresent())
                .toList();
        return queries.rows(source.rules(), fields, Condition.keyIn(keys));
    }

    private void checkUnchanged(Node node, Map<String, Value> seen, @Nullable Row current) {
        boolean changed = current != null
                && current.values().entrySet().stream()
                        .filter(now ->
                                node.source().entity().attribute(now.getKey()).isPresent())
                        .anyMatch(now ->
                                !seen.getOrDefault(now.getKey(), now.getValue()).equals(now.getValue()));
        if (changed) {
            problems.add(
                    Kind.CONFLICT,
                    node,
                    "",
                    "Someone else changed this %s meanwhile. Look at it again before you delete it."
                            .formatted(Names.inSentence(node.source().label())));
        }
    }

    private void check(Node node, String name, Edit edit, @Nullable Row row) {
        RowRules rules = node.source().rules();
        Field field = node.source()
                .form()
                .field(name)
                .filter(found -> access.shows(rules, found))
                .orElse(null);
        if (field == null) {
            problems.invalid(node, name, "There is no such field.");
            return;
        }
        Value current = row == null ? null : row.values().get(name);
        if (edit.value().equals(current)
                || edit.seen().filter(edit.value()::equals).isPresent()) {
            return;
        }
        if (!access.writes(rules, field, node.creates())) {
            problems.add(Kind.FORBIDDEN, node, name, "You may not change this field.");
            return;
        }
        try {
            Value value = typed(field, edit.value());
            if (value.equals(current) || edit.seen().filter(value::equals).isPresent()) {
                return;
            }
            if (current != null
                    && edit.seen().filter(seen -> !seen.equals(current)).isPresent()) {
                problems.add(new Problem(
                        Kind.CONFLICT,
                        node.path(),
                        name,
                        "Someone else changed this meanwhile.",
                        Optional.of(current)));
            } else {
                assign(node, field, value);
            }
        } catch (InvalidValueException e) {
            problems.invalid(node, name, Objects.requireNonNull(e.getMessage()));
        }
    }

    /** Text as a value of the field's own type. */
    private static Value typed(Field field, Value value) {
        if (value instanceof Value.Empty) {
            return value;
        }
        if (value instanceof Value.Withheld) {
            throw new InvalidValueException(References.NOT_A_CHOICE);
        }
        return switch (field.attribute().orElseThrow()) {
            case ValueAttribute attribute -> attribute.read(attribute.type().parse(value.text()));
            case ReferenceAttribute reference ->
                reference
                        .target()
                        .key()
                        .parse(value.text())
                        .map(key -> new Value.Link(key, ""))
                        .orElseThrow(() -> new InvalidValueException(References.NOT_A_CHOICE));
        };
    }

    /** An encoder may refuse a text, as bcrypt does a long one. Its own message could quote the secret. */
    private static String encoded(Field field, String typed) {
        try {
            return field.rule().encode(typed);
        } catch (IllegalArgumentException refused) {
            throw new InvalidValueException("This value is not accepted. It may be too long.");
        }
    }

    private void assign(Node node, Field field, Value value) {
        SingularAttribute attribute = field.attribute().orElseThrow();
        if (value instanceof Value.Empty) {
            if (attribute.accessor().javaType().isPrimitive()) {
                throw new InvalidValueException(Validation.REQUIRED);
            }
            node.assignments().put(attribute, Optional.empty());
        } else if (attribute instanceof ValueAttribute plain) {
            String text = field.rule().isSecret() ? encoded(field, value.text()) : value.text();
            node.assignments().put(plain, Optional.of(plain.type().parse(text)));
        } else {
            references.want(node, (ReferenceAttribute) attribute, ((Value.Link) value).key());
        }
    }
}
