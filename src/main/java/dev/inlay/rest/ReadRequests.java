package dev.inlay.rest;

import dev.inlay.accounts.caller.SealedCursors;
import dev.inlay.document.json.JsonNames;
import dev.inlay.document.json.JsonRowWriter;
import dev.inlay.document.json.JsonValues;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.Cursor;
import dev.inlay.read.FieldOffers;
import dev.inlay.read.Picker;
import dev.inlay.read.Slice;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.limit.BatchSize;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.RecordReader;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The GET requests of one resource. */
record ReadRequests(Exchange exchange, Resource resource) {

    static final String CURSOR = "cursor";

    void list() throws IOException {
        exchange.requireView(resource);
        ApiBackend api = exchange.api();
        Parameters parameters = exchange.parameters();
        int limit = parameters.limit();
        boolean count = parameters.flag("count");
        Optional<String> cursor = parameters.one(CURSOR);
        AnswerView view = AnswerView.of(exchange, resource, false);
        ListQuery query = parameters.query(exchange.access(), resource);
        SealedCursors.OfList cursors = api.cursors().of(resource, query);
        Cursor from = from(cursor, cursors);

        int most = api.limits().rows();
        RecordReader.StreamedPage page =
                exchange.records().stream(exchange.user(), resource, query, view.expansion(), from, limit, most);
        ObjectNode json = Json.object();
        if (count) {
            json.put("count", api.reader().count(exchange.user(), resource, query));
        }
        json.putNull("next");
        page.next()
                .ifPresent(next -> json.put("next", exchange.nextPage(List.of(resource.name()), cursors.text(next))));
        json.set("results", view.writer(exchange).rows(page.rows()));
        send(json, Optional.empty());
    }

    /** A page of the rows below one record, or below one of its rows. */
    void list(ChildListAddress address) throws IOException {
        Parameters parameters = exchange.parameters();
        int limit = parameters.limit();
        boolean count = parameters.flag("count");
        Optional<String> cursor = parameters.one(CURSOR);
        RowSource source = address.list().source();
        AnswerView view = AnswerView.of(exchange, source, false);
        ListQuery query = Parameters.query(parameters.take(name -> true), "");
        exchange.records().check(exchange.user(), source, new Expansion(Set.of(), Map.of(), query));
        SealedCursors.OfList cursors = exchange.api().cursors().of(address.list(), query);
        Cursor from = from(cursor, cursors);
        IntFunction<Expansion> rows =
                size -> view.expansion().narrowed(query).paged(new Expansion.Paging(from, size, count));

        RowTree parent = BatchSize.page(limit, size -> address.readParent(exchange, rows.apply(size)))
                .orElseThrow(Failure::notFound);
        String name = address.list().name();
        RowTree.Rest rest = Objects.requireNonNull(parent.rests().get(name));
        ObjectNode json = Json.object();
        if (count) {
            json.put("count", rest.count());
        }
        json.putNull("next");
        rest.next().ifPresent(next -> json.put("next", exchange.nextPage(address.segments(), cursors.text(next))));
        JsonRowWriter writer = view.writer(exchange);
        json.set(
                "results",
                Json.array(parent.lists().getOrDefault(name, List.of()).stream()
                        .map(row -> writer.pagedRow(row, address.segments()))));
        send(json, Optional.empty());
    }

    void one(Key key) throws IOException {
        AnswerView view = AnswerView.of(exchange, resource, true);
        exchange.parameters().refuseOthers();
        RowTree row = read(List.of(key), view).stream().findFirst().orElseThrow(Failure::notFound);
        JsonNode json = withPending(view.json(exchange, row), row.row().key());
        send(json, EntityTags.of(view, row, json));
    }

    /** What the screens offer for a field: the rows of a picker, or the values of a filter. */
    void choices(String name) throws IOException {
        exchange.requireView(resource);
        Slice slice = Slice.first(exchange.parameters().limit());
        String typed = exchange.parameters().one("q").orElse("");
        exchange.parameters().refuseOthers();
        Map<String, Picker.OfField> offered = FieldOffers.pickers(exchange.access(), resource);
        Picker.OfField picker = Optional.ofNullable(offered.get(name))
                .orElseThrow(() -> Failure.notFound(Messages.text("api.noSuchField"), name, offered.keySet()));
        Stream<JsonNode> choices =
                FieldOffers.of(exchange.api().reader(), exchange.user(), picker, typed, slice).stream()
                        .map(value -> value instanceof Value.Link link
                                ? JsonRowWriter.link(link)
                                : JsonValues.write(picker.field(), value));
        send(Json.object().set("results", Json.array(choices)), Optional.empty());
    }

    List<RowTree> read(List<Key> keys, AnswerView view) {
        int most = exchange.api().limits().rows();
        return exchange.records().of(exchange.user(), resource, keys, view.expansion(), most);
    }

    private JsonNode withPending(JsonNode record, Key key) {
        List<String> pending =
                exchange
                        .api()
                        .writer()
                        .approvals()
                        .reader()
                        .pending(exchange.user(), resource, List.of(key))
                        .values()
                        .stream()
                        .flatMap(List::stream)
                        .map(RequestView::key)
                        .toList();
        return pending.isEmpty() ? record : JsonRowWriter.opened(record).set(JsonNames.PENDING, Json.strings(pending));
    }

    private void send(JsonNode json, Optional<String> tag) throws IOException {
        tag.ifPresent(it -> exchange.response().setHeader("ETag", it));
        if (!EntityTags.answerIfHeld(exchange, tag)) {
            exchange.send(HttpStatus.OK, json);
        }
    }

    private static Cursor from(Optional<String> given, SealedCursors.OfList cursors) {
        return given.map(text -> cursors.parse(text)
                        .orElseThrow(() -> Failure.parameter(CURSOR, Messages.text("api.staleCursor"))))
                .orElse(Cursor.START);
    }
}
