package dev.inlay.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A visitor who does everything over HTTP. The declarations tell them only how to put a question, never its answer. */
final class ApiVisitor extends Visitor {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ApiSite api;

    ApiVisitor(TestSite site, ApiSite api, User user) {
        super(site, user);
        this.api = api;
    }

    @Override
    public List<Row> list(Class<?> entity, String... parameters) {
        Resource resource = site().resource(entity);
        return results(resource.name() + "?expand=" + references(resource, "") + "&" + String.join("&", parameters))
                .map(json -> row(resource, resource.listing().columns(), json))
                .toList();
    }

    @Override
    public boolean accepts(Class<?> entity, String parameter) {
        return client().get(site().resource(entity).name() + "?" + parameter).status() != 400;
    }

    @Override
    public long count(Class<?> entity, String... parameters) {
        return Long.parseLong(
                client().get(site().resource(entity).name() + "?count=true&" + String.join("&", parameters))
                        .text("count"));
    }

    @Override
    public Optional<Row> find(Class<?> entity, Object key) {
        Resource resource = site().resource(entity);
        return record(resource, key, references(resource, ""))
                .map(json -> row(resource, resource.form().fields(), json));
    }

    @Override
    public List<Row> children(Class<?> entity, Object parent, String name) {
        Inline inline = inline(entity, name);
        return record(site().resource(entity), parent, references(inline, name + ".")).stream()
                .flatMap(json -> json.path(name).valueStream())
                .map(json -> row(inline, inline.form().fields(), json))
                .toList();
    }

    @Override
    public long countChildren(Class<?> entity, Object parent, String inline) {
        return children(entity, parent, inline).size();
    }

    @Override
    public List<String> choices(Class<?> entity, String field, String typed) {
        return results("%s/_choices/%s?q=%s".formatted(site().resource(entity).name(), field, typed))
                .map(json -> json.isObject() ? json.get("_label").stringValue() : json.asString())
                .toList();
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
        Answer answer = switch (change) {
            case Change.Create create -> client().post(resource.name(), json(create));
            case Change.Update update -> client().patch(resource.name() + "/" + update.key(), json(update));
            case Change.Delete delete -> client().delete(resource.name() + "/" + delete.key());
            case Change.Act act -> {
                ObjectNode arguments = NODES.objectNode();
                act.arguments().forEach((name, value) -> arguments.set(name, json(value)));
                String name = resource.action(act.action()).orElseThrow().name();
                yield client().post("%s/%s/%s".formatted(resource.name(), act.key(), name), arguments);
            }
            default -> throw new IllegalArgumentException(change.toString());
        };
        if (answer.status() == 202) {
            return held(answer.json().get("_key").stringValue(), change);
        }
        if (answer.status() >= 400) {
            return new Outcome.Refused(answer.json()
                    .get("errors")
                    .valueStream()
                    .map(error -> problem(answer, error))
                    .toList());
        }
        boolean wrote = !history.equals(site().rows("select count(*) from inlay_history"));
        return change instanceof Change.Delete delete
                ? new Outcome.Saved(delete.key(), "", wrote, List.of())
                : new Outcome.Saved(key(resource.entity(), answer.json()), answer.text("_label"), wrote, List.of());
    }

    static Outcome held(String request, Change change) {
        return new Outcome.Held(request, change.namedKey(), "", Set.of());
    }

    private static Problem problem(Answer answer, JsonNode error) {
        Problem.Kind kind = Problem.Kind.valueOf(error.get("code").stringValue().toUpperCase(Locale.ROOT));
        String path = error.get("path").stringValue();
        assertThat(answer.status())
                .isEqualTo(
                        switch (kind) {
                            case FORBIDDEN -> 403;
                            case LOCKED -> 423;
                            case CONFLICT -> 409;
                            case NOT_FOUND -> path.isEmpty() ? 404 : 409;
                            default -> 422;
                        });
        String message = error.get("message").stringValue().replaceFirst(" Did you mean.*", "");
        return new Problem(kind, RowPath.ROOT, path, message);
    }

    static ObjectNode json(Change change) {
        ObjectNode json = NODES.objectNode();
        switch (change) {
            case Change.Create create -> {
                assertThat(create.template()).as("the API makes no duplicates").isEmpty();
                create.type().ifPresent(type -> json.put("_type", type.name()));
                create.values().forEach((name, value) -> json.set(name, json(value)));
            }
            case Change.Update update -> {
                json.put("_key", update.key().text());
                update.edits().forEach((name, edit) -> json.set(name, json(edit.value())));
            }
            case Change.Link link -> json.setAll(json(link.update()));
            case Change.Delete delete -> json.put("_key", delete.key().text()).put("_delete", true);
            default -> throw new IllegalArgumentException(change.toString());
        }
        change.children().forEach((name, rows) -> {
            ArrayNode list = json.putArray(name);
            rows.forEach(row -> list.add(json(row)));
        });
        return json;
    }

    static JsonNode json(Value value) {
        return switch (value) {
            case Value.Empty empty -> NODES.nullNode();
            case Value.Withheld hidden -> NODES.objectNode().put("_withheld", true);
            case Value.Many many ->
                NODES.arrayNode()
                        .addAll(many.items().stream().map(ApiVisitor::json).toList());
            default -> NODES.stringNode(value.text());
        };
    }

    /** Has whichever of the declared fields the answer has. */
    private static Row row(RowSource source, List<Field> declared, JsonNode json) {
        Map<String, Value> values = new LinkedHashMap<>();
        declared.stream()
                .filter(field -> json.has(field.apiName()))
                .forEach(field -> values.put(field.name(), value(field, json.get(field.apiName()))));
        return new Row(
                key(source.entity(), json), source.entity(), json.get("_label").stringValue(), values);
    }

    private static Value value(Field field, JsonNode json) {
        if (json.isArray()) {
            return new Value.Many(
                    json.valueStream().map(item -> value(field, item)).toList());
        }
        if (json.isObject()) {
            return json.has("_withheld")
                    ? new Value.Withheld(0)
                    : new Value.Link(
                            key(field.target().orElseThrow(), json),
                            json.get("_label").stringValue());
        }
        return json.isNull() ? Value.empty() : new Value.Text(json.asString());
    }

    private static Key key(EntityModel entity, JsonNode json) {
        return entity.key().parse(json.get("_key").stringValue()).orElseThrow();
    }

    /** What to expand so that links come with their labels. */
    private String references(RowSource source, String prefix) {
        Access access = site().registry().access(user());
        return new RecordOutline(access, source)
                .readable().stream()
                        .filter(field -> field.target().isPresent() && access.may(Operation.VIEW, source))
                        .map(field -> prefix + field.apiName())
                        .collect(Collectors.joining(","));
    }

    private Optional<JsonNode> record(Resource resource, Object key, String expand) {
        Answer answer = client().get("%s/%s?expand=%s".formatted(resource.name(), key, expand));
        return answer.status() == 404 ? Optional.empty() : Optional.of(answer.row());
    }

    /** Where a screen shows nothing, the API refuses. */
    private Stream<JsonNode> results(String path) {
        Answer answer = client().get(path);
        return answer.status() == 403 || answer.status() == 404
                ? Stream.empty()
                : answer.row().get("results").valueStream();
    }

    private ApiClient client() {
        return api.as(user().name(), user().roles().toArray(String[]::new));
    }
}
