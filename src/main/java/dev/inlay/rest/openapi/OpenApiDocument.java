package dev.inlay.rest.openapi;

import static dev.inlay.rest.openapi.RowSchemas.anyOf;
import static dev.inlay.rest.openapi.RowSchemas.arrayOf;
import static dev.inlay.rest.openapi.RowSchemas.named;
import static dev.inlay.rest.openapi.RowSchemas.type;

import dev.inlay.Operation;
import dev.inlay.declaration.Behaviour.NamedFilter;
import dev.inlay.http.Json;
import dev.inlay.model.Names;
import dev.inlay.model.value.Value;
import dev.inlay.read.FieldOffers;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.query.QueryablePaths;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.NamedFilters;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.action.SiteCommand;
import dev.inlay.rest.ActionRequests;
import dev.inlay.rest.Exchange;
import dev.inlay.rest.Parameters;
import dev.inlay.rest.Routes;
import dev.inlay.rest.TokenRequests;
import dev.inlay.rest.TransferRequests;
import dev.inlay.rest.Upsert;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI 3.1 document for one caller. What is the same for every site is in {@code openapi.json} beside this class. */
public final class OpenApiDocument {

    private static final String HELD = "HeldWrite";

    private final Exchange exchange;
    private final Access access;
    private final ObjectNode document;
    private final ObjectNode paths = Json.object();
    private final RowSchemas schemas;
    private final Set<String> operationIds = new HashSet<>();

    public OpenApiDocument(Exchange exchange) throws IOException {
        this.exchange = exchange;
        this.access = exchange.access();
        this.document = (ObjectNode) JsonMapper.shared()
                .readTree(new ClassPathResource("openapi.json", OpenApiDocument.class).getContentAsByteArray());
        if (access.registry().hasApprovals()) {
            JsonMapper.shared()
                    .readerForUpdating(document)
                    .readValue(new ClassPathResource("approvals.json", OpenApiDocument.class).getContentAsByteArray());
            document.findValuesAsString("operationId").forEach(this::freeId);
        }
        this.schemas = new RowSchemas(access, document.withObject("/components/schemas"));
    }

    public ObjectNode document() {
        exchange.parameters().refuseOthers();
        document.withObject("/info").put("title", exchange.api().title() + " API");
        document.putArray("servers").addObject().put("url", exchange.root());
        ArrayNode tags = document.putArray("tags");
        for (Resource resource : access.resources()) {
            tags.addObject().put("name", resource.name()).put("description", resource.pluralLabel());
            collection(resource);
            record(resource);
            childLists(resource, resource, "/{key}");
            outputs(resource);
        }
        access.commands().forEach(this::command);
        ObjectNode fixed = document.withObject("/paths");
        if (!TokenRequests.mayCreate(exchange)) {
            fixed.withObjectProperty("/_tokens").remove("post");
        }
        if (!TokenRequests.areOpenTo(exchange)) {
            fixed.remove(List.of("/_tokens", "/_tokens/{key}"));
        }
        return document.set("paths", paths.setAll(fixed));
    }

    /** {@code sales-order.lines} gives {@code SalesOrderLines}. */
    static String camel(String name) {
        String camel = Names.words(
                        Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("[^\\w.-]", ""))
                .stream()
                .map(StringUtils::capitalize)
                .collect(Collectors.joining());
        return camel.isEmpty() ? "Row" : camel;
    }

    private void collection(Resource resource) {
        OpenApiOperation list = operation(resource, "", "get", "list", "List")
                .uses("limit", "cursor", "count", "q", "sort", "keys", "where")
                .views();
        new QueryablePaths(access).of(resource).forEach(field -> filter(list, field));
        List<String> named = new NamedFilters(access, resource)
                .open().stream().map(NamedFilter::name).toList();
        if (!named.isEmpty()) {
            ObjectNode name = type("string").set("enum", Json.strings(named));
            list.query(ListQuery.NAMED, "Named filters, which must all hold.", arrayOf(name));
        }
        if (resource.rules().deletedFlag().isPresent() && access.may(Operation.DELETE, resource)) {
            list.uses("deleted");
        }
        list.answers("200", "A page of the list.", page(resource));

        if (access.may(Operation.ADD, resource) || access.may(Operation.CHANGE, resource)) {
            ObjectNode stored = anyOf(schemas.row(resource), arrayOf(schemas.row(resource)), named("RowCounts"));
            ObjectNode sent = anyOf(schemas.newRow(resource, defaults(resource)), arrayOf(schemas.input(resource)));
            String keys = Upsert.choices(new RecordOutline(access, resource)).stream()
                    .map("`%s`"::formatted)
                    .collect(Collectors.joining(", "));
            ObjectNode held =
                    anyOf(named(HELD), arrayOf(anyOf(named(HELD), schemas.row(resource))), named("RowCounts"));
            mayWait(
                            operation(resource, "", "post", "create", "Create one or many, or upsert"),
                            "Some rows wait for an approval, and any others are stored.",
                            held)
                    .text("upsert", "Changes the stored row that has the same values for one of: " + keys + ".")
                    .uses("prefer")
                    .views()
                    .takes(sent, true)
                    .answers("201", "All rows are stored, and at least one is new.", stored)
                    .answers("200", "All rows are stored, and none is new.", stored);
        }
        String export = "/" + TransferRequests.EXPORT;
        if (access.may(Operation.EXPORT, resource)) {
            TransferEndpoints.export(operation(resource, export, "get", "export", "Export as CSV, XLSX or JSON"));
        } else if (access.may(Operation.IMPORT, resource)) {
            TransferEndpoints.template(operation(resource, export, "get", "template", "Get a template for imports"));
        }
        if (access.may(Operation.IMPORT, resource)) {
            TransferEndpoints.importFile(
                    operation(resource, "/" + TransferRequests.IMPORT, "post", "import", "Import a file"));
        }
        Set<String> choices = FieldOffers.pickers(access, resource).keySet();
        if (!choices.isEmpty()) {
            String below = "/" + Routes.CHOICES + "/{field}";
            operation(resource, below, "get", "choicesFor", "List the choices for a reference or a filter")
                    .path("field", type("string").set("enum", Json.strings(choices)))
                    .uses("q", "limit")
                    .answers("200", "The first choices.", named("FieldChoices"));
        }
    }

    private void record(Resource resource) {
        ObjectNode row = schemas.row(resource);
        operation(resource, "/{key}", "get", "get", "Read one with its inlines")
                .uses("key", "ifNoneMatch")
                .views()
                .answers("200", "The record.", row);
        if (access.may(Operation.CHANGE, resource)) {
            OpenApiOperation patch =
                    operation(resource, "/{key}", "patch", "change", "Change it, and the children that are named");
            OpenApiOperation put =
                    operation(resource, "/{key}", "put", "replace", "Change it, and replace the lists that are sent");
            List.of(patch, put).forEach(change -> write(change, row).takes(schemas.input(resource), true));
        }
        if (access.may(Operation.DELETE, resource)) {
            mayWait(operation(resource, "/{key}", "delete", "delete", "Delete"))
                    .uses("key", "ifMatch", "ifNoneMatch")
                    .answers("204", "Deleted.");
            if (resource.rules().deletedFlag().isPresent()) {
                write(operation(resource, "/{key}/" + Routes.RESTORE, "post", "restore", "Restore"), row);
            }
        }
        for (RowAction action : resource.actions()) {
            if (access.may(resource, action)) {
                String verb = StringUtils.uncapitalize(camel(action.name()));
                OpenApiOperation run =
                        write(operation(resource, "/{key}/" + action.name(), "post", verb, action.label()), row);
                if (!action.parameters().isEmpty()) {
                    run.takes(schemas.arguments(action), false);
                }
            }
        }
    }

    /** The lists below the rows at a path such as {@code /{key}/lines/{key2}}, and those below their rows in turn. */
    private void childLists(Resource resource, RowSource parent, String path) {
        int depth = StringUtils.countOccurrencesOf(path, "{");
        for (RecordOutline.Member member :
                new RecordOutline(access, parent).anyMembers().values()) {
            if (!(member instanceof RecordOutline.Rows rows)) {
                continue;
            }
            RowSource source = rows.source();
            String below = path + "/" + rows.name();
            if (!rows.isSingle()) {
                String verb = "list" + camel(below.replaceAll("/\\{\\w+}/", ".")) + "Of";
                OpenApiOperation list = operation(resource, below, "get", verb, "List its " + rows.name())
                        .uses("key", "limit", "cursor", "count", "where")
                        .views();
                for (int level = 2; level <= depth; level++) {
                    list.path("key" + level, type("string"));
                }
                if (!source.entity().isElement()) {
                    list.uses("q", "sort", "keys");
                }
                new QueryablePaths(access).of(source).forEach(field -> filter(list, field));
                list.answers("200", "A page of the rows.", page(source));
            }
            if (source instanceof Inline && !source.entity().isElement()) {
                childLists(resource, source, below + "/{key" + (depth + 1) + "}");
            }
        }
    }

    private void outputs(Resource resource) {
        for (RowOutput output : access.outputs(resource)) {
            String verb = StringUtils.uncapitalize(camel(output.name()));
            ActionEndpoints.output(operation(resource, "/{key}/" + output.name(), "get", verb, output.label()), output);
            if (!output.isLink()) {
                String below = "/" + ActionRequests.DOWNLOAD + "/" + output.name();
                ActionEndpoints.downloadOfList(operation(resource, below, "get", verb + "ForEach", output.label()));
            }
        }
    }

    private ObjectNode page(RowSource source) {
        ObjectNode page = type("object").set("required", Json.strings(List.of("next", "results")));
        ObjectNode properties = page.putObject("properties");
        properties.set("count", type("integer").put("format", "int64"));
        properties.set("next", ValueSchemas.orNull(type("string"), true));
        properties.set("results", arrayOf(schemas.row(source)));
        return page;
    }

    private void command(SiteCommand command) {
        ObjectNode json = paths.withObjectProperty("/" + ActionRequests.COMMANDS + "/" + command.name())
                .putObject(command.writes() ? "post" : "get")
                .put("operationId", freeId(StringUtils.uncapitalize(camel(command.name()))))
                .put("summary", command.label())
                .set("tags", Json.strings(List.of(ActionRequests.COMMANDS)));
        ActionEndpoints.command(new OpenApiOperation(json), command, schemas.arguments(command));
    }

    private String freeId(String wanted) {
        String id = wanted;
        while (!operationIds.add(id)) {
            id += "_";
        }
        return id;
    }

    private OpenApiOperation mayWait(OpenApiOperation operation) {
        return mayWait(operation, "Nothing is stored until the request at `Location` is approved.", named(HELD));
    }

    /** A rule of any entity can hold a write, as that may change its owners or take rows along. */
    private OpenApiOperation mayWait(OpenApiOperation operation, String description, ObjectNode answer) {
        return access.registry().hasApprovals() ? operation.answers("202", description, answer) : operation;
    }

    private OpenApiOperation write(OpenApiOperation operation, ObjectNode row) {
        return mayWait(operation)
                .uses("key", "ifMatch", "ifNoneMatch", "prefer")
                .views()
                .answers("200", "The record as it is now.", row)
                .answers("204", "Stored, and a minimal answer was preferred.");
    }

    private static void filter(OpenApiOperation list, Field field) {
        ObjectNode value = field.target().isPresent()
                ? type("string")
                : ValueSchemas.of(field, false).without("examples");
        Parameters.operators(field).forEach(operator -> {
            String name = Parameters.filter(field, operator);
            switch (operator) {
                case IS -> list.query(name, field.label() + " is one of these.", arrayOf(value));
                case AT_LEAST -> list.query(name, field.label() + " is at least this.", value);
                case AT_MOST -> list.query(name, field.label() + " is at most this.", value);
                case IS_NULL -> list.flag(name, field.label() + " has no value.");
                case IS_EMPTY, CONTAINS -> throw new IllegalArgumentException(operator + " has no parameter");
            }
        });
    }

    private OpenApiOperation operation(Resource resource, String below, String method, String verb, String summary) {
        ObjectNode json = paths.withObjectProperty("/" + resource.name() + below)
                .putObject(method)
                .put("operationId", freeId(verb + camel(resource.name())))
                .put("summary", summary)
                .set("tags", Json.strings(List.of(resource.name())));
        OpenApiOperation endpoint = new OpenApiOperation(json);
        List<String> reasons = lockReasons(resource).distinct().toList();
        boolean acts = resource.actions().stream().anyMatch(action -> below.equals("/{key}/" + action.name()));
        if (!method.equals("get") && !acts && !reasons.isEmpty()) {
            endpoint.refuses("423", "A lock stands against it. " + String.join(" ", reasons));
        }
        return method.equals("get")
                ? endpoint.answers("304", "`If-None-Match` names this answer.")
                : endpoint.uses("idempotencyKey");
    }

    private Stream<String> lockReasons(RowSource source) {
        return Stream.concat(
                access.restrictions().locks(source.entity()).stream()
                        .map(lock -> lock.restriction().message()),
                new RecordOutline(access, source).inlines().stream().flatMap(this::lockReasons));
    }

    private Map<String, Value> defaults(Resource resource) {
        return resource.entity().isAbstract()
                ? Map.of()
                : exchange.api().reader().defaults(exchange.user(), resource);
    }
}
