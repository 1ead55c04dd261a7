package dev.inlay.graphql;

import static dev.inlay.graphql.schema.InputTypes.ADD;
import static dev.inlay.graphql.schema.InputTypes.CREATE;
import static dev.inlay.graphql.schema.InputTypes.DELETE;
import static dev.inlay.graphql.schema.InputTypes.REMOVE;
import static dev.inlay.graphql.schema.InputTypes.SET;
import static dev.inlay.graphql.schema.InputTypes.UPDATE;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.ScalarTypes;
import dev.inlay.graphql.schema.SchemaNames;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.write.Adjustment;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the input of one mutation as a {@link Document}, and gives problems the names that the input has. */
final class MutationInput {

    private final RoleSchema schema;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<RowPath, RowSource> rows = new HashMap<>();
    private final Map<RowPath, RowPath> lists = new HashMap<>();

    MutationInput(RoleSchema schema) {
        this.schema = schema;
    }

    /** What is wrong with the structure. A wrong value is left to the write. */
    List<Problem> problems() {
        return problems;
    }

    Problem placed(Problem problem) {
        RowSource source = rows.get(problem.row());
        String field =
                source == null || problem.field().isEmpty() || problem.field().equals(SchemaNames.TYPE)
                        ? problem.field()
                        : schema.names.field(source, problem.field());
        return new Problem(problem.kind(), lists.getOrDefault(problem.row(), problem.row()), field, problem.message());
    }

    String path(Adjustment adjustment) {
        String field = adjustment.field().apiName();
        return placed(new Problem(Problem.Kind.INVALID, adjustment.row(), field, ""))
                .path();
    }

    Document row(RowSource source, @Nullable Object input, RowPath path, Optional<String> key) {
        rows.put(path, source);
        Map<String, RecordOutline.Member> members = schema.inputs.members(source);
        Map<String, @Nullable Object> given = FieldArguments.object(input);
        Map<String, GivenValue> values = new LinkedHashMap<>();
        Map<String, Document.Rows> children = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            RecordOutline.Member member = members.get(name);
            if (name.equals(SchemaNames.ID) && source instanceof Inline && (key.isPresent() || value == null)) {
                return;
            }
            if (member instanceof RecordOutline.Own own) {
                given(own.field(), value).ifPresent(it -> values.put(own.field().name(), it));
            } else if (member instanceof RecordOutline.Rows list && (value != null || list.isSingle())) {
                lists.put(path.then(list.name()), path.then(name));
                children.put(list.name(), children((Inline) list.source(), value, path.then(name)));
            } else if (name.equals(SchemaNames.ID)) {
                invalid(path, SchemaNames.ID, Messages.text("graphql.idInCreate"));
            }
        });
        return new Document(
                path, key, Optional.ofNullable((String) given.get(SchemaNames.TYPE)), values, children, Set.of());
    }

    private static Optional<GivenValue> given(Field field, @Nullable Object value) {
        if (!field.isMany()) {
            return Optional.of(new GivenValue.Plain(ScalarTypes.read(field, value)));
        }
        if (value == null) {
            return Optional.empty();
        }
        Map<String, @Nullable Object> changes = FieldArguments.object(value);
        Function<String, List<Value>> keys = name -> FieldArguments.list(changes.get(name)).stream()
                .map(id -> ScalarTypes.read(field, id))
                .toList();
        if (changes.get(SET) == null) {
            return Optional.of(new GivenValue.Amended(keys.apply(ADD), keys.apply(REMOVE)));
        }
        return Optional.of(
                setsAndAmends(changes)
                        ? GivenValue.malformed(Messages.text("graphql.setAlone"))
                        : new GivenValue.Several(keys.apply(SET).stream()
                                .<GivenValue>map(GivenValue.Plain::new)
                                .toList()));
    }

    private static boolean setsAndAmends(Map<String, @Nullable Object> changes) {
        return changes.get(SET) != null && (changes.get(ADD) != null || changes.get(REMOVE) != null);
    }

    private Document.Rows children(Inline inline, @Nullable Object value, RowPath path) {
        if (inline.isSingle()) {
            List<Document> one = value == null ? List.of() : List.of(row(inline, value, path, key(inline, value)));
            return new Document.Rows(one, Document.Others.GO, Optional.empty());
        }
        Map<String, @Nullable Object> changes = FieldArguments.object(value);
        if (setsAndAmends(changes)) {
            invalid(path, "", Messages.text("graphql.setAlone"));
        }
        List<Document> documents = new ArrayList<>();
        for (String verb : List.of(SET, UPDATE, ADD, CREATE, DELETE, REMOVE)) {
            List<?> items = FieldArguments.list(changes.get(verb));
            Set<String> ids = new HashSet<>();
            for (int i = 0; i < items.size(); i++) {
                if (!(items.get(i) instanceof String id) || ids.add(id)) {
                    documents.add(
                            child(inline, verb, items.get(i), path.then(verb).at(i)));
                }
            }
        }
        Document.Others others = changes.get(SET) == null ? Document.Others.STAY : Document.Others.GO_AND_REORDER;
        return new Document.Rows(documents, others, Optional.empty());
    }

    private Document child(Inline inline, String verb, Object item, RowPath path) {
        if (item instanceof String id) {
            Set<Document.Mark> marks = switch (verb) {
                case DELETE -> Set.of(Document.Mark.DELETE);
                case REMOVE -> Set.of(Document.Mark.DELETE, Document.Mark.IF_THERE);
                default -> Set.of();
            };
            return new Document(
                    path, Optional.of(inline.entity().key().textOf(id)), Optional.empty(), Map.of(), Map.of(), marks);
        }
        Optional<String> key = verb.equals(CREATE) ? Optional.empty() : key(inline, item);
        if (verb.equals(UPDATE) && key.isEmpty()) {
            invalid(path, SchemaNames.ID, Messages.text("graphql.idMissing"));
        }
        Document row = row(inline, item, path, key);
        // Without a mark, a many-to-many would link a stored row that has this key or these values.
        return inline.isLinked() ? row.marked(key.isEmpty() ? Document.Mark.NEW : Document.Mark.MEMBER) : row;
    }

    private static Optional<String> key(Inline inline, Object input) {
        return Optional.ofNullable((String) FieldArguments.object(input).get(SchemaNames.ID))
                .map(inline.entity().key()::textOf);
    }

    private void invalid(RowPath path, String field, String message) {
        problems.add(new Problem(Problem.Kind.INVALID, path, field, message));
    }
}
