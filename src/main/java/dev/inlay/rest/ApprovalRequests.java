package dev.inlay.rest;

import dev.inlay.approval.ApprovalEvent.Status;
import dev.inlay.document.json.JsonNames;
import dev.inlay.http.ApprovalCalls;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.http.RequestJson;
import dev.inlay.read.approval.RequestReader.Box;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.approval.Decision;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The routes that read and decide requests for approval. */
record ApprovalRequests(Exchange exchange) {

    static final String APPROVALS = "_approvals";

    private static final String REASON = "reason";

    /** For the segments after {@link #APPROVALS}. */
    Map<String, Routes.Handler> route(List<String> rest) {
        if (rest.isEmpty()) {
            return Map.of("GET", this::list);
        }
        exchange.parameters().refuseOthers();
        String key = rest.getFirst();
        return switch (String.join("/", rest.subList(1, rest.size()))) {
            case "" -> Map.of("GET", () -> send(RequestJson.of(calls().find(key).orElseThrow(Failure::notFound))));
            case "approve" -> Map.of("POST", () -> answer(key, calls().approve(key), Status.APPROVED));
            case "reject" -> Map.of("POST", () -> answer(key, calls().reject(key, reason()), Status.REJECTED));
            case "withdraw" -> Map.of("POST", () -> answer(key, calls().withdraw(key), Status.WITHDRAWN));
            default -> throw Failure.notFound();
        };
    }

    private void list() throws IOException {
        Parameters parameters = exchange.parameters();
        int limit = parameters.limit();
        Optional<String> cursor = parameters.one(ReadRequests.CURSOR);
        Optional<Status> status = parameters.one("status").map(ApprovalRequests::status);
        boolean mine = parameters.flag("mine");
        boolean toDecide = parameters.flag("toDecide");
        parameters.refuseOthers();
        if (mine && toDecide) {
            throw Failure.parameter("toDecide", Messages.text("api.mineOrToDecide"));
        }
        ApprovalCalls.Listed page =
                calls().page(mine ? Box.OWN : toDecide ? Box.TO_DECIDE : Box.ALL, status, cursor, limit);
        send(Json.object()
                .put(
                        "next",
                        page.next()
                                .map(next -> exchange.nextPage(List.of(APPROVALS), next))
                                .orElse(null))
                .set("results", Json.array(page.requests().stream().map(RequestJson::of))));
    }

    /** The decision stands, even if it has taken the record out of the caller's sight. */
    private void answer(String key, Decision decision, Status status) throws IOException {
        List<Problem> problems = ApprovalCalls.problems(decision);
        if (decision instanceof Decision.Renewed renewed) {
            throw Failure.of(problems).with(Json.object().put("replacedBy", renewed.request()));
        }
        if (!problems.isEmpty()) {
            throw Failure.of(problems);
        }
        exchange.send(
                HttpStatus.OK,
                calls().decided(key)
                        .map(RequestJson::of)
                        .orElseGet(
                                () -> Json.object().put(JsonNames.KEY, key).put("status", RequestJson.name(status))));
    }

    private String reason() throws IOException {
        JsonNode body = WriteRequests.object(exchange.body().optional().orElseGet(Json::object));
        for (String name : body.propertyNames()) {
            if (!name.equals(REASON)) {
                throw Failure.invalid(StringUtils.truncate(name), Messages.text("api.noSuchField"));
            }
        }
        return body.path(REASON).stringValueOpt().orElse("");
    }

    private void send(ObjectNode json) throws IOException {
        if (!EntityTags.answerIfHeld(exchange, Optional.empty())) {
            exchange.send(HttpStatus.OK, json);
        }
    }

    private ApprovalCalls calls() {
        return new ApprovalCalls(exchange);
    }

    private static Status status(String text) {
        List<String> names = Stream.of(Status.values()).map(RequestJson::name).toList();
        return Stream.of(Status.values())
                .filter(status -> status.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                        () -> Failure.parameter("status", Messages.text("api.badStatus", String.join(", ", names))));
    }
}
