package dev.inlay.rest;

import dev.inlay.document.Document;
import dev.inlay.document.DocumentStore;
import dev.inlay.document.Precondition;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.document.json.JsonDocumentReader;
import dev.inlay.document.json.JsonNames;
import dev.inlay.http.Failure;
import dev.inlay.http.Json;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RowTree;
import dev.inlay.read.records.RowTreeReader;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.Seen;
import dev.inlay.write.WriteTransaction;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** The requests that write to one resource. */
record WriteRequests(Exchange exchange, Resource resource) {

    /** What is needed of a body, whose own tree is too large to be held during the write. */
    private record Posted(List<Document> documents, boolean array, String content) {}

    void create() throws IOException {
        exchange.requireView(resource);
        EntityTags.checkForList(exchange);
        Upsert upsert = Upsert.of(exchange, resource);
        AnswerView view = view();
        Posted posted = posted(view, upsert);
        store(
                posted.content(),
                new Submission(posted.documents(), upsert.fields(), Precondition.NONE),
                answers -> answers.ofList(view, posted.array()));
    }

    /** PUT differs from PATCH in one thing: a list of children that it has stands for all of them. */
    void change(Key key, boolean replaces) throws IOException {
        AnswerView view = view();
        JsonDocumentReader input = new JsonDocumentReader(exchange.access(), view.layouts(), replaces, Map.of());
        JsonNode body = object(exchange.body().required());
        Document document = input.row(resource, body, RowPath.ROOT);
        refuse(input.problems());
        if (document.key()
                .filter(own -> !resource.entity().key().parse(own).equals(Optional.of(key)))
                .isPresent()) {
            throw Failure.invalid(JsonNames.KEY, Messages.text("api.otherKey"));
        }
        if (document.is(Document.Mark.DELETE)) {
            throw Failure.invalid(JsonNames.DELETE, Messages.text("api.useDelete"));
        }
        store(
                content(body),
                new Submission(List.of(document.withKey(key.text())), List.of(), EntityTags.precondition(exchange)),
                answers -> answers.ofRecord(view));
    }

    void delete(Key key) throws IOException {
        exchange.parameters().refuseOthers();
        apply(Json.object(), key, new Change.Delete(key), WriteAnswers::ofDeletion);
    }

    void restore(Key key) throws IOException {
        AnswerView view = view();
        apply(Json.object(), key, new Change.Restore(key), answers -> answers.ofRecord(view));
    }

    void act(Key key, String name) throws IOException {
        List<String> open = resource.actions().stream()
                .filter(action -> exchange.access().may(resource, action))
                .map(RowAction::name)
                .toList();
        RowAction action = resource.action(name)
                .orElseThrow(() ->
                        Failure.notFound(Messages.text("api.noSuchAction", StringUtils.truncate(name)), name, open));
        AnswerView view = view();
        JsonNode body = object(exchange.body().optional().orElseGet(Json::object));
        Map<String, Value> arguments = ActionRequests.arguments(action, body);
        apply(body, key, new Change.Act(key, name, Seen.NOTHING, arguments), answers -> answers.ofRecord(view));
    }

    private Posted posted(AnswerView view, Upsert upsert) throws IOException {
        JsonNode body = exchange.body().required();
        JsonDocumentReader input = new JsonDocumentReader(exchange.access(), view.layouts(), false, upsert.children());
        List<Document> documents = body.isArray()
                ? IntStream.range(0, body.size())
                        .mapToObj(i -> input.row(resource, object(body.get(i), RowPath.top(i)), RowPath.top(i)))
                        .toList()
                : List.of(input.row(resource, object(body), RowPath.ROOT));
        refuse(Stream.concat(input.problems().stream(), documents.stream().flatMap(upsert::problems))
                .toList());
        return new Posted(documents, body.isArray(), content(body));
    }

    private String content(JsonNode body) {
        return IdempotencyKey.isSent(exchange) ? body.toString() : "";
    }

    /** Read ahead of the write, so that a mistake in it is found while nothing is stored. */
    private AnswerView view() {
        AnswerView view = AnswerView.of(exchange, resource, true);
        exchange.parameters().refuseOthers();
        return view;
    }

    private void store(String content, Submission submission, Function<WriteAnswers, WriteReply> answer)
            throws IOException {
        write(content, documents -> documents.store(exchange.user(), resource, submission, Progress.NONE), answer);
    }

    private void apply(JsonNode body, Key key, Change change, Function<WriteAnswers, WriteReply> answer)
            throws IOException {
        Precondition condition = EntityTags.precondition(exchange);
        write(content(body), documents -> documents.apply(exchange.user(), resource, key, change, condition), answer);
    }

    /** The rows of the answer are read after the commit, unless an idempotency key has it kept with the write. */
    private void write(
            String content, Function<DocumentStore, StoreResult> write, Function<WriteAnswers, WriteReply> answer)
            throws IOException {
        BiFunction<WriteTransaction, StoreResult, WriteReply> kept = (transaction, result) -> answer.apply(
                new WriteAnswers(exchange, resource, written(result), (keys, view) -> read(transaction, keys, view)));
        IdempotencyKey<StoreResult> key = new IdempotencyKey<>(exchange, Optional.of(resource), () -> content, kept);
        StoreResult result = write.apply(new DocumentStore(exchange.api().writer(), key));
        WriteReply reply = key.earlier().orElseGet(() -> {
            var answers =
                    new WriteAnswers(exchange, resource, written(result), new ReadRequests(exchange, resource)::read);
            return key.kept().orElseGet(() -> answer.apply(answers));
        });
        reply.send(exchange);
    }

    private List<RowTree> read(WriteTransaction transaction, List<Key> keys, AnswerView view) {
        int most = exchange.api().limits().rows();
        return new RowTreeReader(transaction.access(), transaction.queries(), most)
                .of(resource, keys, transaction.access().rows(resource), view.expansion());
    }

    private List<StoreResult.Written> written(StoreResult result) {
        return switch (result) {
            case StoreResult.Stored stored -> stored.rows();
            case StoreResult.Refused refused -> throw Failure.of(refused.problems());
            case StoreResult.Stale stale -> throw EntityTags.failed(exchange);
            case StoreResult.Cancelled cancelled ->
                throw new IllegalStateException("Nobody can cancel a request's write");
        };
    }

    static JsonNode object(JsonNode json) {
        return object(json, RowPath.ROOT);
    }

    private static JsonNode object(JsonNode json, RowPath path) {
        if (!json.isObject()) {
            throw Failure.malformed(path.toString(), Messages.text("api.objectExpected"));
        }
        return json;
    }

    private static void refuse(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw Failure.of(problems);
        }
    }
}
