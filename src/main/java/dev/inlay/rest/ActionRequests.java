package dev.inlay.rest;

import dev.inlay.RefusedException;
import dev.inlay.document.json.JsonValues;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.javaapi.ActionCalls;
import dev.inlay.javaapi.ActionCalls.FileOutcome;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Selection;
import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.read.records.OutputReader;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.action.SiteCommand;
import dev.inlay.text.Messages;
import dev.inlay.transfer.SentFile;
import dev.inlay.write.CommandOutcome;
import dev.inlay.write.CommandRunner;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** The requests for commands, links and downloads. */
public record ActionRequests(Exchange exchange) {

    public static final String COMMANDS = "_commands";
    public static final String DOWNLOAD = "_download";

    /** A command that writes takes a POST, and a link or a download a GET. */
    Map<String, Routes.Handler> command(String name) {
        SiteCommand command = exchange.api()
                .registry()
                .actions()
                .command(name)
                .orElseThrow(() -> notFound(name, exchange.access().commands()));
        return command.writes() ? Map.of("POST", () -> run(command)) : Map.of("GET", () -> give(command));
    }

    void forRecord(Resource resource, RowOutput output, Key key) throws IOException {
        exchange.parameters().refuseOthers();
        require(exchange.access().may(resource, output));
        Optional<OutputReader.Offer> offer =
                exchange.api().reader().outputs().offers(exchange.user(), resource, key).stream()
                        .filter(it -> it.output().name().equals(output.name()))
                        .findFirst();
        if (offer.isEmpty()) {
            if (exchange.api().reader().find(exchange.user(), resource, key).isEmpty()) {
                throw Failure.notFound();
            }
            String message =
                    Messages.text("action.notApplicable", output.label(), Messages.inSentence(resource.label()));
            throw Failure.of(List.of(Problem.general(Problem.Kind.CONFLICT, message)));
        }
        if (output.isLink()) {
            send(offer.get().address().orElseThrow());
        } else {
            send(output, () -> calls().download(resource, output, List.of(key)));
        }
    }

    /** A download for all rows that the filters of the list find. */
    void forList(Resource resource, String name) throws IOException {
        exchange.requireView(resource);
        List<RowOutput> open = exchange.access().outputs(resource).stream()
                .filter(output -> !output.isLink())
                .toList();
        RowOutput output = exchange.api()
                .registry()
                .actions()
                .output(resource, name)
                .filter(found -> !found.isLink())
                .orElseThrow(() -> notFound(name, open));
        Selection all = Selection.all(exchange.parameters().query(exchange.access(), resource));
        List<Key> keys = exchange.api().reader().outputs().keys(exchange.user(), resource, output, all);
        send(output, () -> calls().download(resource, output, keys));
    }

    /** The members of a body. One that is no parameter is left for the write path to refuse. */
    static Map<String, Value> arguments(NamedAction action, JsonNode body) {
        Map<String, Value> arguments = new LinkedHashMap<>();
        for (var given : body.properties()) {
            Value value = action.parameters().stream()
                    .filter(parameter -> parameter.name().equals(given.getKey()))
                    .findFirst()
                    .map(parameter -> JsonValues.read(parameter, given.getValue()))
                    .orElse(Value.empty());
            if (value instanceof Value.Malformed || value instanceof Value.Withheld) {
                throw Failure.invalid(
                        given.getKey(),
                        value instanceof Value.Malformed it ? it.reason() : Messages.text("api.scalarExpected"));
            }
            arguments.put(StringUtils.truncate(given.getKey()), value);
        }
        return arguments;
    }

    private void run(SiteCommand command) throws IOException {
        require(exchange.access().may(command));
        exchange.parameters().refuseOthers();
        EntityTags.checkForList(exchange);
        JsonNode body = WriteRequests.object(exchange.body().optional().orElseGet(Json::object));
        IdempotencyKey<String> key = new IdempotencyKey<>(
                exchange, Optional.empty(), body::toString, (transaction, message) -> reply(message));
        CommandOutcome outcome = calls().run(command, arguments(command, body), Progress.NONE, key);
        key.earlier()
                .orElseGet(() -> {
                    if (outcome instanceof CommandOutcome.Done done) {
                        return reply(done.message());
                    }
                    throw Failure.of(outcome.problems());
                })
                .send(exchange);
    }

    private void give(SiteCommand command) throws IOException {
        require(exchange.access().may(command));
        Map<String, Value> arguments = new HashMap<>();
        for (Field parameter : command.parameters()) {
            exchange.parameters()
                    .one(parameter.name())
                    .ifPresent(text -> arguments.put(parameter.name(), new Value.Text(text)));
        }
        exchange.parameters().refuseOthers();
        if (command.address().isPresent()) {
            send(command.address().get());
        } else {
            send(command, () -> calls().download(command, arguments));
        }
    }

    /** Not as a redirect, which a client might follow with its credentials. */
    private void send(String address) throws IOException {
        if (!EntityTags.answerIfHeld(exchange, Optional.empty())) {
            exchange.send(HttpStatus.OK, Json.object().put("url", fromServerRoot(address)));
        }
    }

    /** A client would read a path within the site as one below the URL that it has asked for. The API lies right below the site. */
    private String fromServerRoot(String address) {
        return URI.create(exchange.root()).resolve(address).toString();
    }

    private void send(NamedAction action, Supplier<FileOutcome> code) throws IOException {
        DeferredOutput.send(exchange.response().getOutputStream(), out -> write(action, code.get(), out));
    }

    private void write(NamedAction action, FileOutcome outcome, OutputStream out) throws IOException {
        SentFile file = switch (outcome) {
            case FileOutcome.Ready ready -> ready.file();
            case FileOutcome.Refused refused -> throw Failure.of(refused.problems());
        };
        if (EntityTags.answerIfHeld(exchange, Optional.empty())) {
            return;
        }
        exchange.response().setContentType(file.mediaType());
        exchange.response().setHeader("Content-Disposition", file.disposition());
        if (!exchange.request().getMethod().equals("HEAD")) {
            try {
                file.write(out);
            } catch (RefusedException refusal) {
                throw Failure.of(CommandRunner.problems(action, refusal));
            }
        }
    }

    private ActionCalls calls() {
        return new ActionCalls(
                exchange.api().registry(),
                exchange.api().reader(),
                exchange.api().writer(),
                exchange.user());
    }

    private static WriteReply reply(String message) {
        return new WriteReply(HttpStatus.OK).with(Json.object().put("message", message));
    }

    private static void require(boolean allowed) {
        if (!allowed) {
            throw new Failure(HttpStatus.FORBIDDEN, Messages.text("action.forbidden"));
        }
    }

    private static Failure notFound(String name, List<? extends NamedAction> open) {
        return Failure.notFound(
                Messages.text("api.noSuchAction", StringUtils.truncate(name)),
                name,
                open.stream().map(NamedAction::name).toList());
    }
}
