package dev.inlay.document.json;

import dev.inlay.document.Document;
import dev.inlay.document.GivenValue;
import dev.inlay.document.match.LookupKeys;
import dev.inlay.model.Names;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** Reads JSON as documents, by the names that one user has. Make one for each body: it collects that body's problems. */
public final class JsonDocumentReader {

    private final Access access;
    private final JsonLists lists;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<RowSource, Map<String, RecordOutline.Member>> members = new HashMap<>();

    /**
     * Reads lists in some layouts, unless a row says that it has others.
     *
     * @param replaces whether a list of children stands for all that the user can see
     * @param matchBy for a list, by its dotted path, the field that tells which stored child is meant
     */
    public JsonDocumentReader(Access access, ListLayouts layouts, boolean replaces, Map<String, String> matchBy) {
        this.access = access;
        this.lists = new JsonLists(this, access, layouts, replaces, matchBy);
    }

    /** A top row. It is of no use if there are {@link #problems}. */
    public Document row(Resource resource, JsonNode json, RowPath path) {
        return row(members(resource), json, path, RowPath.ROOT);
    }

    /** What is wrong with the structure. A wrong value is left to the write, which reports all of those together. */
    public List<Problem> problems() {
        return List.copyOf(problems);
    }

    Map<String, RecordOutline.Member> members(RowSource source) {
        return members.computeIfAbsent(source, absent -> {
            Map<String, RecordOutline.Member> all = new RecordOutline(access, source).anyMembers();
            identifying(LookupKeys.of(access, source)).forEach(all::putIfAbsent);
            return all;
        });
    }

    /** The route is the dotted path of the row's list, without indexes. */
    Document row(Map<String, RecordOutline.Member> known, JsonNode json, RowPath path, RowPath route) {
        Map<String, GivenValue> values = new LinkedHashMap<>();
        Map<String, Document.Rows> children = new LinkedHashMap<>();
        if (!json.isObject()) {
            invalid(path, "", Messages.text("api.objectExpected"));
            return Document.of(path, values);
        }
        boolean echo = json.has(JsonNames.LABEL);
        flattened(json, known, "", path).forEach((name, value) -> {
            switch (Objects.requireNonNull(known.get(name))) {
                case RecordOutline.Own own ->
                    values.put(own.field().name(), given(own.field(), value, path.then(name), route.then(name)));
                case RecordOutline.Rows rows
                when rows.source() instanceof Inline inline ->
                    children.put(name, lists.read(inline, json, value, path, route.then(name)));
                case RecordOutline.Rows rows -> {
                    if (!echo) {
                        invalid(path, name, Messages.text("api.readOnly"));
                    }
                }
            }
        });
        Set<Document.Mark> marks = EnumSet.noneOf(Document.Mark.class);
        flag(json, JsonNames.DELETE, path).filter(on -> on).ifPresent(on -> marks.add(Document.Mark.DELETE));
        flag(json, JsonNames.CREATE, path).ifPresent(on -> marks.add(on ? Document.Mark.NEW : Document.Mark.STORED));
        if (echo) {
            marks.add(Document.Mark.ECHO);
        }
        return new Document(
                path, text(json, JsonNames.KEY, path), text(json, JsonNames.TYPE, path), values, children, marks);
    }

    GivenValue given(Field field, JsonNode json, RowPath path, RowPath route) {
        if (field.isMany() && !json.isNull()) {
            return json.isArray() && json.valueStream().noneMatch(JsonNode::isNull)
                    ? new GivenValue.Several(IntStream.range(0, json.size())
                            .mapToObj(i -> one(field, json.get(i), path.at(i), route))
                            .toList())
                    : GivenValue.malformed(Messages.text("api.listExpected"));
        }
        return one(field, json, path, route);
    }

    void invalid(RowPath path, String name, String message) {
        problems.add(new Problem(Problem.Kind.INVALID, path, StringUtils.truncate(name), message));
    }

    /** One value, or one row of a reference. */
    public GivenValue one(Field field, JsonNode json, RowPath path, RowPath route) {
        if (field.target().isEmpty() || !json.isObject() || json.has(JsonNames.WITHHELD)) {
            return new GivenValue.Plain(JsonValues.read(field, json));
        }
        LookupKeys target = LookupKeys.of(access, field.target().get());
        Optional<Resource> resource = access.registry().resource(target.entity());
        Document document = row(resource.map(this::members).orElseGet(() -> identifying(target)), json, path, route);
        if (document.is(Document.Mark.DELETE)) {
            invalid(path, JsonNames.DELETE, Messages.text("api.deleteInReference"));
        }
        return new GivenValue.Described(document);
    }

    /** The members of an object by their known names. The parts of an embedded value may come as an object too. */
    private Map<String, JsonNode> flattened(
            JsonNode json, Map<String, RecordOutline.Member> known, String prefix, RowPath path) {
        Map<String, JsonNode> flat = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            String name = prefix + member.getKey();
            if (known.containsKey(name)) {
                flat.put(name, member.getValue());
            } else if (member.getValue().isObject()
                    && known.keySet().stream().anyMatch(it -> it.startsWith(name + "."))) {
                flat.putAll(flattened(member.getValue(), known, name + ".", path));
            } else if (!JsonNames.ALL.contains(name)) {
                Collection<String> candidates = name.startsWith("_") ? JsonNames.ALL : known.keySet();
                invalid(path, name, Messages.text("api.noSuchField") + Names.hint(name, candidates));
            }
        }
        return flat;
    }

    /** What a row can be found by, which takes in a key that no form shows. */
    private static Map<String, RecordOutline.Member> identifying(LookupKeys type) {
        Map<String, RecordOutline.Member> members = new LinkedHashMap<>();
        type.fields()
                .values()
                .forEach(field ->
                        members.put(field.apiName(), new RecordOutline.Own(type.rules(), field, Optional.empty())));
        return members;
    }

    private Optional<String> text(JsonNode json, String name, RowPath path) {
        Optional<String> text = JsonValues.scalar(json.path(name));
        if (text.isEmpty() && json.hasNonNull(name)) {
            invalid(path, name, Messages.text("api.scalarExpected"));
        }
        return text;
    }

    private Optional<Boolean> flag(JsonNode json, String name, RowPath path) {
        if (!json.path(name).isBoolean() && json.hasNonNull(name)) {
            invalid(path, name, Messages.text("api.flagExpected"));
        }
        return json.optional(name).filter(JsonNode::isBoolean).map(JsonNode::booleanValue);
    }
}
