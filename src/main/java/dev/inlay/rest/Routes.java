package dev.inlay.rest;

import dev.inlay.Operation;
import dev.inlay.http.ApiCall;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.model.value.Key;
import dev.inlay.registry.Resource;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.rest.openapi.OpenApiDocument;
import dev.inlay.text.Messages;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import tools.jackson.databind.node.ObjectNode;

/** Which URL leads where. No key and no declared name starts with an underscore, so those segments are Inlay's own. */
public record Routes(Exchange exchange) {

    static final String OPEN_API = "openapi.json";
    static final String TOKENS = "_tokens";
    public static final String CHOICES = "_choices";
    public static final String RESTORE = "_restore";

    @FunctionalInterface
    interface Handler {
        void serve() throws IOException;
    }

    void serve(List<String> path) throws IOException {
        Map<String, Handler> methods = new TreeMap<>(route(path));
        if (methods.containsKey("GET")) {
            methods.put("HEAD", methods.get("GET"));
        }
        String method = exchange.request().getMethod();
        String allowed = String.join(", ", methods.keySet());
        Handler handler = methods.get(method);
        if (handler != null) {
            handler.serve();
        } else if (method.equals("OPTIONS")) {
            exchange.response().setHeader("Allow", allowed);
            exchange.send(HttpStatus.NO_CONTENT);
        } else {
            throw Failure.wrongMethod(allowed);
        }
    }

    private Map<String, Handler> route(List<String> path) {
        if (path.isEmpty()) {
            return Map.of("GET", this::index);
        }
        List<String> rest = path.subList(1, path.size());
        if (path.getFirst().equals(ApprovalRequests.APPROVALS)
                && exchange.api().registry().hasApprovals()) {
            return new ApprovalRequests(exchange).route(rest);
        }
        TokenRequests tokens = new TokenRequests(exchange);
        return switch (path.getFirst() + "/" + rest.size()) {
            case OPEN_API + "/0" ->
                Map.of("GET", () -> exchange.send(HttpStatus.OK, new OpenApiDocument(exchange).document()));
            case ApiServlet.DOCS + "/0" -> Map.of("GET", () -> SwaggerUi.page(exchange));
            case TOKENS + "/0" -> Map.of("GET", tokens::list, "POST", tokens::create);
            case TOKENS + "/1" -> Map.of("DELETE", () -> tokens.revoke(rest.getFirst()));
            case ActionRequests.COMMANDS + "/1" -> new ActionRequests(exchange).command(rest.getFirst());
            case ApiCall.FILES + "/3" ->
                Map.of("GET", () -> new FileRequests(exchange).serve(rest.get(0), rest.get(1), rest.get(2)));
            default -> route(resource(path.getFirst()), rest);
        };
    }

    private Map<String, Handler> route(Resource resource, List<String> rest) {
        ReadRequests reads = new ReadRequests(exchange, resource);
        WriteRequests writes = new WriteRequests(exchange, resource);
        if (rest.isEmpty()) {
            return Map.of("GET", reads::list, "POST", writes::create);
        }
        if (rest.size() == 2 && rest.getFirst().equals(CHOICES)) {
            return Map.of("GET", () -> reads.choices(rest.getLast()));
        }
        if (rest.equals(List.of(TransferRequests.EXPORT))) {
            return Map.of("GET", new TransferRequests(exchange, resource)::export);
        }
        if (rest.equals(List.of(TransferRequests.IMPORT))) {
            return Map.of("POST", new TransferRequests(exchange, resource)::importFile);
        }
        if (rest.size() == 2 && rest.getFirst().equals(ActionRequests.DOWNLOAD)) {
            return Map.of("GET", () -> new ActionRequests(exchange).forList(resource, rest.getLast()));
        }
        Key key = resource.entity()
                .key()
                .parse(rest.getFirst())
                .filter(parsed -> exchange.access().may(Operation.VIEW, resource))
                .orElseThrow(Failure::notFound);
        for (RowOutput output : exchange.api().registry().actions().outputs(resource)) {
            if (rest.size() == 2 && rest.getLast().equals(output.name())) {
                return Map.of("GET", () -> new ActionRequests(exchange).forRecord(resource, output, key));
            }
        }
        Optional<ChildListAddress> list =
                ChildListAddress.parse(exchange.access(), resource, key, rest.subList(1, rest.size()));
        boolean reading = List.of("GET", "HEAD").contains(exchange.request().getMethod());
        if (list.isPresent() && (reading || rest.size() > 2 || !isAction(resource, rest.getLast()))) {
            return Map.of("GET", () -> reads.list(list.get()));
        }
        if (rest.size() > 2 || (rest.size() == 2 && reading && !isAction(resource, rest.getLast()))) {
            throw Failure.notFound();
        }
        if (rest.size() == 2) {
            return Map.of(
                    "POST",
                    rest.getLast().equals(RESTORE) ? () -> writes.restore(key) : () -> writes.act(key, rest.getLast()));
        }
        return Map.of(
                "GET", () -> reads.one(key),
                "PATCH", () -> writes.change(key, false),
                "PUT", () -> writes.change(key, true),
                "DELETE", () -> writes.delete(key));
    }

    private boolean isAction(Resource resource, String name) {
        return name.equals(RESTORE)
                || resource.actions().stream()
                        .anyMatch(action ->
                                action.name().equals(name) && exchange.access().may(resource, action));
    }

    private Resource resource(String name) {
        return exchange.api().registry().resource(name).orElseThrow(() -> {
            List<String> open =
                    exchange.access().resources().stream().map(Resource::name).toList();
            return Failure.notFound(Messages.text("api.noSuchResource", StringUtils.truncate(name)), name, open);
        });
    }

    /** Where to start, and for a browser what it needs in order to write. */
    private void index() throws IOException {
        exchange.parameters().refuseOthers();
        ObjectNode json = Json.object()
                .put("user", exchange.user().name())
                .put("openapi", exchange.url(OPEN_API))
                .put("docs", exchange.url(ApiServlet.DOCS));
        ObjectNode resources = json.putObject("resources");
        exchange.access()
                .resources()
                .forEach(resource -> resources.put(resource.name(), exchange.url(resource.name())));
        exchange.csrfToken().ifPresent(token -> json.put("csrfToken", token));
        exchange.send(HttpStatus.OK, json);
    }
}
