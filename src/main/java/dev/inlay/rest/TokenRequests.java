package dev.inlay.rest;

import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.caller.Caller;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Token;
import dev.inlay.document.json.JsonNames;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.model.Names;
import dev.inlay.text.Messages;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The caller's own personal tokens. */
public record TokenRequests(Exchange exchange) {

    private static final String NAME = "name";
    private static final String DAYS = "expiresInDays";

    /** Someone who comes with the application's own token may merely share a name with an account. */
    public static boolean areOpenTo(Exchange exchange) {
        return exchange.caller().way() != Caller.Way.HOST
                && exchange.api()
                        .tokens()
                        .filter(tokens -> tokens.areFor(exchange.user()))
                        .isPresent();
    }

    /** A token that could make another would never really expire. */
    public static boolean mayCreate(Exchange exchange) {
        return areOpenTo(exchange) && exchange.caller().way() != Caller.Way.TOKEN;
    }

    void list() throws IOException {
        Stream<ObjectNode> all = tokens().of(exchange.user().name()).stream().map(TokenRequests::json);
        exchange.send(HttpStatus.OK, Json.object().putNull("next").set("results", Json.array(all)));
    }

    void create() throws IOException {
        PersonalTokens tokens = tokens();
        if (!mayCreate(exchange)) {
            throw new Failure(HttpStatus.FORBIDDEN, Messages.text("tokens.notByToken"));
        }
        JsonNode body = WriteRequests.object(exchange.body().required());
        for (String name : body.propertyNames()) {
            if (!name.equals(NAME) && !name.equals(DAYS)) {
                throw Failure.invalid(
                        StringUtils.truncate(name),
                        Messages.text("api.noSuchField") + Names.hint(name, List.of(NAME, DAYS)));
            }
        }
        int days =
                body.hasNonNull(DAYS) ? body.get(DAYS).isInt() ? body.get(DAYS).intValue() : 0 : tokens.usualDays();
        try {
            Token.Issued issued = tokens.issue(
                    exchange.user(),
                    exchange.caller().signIn().getAuthorities(),
                    body.path(NAME).stringValueOpt().orElse(""),
                    days);
            exchange.send(HttpStatus.CREATED, json(issued.token()).put("token", issued.secret()));
        } catch (AccountRefusedException refused) {
            String path = switch (refused.subject()) {
                case NAME -> NAME;
                case DAYS -> DAYS;
                default -> "";
            };
            throw Failure.invalid(path, String.valueOf(refused.getMessage()));
        }
    }

    void revoke(String key) {
        PersonalTokens tokens = tokens();
        if (!key.matches("[0-9]{1,18}") || !tokens.revoke(exchange.user().name(), Long.parseLong(key))) {
            throw Failure.notFound();
        }
        exchange.send(HttpStatus.NO_CONTENT);
    }

    private PersonalTokens tokens() {
        exchange.parameters().refuseOthers();
        PersonalTokens tokens = exchange.api()
                .tokens()
                .orElseThrow(() -> new Failure(HttpStatus.FORBIDDEN, Messages.text("tokens.readOnlySite")));
        if (!areOpenTo(exchange)) {
            throw new Failure(HttpStatus.FORBIDDEN, Messages.text("tokens.notForYou"));
        }
        return tokens;
    }

    private static ObjectNode json(Token token) {
        return Json.object()
                .put(JsonNames.KEY, Long.toString(token.id()))
                .put(NAME, token.name())
                .put("createdAt", token.created().toString())
                .put("expiresAt", token.expires().toString())
                .put("lastUsedAt", token.lastUsed().map(Instant::toString).orElse(null));
    }
}
