package dev.inlay.rest;

import dev.inlay.approval.ApprovalEvent;
import dev.inlay.document.StoreResult;
import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.JsonRowWriter;
import dev.inlay.document.json.JsonValues;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.http.RequestJson;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Resource;
import dev.inlay.write.Adjustment;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes the answers to writes that went through.
 *
 * @param reader gives the written rows as they are now
 */
record WriteAnswers(
        Exchange exchange,
        Resource resource,
        List<StoreResult.Written> rows,
        BiFunction<List<Key>, AnswerView, List<RowTree>> reader) {

    private static final String MINIMAL = "return=minimal";
    private static final String APPLIED = "Preference-Applied";

    /** For a POST to the list, whose body was one row or an array. */
    WriteReply ofList(AnswerView view, boolean array) {
        if (!array && rows.getFirst().outcome() instanceof Outcome.Held held) {
            return ofHeld(held);
        }
        List<Outcome.Saved> saved = saved();
        long created = rows.stream()
                .filter(row -> row.change() instanceof Change.Create && row.outcome() instanceof Outcome.Saved)
                .count();
        int held = rows.size() - saved.size();
        WriteReply reply =
                new WriteReply(held > 0 ? HttpStatus.ACCEPTED : created > 0 ? HttpStatus.CREATED : HttpStatus.OK);
        if (created > 0 && !array) {
            reply.with(
                    HttpHeaders.LOCATION,
                    exchange.url(resource.name(), saved.getFirst().key().text()));
        }
        if (prefersMinimal()) {
            ObjectNode counts = Json.object()
                    .put("count", rows.size())
                    .put("created", created)
                    .put("changed", saved.stream().filter(Outcome.Saved::wrote).count() - created);
            for (int i = 0; i < rows.size(); i++) {
                if (rows.get(i).outcome() instanceof Outcome.Held waiting) {
                    counts.put("held", held)
                            .withArrayProperty("requests")
                            .addObject()
                            .put("index", i)
                            .put(JsonNames.KEY, waiting.request());
                }
            }
            return reply.with(APPLIED, MINIMAL).with(withAdjustments(counts, saved, reply));
        }
        List<JsonNode> json = json(view, !array, reply);
        return reply.with(array ? Json.array(json.stream()) : json.getFirst());
    }

    /** An empty answer would hide that other values were stored than the client sent. */
    WriteReply ofRecord(AnswerView view) {
        if (rows.getFirst().outcome() instanceof Outcome.Held held) {
            return ofHeld(held);
        }
        if (prefersMinimal() && saved().getFirst().adjustments().isEmpty()) {
            return new WriteReply(HttpStatus.NO_CONTENT).with(APPLIED, MINIMAL);
        }
        WriteReply reply = new WriteReply(HttpStatus.OK);
        return reply.with(json(view, true, reply).getFirst());
    }

    WriteReply ofDeletion() {
        return rows.getFirst().outcome() instanceof Outcome.Held held
                ? ofHeld(held)
                : new WriteReply(HttpStatus.NO_CONTENT);
    }

    private WriteReply ofHeld(Outcome.Held held) {
        return new WriteReply(HttpStatus.ACCEPTED)
                .with(HttpHeaders.LOCATION, exchange.url(ApprovalRequests.APPROVALS, held.request()))
                .with(json(held));
    }

    /** It has no value of the record, and so can be repeated whatever rights the caller has by then. */
    private ObjectNode json(Outcome.Held held) {
        return Json.object()
                .put(JsonNames.KEY, held.request())
                .put("_held", true)
                .put("status", RequestJson.name(ApprovalEvent.Status.PENDING))
                .put("resource", resource.name())
                .put("record", held.record().map(Key::text).orElse(null))
                .set("roles", Json.strings(held.roles()));
    }

    private List<Outcome.Saved> saved() {
        return rows.stream()
                .flatMap(row -> row.outcome() instanceof Outcome.Saved saved ? Stream.of(saved) : Stream.empty())
                .toList();
    }

    /**
     * The rows as they are now. The write stands, and an error would have the client repeat it; so a row that cannot be
     * read as it was asked for is given by its key and label.
     */
    private List<JsonNode> json(AnswerView view, boolean tagged, WriteReply reply) {
        List<Key> keys = saved().stream().map(Outcome.Saved::key).toList();
        Map<Key, JsonNode> read = new HashMap<>();
        try {
            for (RowTree row : keys.isEmpty() ? List.<RowTree>of() : reader.apply(keys, view)) {
                JsonNode json = view.json(exchange, row);
                read.put(row.row().key(), json);
                reply.shows(row);
                if (tagged) {
                    EntityTags.of(view, row, json).ifPresent(tag -> reply.with(HttpHeaders.ETAG, tag));
                }
            }
        } catch (TooManyRowsException
                | JsonRowWriter.NotKeyableException
                | NoRoomException
                | InvalidQueryException
                | DatabaseUnavailableException e) {
            read.clear();
            keys.forEach(key -> reply.shows(resource.entity(), key));
            reply.with(APPLIED, MINIMAL);
        }
        return rows.stream()
                .map(row -> {
                    if (!(row.outcome() instanceof Outcome.Saved saved)) {
                        return json((Outcome.Held) row.outcome());
                    }
                    Value.Link link = new Value.Link(saved.key(), saved.label());
                    JsonNode json = read.getOrDefault(link.key(), JsonRowWriter.link(link));
                    return saved.adjustments().isEmpty()
                            ? json
                            : withAdjustments(JsonRowWriter.opened(json), List.of(saved), reply);
                })
                .toList();
    }

    private ObjectNode withAdjustments(ObjectNode json, List<Outcome.Saved> written, WriteReply reply) {
        for (Outcome.Saved row : written) {
            for (Adjustment adjustment : row.adjustments()) {
                ArrayNode all = json.withArrayProperty(JsonNames.ADJUSTED);
                if (all.size() < Failure.MOST_ERRORS) {
                    reply.shows(resource.entity(), row.key());
                    reply.shows(adjustment.field(), adjustment.stored());
                    all.addObject()
                            .put("path", adjustment.path())
                            .set("sent", JsonValues.write(adjustment.field(), adjustment.given()))
                            .set("stored", JsonValues.write(adjustment.field(), adjustment.stored()));
                }
            }
        }
        return json;
    }

    private boolean prefersMinimal() {
        return exchange.headerItems("Prefer").stream()
                .anyMatch(preference -> preference.replaceAll("[\\s\"]|;.*", "").equalsIgnoreCase(MINIMAL));
    }
}
