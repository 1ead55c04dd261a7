package dev.inlay.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.graphql.schema.GraphQlNames;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Draft;
import dev.inlay.support.GraphClient;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/**
 * A visitor who does everything through GraphQL, and asks for whatever their own schema has. A write that the schema has
 * no words for is refused without a reason of Inlay's. The REST API must then refuse it too, and gives the reason.
 */
final class GraphQlVisitor extends Visitor {

    private static final Pattern UNKNOWN_NAME = Pattern.compile(
            "FieldUndefined|UnknownArgument|contains a field not in|not in allowable values for enum|UnknownOperation");

    private final ApiSite api;

    GraphQlVisitor(TestSite site, ApiSite api, User user) {
        super(site, user);
        this.api = api;
    }

    @Override
    public List<Row> list(Class<?> entity, String... parameters) {
        Resource resource = site().resource(entity);
        List<Field> columns = resource.listing().columns();
        return page(resource, "nodes { %s }".formatted(selection(type(resource), columns)), parameters).stream()
                .flatMap(page -> page.first().get("nodes").valueStream())
                .map(json -> row(resource, columns, json))
                .toList();
    }

    @Override
    public boolean accepts(Class<?> entity, String parameter) {
        GraphClient.Reply reply = page(site().resource(entity), "totalCount nodes { id }", parameter)
                .orElseThrow();
        return !isNotInSchema(reply) && reply.errors().isEmpty();
    }

    @Override
    public long count(Class<?> entity, String... parameters) {
        return page(site().resource(entity), "totalCount", parameters)
                .orElseThrow()
                .first()
                .get("totalCount")
                .longValue();
    }

    @Override
    public Optional<Row> find(Class<?> entity, Object key) {
        Resource resource = site().resource(entity);
        List<Field> fields = resource.form().fields();
        return record(resource, key, selection(type(resource), fields)).map(json -> row(resource, fields, json));
    }

    @Override
    public List<Row> children(Class<?> entity, Object parent, String name) {
        Resource resource = site().resource(entity);
        Inline inline = inline(entity, name);
        List<Field> fields = inline.form().fields();
        return client().ask("{ __type(name: '%s') { fields { name type { ofType { ofType { ofType { name } } } } } } }"
                        .formatted(type(resource)))
                .first()
                .path("fields")
                .valueStream()
                .filter(field -> field.get("name").stringValue().equals(name))
                .map(field ->
                        selection(field.at("/type/ofType/ofType/ofType/name").stringValue(), fields))
                .flatMap(selection -> record(resource, parent, "%s { %s }".formatted(name, selection)).stream())
                .flatMap(json -> json.get(name).valueStream())
                .map(json -> row(inline, fields, json))
                .toList();
    }

    @Override
    public long countChildren(Class<?> entity, Object parent, String inline) {
        return children(entity, parent, inline).size();
    }

    @Override
    public List<String> choices(Class<?> entity, String field, String typed) {
        GraphClient.Reply reply = client().ask("{ %sChoices(field: %s, search: '%s') { label } }"
                .formatted(site().resource(entity).name(), camel(field), typed));
        return isNotInSchema(reply) ? List.of() : reply.texts("label");
    }

    @Override
    public List<String> filterChoices(Class<?> entity, String filter) {
        return choices(entity, filter, "");
    }

    @Override
    public Outcome write(Class<?> entity, Draft draft) {
        Resource resource = site().resource(entity);
        List<String> history = site().rows("select count(*) from inlay_history");
        Change change = draft.toChange(resource);
        Map<String, String> paths = new HashMap<>();
        String node = " node { _label }";
        String mutation = switch (change) {
            case Change.Create create ->
                "create%s(input: %s) {%s".formatted(type(resource), input(resource, change, "", paths), node);
            case Change.Update update ->
                "update%s(id: '%s', input: %s) {%s"
                        .formatted(type(resource), update.key(), input(resource, change, "", paths), node);
            case Change.Delete delete -> "delete%s(id: '%s') {".formatted(type(resource), delete.key());
            case Change.Act act -> {
                String input = act.arguments().entrySet().stream()
                        .map(given -> "%s: '%s'"
                                .formatted(given.getKey(), given.getValue().text()))
                        .collect(Collectors.joining(" "));
                yield "%s%s(id: '%s' %s) {%s"
                        .formatted(
                                GraphQlNames.field(NamedAction.name(act.action())),
                                type(resource),
                                act.key(),
                                input.isEmpty() ? "" : "input: {%s}".formatted(input),
                                node);
            }
            default -> throw new IllegalArgumentException(change.toString());
        };
        GraphClient.Reply reply = client().ask("mutation { %s id %s problems { path code message } } }"
                .formatted(mutation, site().registry().hasApprovals() ? "requestId" : ""));
        boolean wrote = !history.equals(site().rows("select count(*) from inlay_history"));
        if (isNotInSchema(reply)) {
            assertThat(wrote).isFalse();
            Outcome overRest = new ApiVisitor(site(), api, user()).write(entity, draft);
            assertThat(overRest).as("%s", reply.errors()).isInstanceOf(Outcome.Refused.class);
            return overRest;
        }
        JsonNode payload = reply.first();
        if (payload.hasNonNull("requestId")) {
            assertThat(payload.hasNonNull("id") || payload.hasNonNull("node")).isFalse();
            assertThat(reply.texts("problems/code")).containsExactly("HELD");
            return ApiVisitor.held(payload.get("requestId").stringValue(), change);
        }
        return payload.get("problems").isEmpty()
                ? new Outcome.Saved(
                        key(resource.entity(), payload),
                        payload.at("/node/_label").stringValue(""),
                        wrote,
                        List.of())
                : new Outcome.Refused(payload.get("problems")
                        .valueStream()
                        .map(problem -> problem(problem, paths))
                        .toList());
    }

    /** Any other reason for which nothing ran, such as a mistake in this class's own query, fails the test. */
    private static boolean isNotInSchema(GraphClient.Reply reply) {
        if (reply.isRefused()) {
            assertThat(reply.errors()).isNotEmpty().allMatch(UNKNOWN_NAME.asPredicate());
        }
        return reply.isRefused();
    }

    private static Problem problem(JsonNode json, Map<String, String> paths) {
        String path = json.get("path").stringValue();
        for (Map.Entry<String, String> child : paths.entrySet()) {
            path = path.replace(child.getKey(), child.getValue());
        }
        return new Problem(
                Problem.Kind.valueOf(json.get("code").stringValue()),
                RowPath.ROOT,
                path,
                json.get("message").stringValue());
    }

    /** Leaves out what is sent back unchanged, and notes for each child what the tests call its place. */
    private static String input(RowSource source, Change change, String id, Map<String, String> paths) {
        StringJoiner input = new StringJoiner(" ", "{" + id, "}");
        if (change instanceof Change.Create create) {
            create.type().ifPresent(type -> input.add("_type: " + type.name()));
            create.values().forEach((name, value) -> input.add(field(source, name, value)));
        } else if (change instanceof Change.Update update) {
            update.edits().entrySet().stream()
                    .filter(edit -> !edit.getValue()
                            .seen()
                            .equals(Optional.of(edit.getValue().value())))
                    .forEach(edit -> input.add(
                            field(source, edit.getKey(), edit.getValue().value())));
        }
        change.children().forEach((name, rows) -> {
            Inline inline = source.form().inline(name).orElseThrow();
            Map<String, List<String>> byVerb = new LinkedHashMap<>();
            for (int i = 0; i < rows.size(); i++) {
                Map.Entry<String, String> item = switch (rows.get(i)) {
                    case Change.Update update ->
                        Map.entry("update", input(inline, update, "id: '%s' ".formatted(update.key()), paths));
                    case Change.Link link ->
                        Map.entry("add", "'%s'".formatted(link.update().key()));
                    case Change.Delete delete ->
                        Map.entry(inline.isLinked() ? "remove" : "delete", "'%s'".formatted(delete.key()));
                    default -> Map.entry("create", input(inline, rows.get(i), "", paths));
                };
                List<String> items = byVerb.computeIfAbsent(item.getKey(), absent -> new ArrayList<>());
                paths.put("%s.%s[%d]".formatted(name, item.getKey(), items.size()), "%s[%d]".formatted(name, i));
                items.add(item.getValue());
            }
            input.add(name + ": " + byVerb.toString().replace("=", ": "));
        });
        return input.toString();
    }

    private static String field(RowSource source, String name, Value value) {
        boolean bare = source.form()
                .field(name)
                .filter(field -> field.is(ValueType.Kind.INTEGER)
                        || field.is(ValueType.Kind.BOOLEAN)
                        || field.is(ValueType.Kind.CHOICE))
                .isPresent();
        return camel(name) + ": "
                + switch (value) {
                    case Value.Empty empty -> "null";
                    case Value.Many many ->
                        "{set: %s}"
                                .formatted(
                                        many.items().stream().map(Value::text).toList());
                    default -> bare ? value.text() : "'%s'".formatted(value.text());
                };
    }

    /** None where the schema has no such list. A path across a reference is spelt nested, or else as a column of its own. */
    private Optional<GraphClient.Reply> page(Resource resource, String selection, String... parameters) {
        String list = Names.plural(resource.name());
        if (!client().fields("Query").contains(list)) {
            return Optional.empty();
        }
        Function<Boolean, GraphClient.Reply> ask = nested -> client().ask("{ %s(first: 50 %s) { %s } }"
                .formatted(
                        list,
                        Stream.of(parameters)
                                .map(parameter -> argument(resource, parameter, nested))
                                .collect(Collectors.joining(" ")),
                        selection));
        GraphClient.Reply reply = ask.apply(true);
        return Optional.of(isNotInSchema(reply) ? ask.apply(false) : reply);
    }

    private String argument(Resource resource, String parameter, boolean nested) {
        String name = parameter.substring(0, parameter.indexOf('='));
        String value = parameter.substring(name.length() + 1);
        if (name.equals("q")) {
            return "search: '%s'".formatted(value);
        }
        if (name.equals("_filter")) {
            return "namedFilter: " + GraphQlNames.field(value);
        }
        if (name.equals("sort")) {
            return "sort: %s_ASC".formatted(nested ? value.replace('.', '_') : camel(value));
        }
        return "filter: "
                + new GraphQlFilter(site(), resource, nested ? path -> path : GraphQlVisitor::camel)
                        .of(query(parameter).clause());
    }

    private Optional<JsonNode> record(Resource resource, Object key, String selection) {
        return Optional.of(resource.name())
                .filter(client().fields("Query")::contains)
                .map(name -> client().ask("{ %s(id: '%s') { %s } }".formatted(name, key, selection))
                        .first())
                .filter(JsonNode::isObject);
    }

    private String selection(String type, List<Field> declared) {
        List<String> offered = client().fields(type);
        return declared.stream()
                .filter(field -> offered.contains(camel(field.apiName())))
                .map(field -> camel(field.apiName()) + (field.target().isPresent() ? " { id _label }" : ""))
                .collect(Collectors.joining(" ", "id _label _withheld ", ""));
    }

    private static Row row(RowSource source, List<Field> declared, JsonNode json) {
        List<String> withheld =
                json.get("_withheld").valueStream().map(JsonNode::stringValue).toList();
        Map<String, Value> values = new LinkedHashMap<>();
        for (Field field : declared) {
            String name = camel(field.apiName());
            if (json.has(name)) {
                values.put(
                        field.name(), withheld.contains(name) ? new Value.Withheld(0) : value(field, json.get(name)));
            }
        }
        return new Row(
                key(source.entity(), json), source.entity(), json.get("_label").stringValue(), values);
    }

    private static Value value(Field field, JsonNode json) {
        if (json.isArray()) {
            return new Value.Many(
                    json.valueStream().map(item -> value(field, item)).toList());
        }
        if (json.isObject()) {
            return new Value.Link(
                    key(field.target().orElseThrow(), json), json.get("_label").stringValue());
        }
        return json.isNull() ? Value.empty() : new Value.Text(json.asString());
    }

    private static Key key(EntityModel entity, JsonNode json) {
        return entity.key().parse(json.get("id").stringValue()).orElseThrow();
    }

    private static String type(Resource resource) {
        return StringUtils.capitalize(resource.name());
    }

    private static String camel(String dotted) {
        return StringUtils.uncapitalize(
                Stream.of(dotted.split("\\.", -1)).map(StringUtils::capitalize).collect(Collectors.joining()));
    }

    private GraphClient client() {
        return api.graphQl(user().name(), user().roles().toArray(String[]::new));
    }
}
