package dev.inlay.graphql.schema;

import static dev.inlay.graphql.schema.NamedTypes.argument;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;
import static dev.inlay.graphql.schema.TypeField.field;
import static dev.inlay.graphql.schema.TypeField.value;
import static graphql.Scalars.GraphQLBoolean;
import static graphql.Scalars.GraphQLID;
import static graphql.Scalars.GraphQLString;

import dev.inlay.approval.ApprovalEvent.Status;
import dev.inlay.graphql.Connections;
import dev.inlay.graphql.GraphQlCall;
import dev.inlay.http.ApprovalCalls;
import dev.inlay.http.RequestJson;
import dev.inlay.read.approval.RequestReader.Box;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.approval.StoredRequest;
import dev.inlay.registry.RowAction;
import dev.inlay.write.approval.Decision;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLTypeReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The queries and mutations that read and decide requests for approval. */
record ApprovalFields(NamedTypes types, ApprovalNames names) {

    private static final GraphQLArgument ID = argument(SchemaNames.ID, required(GraphQLID), null);
    private static final GraphQLOutputType TEXT = required(GraphQLString);

    List<TypeField> queries() {
        GraphQLOutputType page = types.object(
                names.page(),
                "The newest first. A page can be short although another follows",
                value("nodes", required(listOf(request())), ApprovalCalls.Listed::requests),
                value("next", GraphQLString, ApprovalCalls.Listed::next).describedAs("The cursor of the next page"));
        return List.of(
                field(names.one(), request(), asked -> calls(asked).find(id(asked)))
                        .taking(List.of(ID)),
                field(names.list(), required(page), ApprovalFields::page)
                        .taking(List.of(
                                argument("box", enumeration(names.box(), Box.values()), "The default is ALL"),
                                argument("status", status(), null),
                                Connections.first(),
                                argument("after", GraphQLString, null))));
    }

    List<TypeField> mutations() {
        GraphQLOutputType payload = types.object(
                names.payload(),
                "The decision is made if there are no problems",
                CommonTypes.problems(ApprovalCalls::problems),
                value("replacedBy", GraphQLID, ApprovalFields::replacedBy)
                        .describedAs("A new request, if the change would now do something else than was shown"));
        DataFetcher<Decision> reject =
                asked -> calls(asked).reject(id(asked), Objects.requireNonNull(asked.getArgument("reason")));
        return List.of(
                field(names.approve(), payload, asked -> calls(asked).approve(id(asked)))
                        .taking(List.of(ID)),
                field(names.reject(), payload, reject)
                        .taking(List.of(ID, argument("reason", required(GraphQLString), null))),
                field(names.withdraw(), payload, asked -> calls(asked).withdraw(id(asked)))
                        .taking(List.of(ID)));
    }

    private GraphQLTypeReference request() {
        return types.refer(
                names.request(),
                () -> types.object(
                        names.request(),
                        "A change that needs an approval",
                        part(SchemaNames.ID, required(GraphQLID), RequestView::key),
                        part(SchemaNames.LABEL, TEXT, it -> it.record().label()),
                        part("status", required(status()), RequestView::status),
                        part("resource", TEXT, it -> it.resource().name()),
                        part(
                                        "recordId",
                                        GraphQLID,
                                        it -> it.recordKey()
                                                .map(it.resource().entity().key()::plain))
                                .describedAs("Null for a new record, until it is stored"),
                        part("roles", required(listOf(GraphQLString)), RequestView::roles),
                        part("mayDecide", required(GraphQLBoolean), RequestView::mayBeDecided),
                        part("asker", TEXT, it -> it.asked().username()),
                        part("askedAt", TEXT, it -> it.asked().time().toString()),
                        part("decider", GraphQLString, it -> it.decided().map(StoredRequest.Step::username)),
                        part(
                                "decidedAt",
                                GraphQLString,
                                it -> it.decided().map(step -> step.time().toString())),
                        part("reason", TEXT, RequestView::reason),
                        part("replacedBy", GraphQLID, RequestView::replacedBy),
                        part("action", GraphQLString, it -> it.action().map(RowAction::name)),
                        json("arguments", RequestJson::arguments),
                        json("change", RequestJson::change)
                                .describedAs("The old and new values, as the REST API has them"),
                        json("others", RequestJson::others)
                                .describedAs("The rows that it changes or deletes besides")));
    }

    private GraphQLTypeReference status() {
        return enumeration(names.status(), Status.values());
    }

    private GraphQLTypeReference enumeration(String name, Enum<?>[] constants) {
        Map<String, Object> values = new LinkedHashMap<>();
        Stream.of(constants).forEach(constant -> values.put(constant.name(), constant));
        return types.enumeration(name, () -> values);
    }

    private static TypeField part(String name, GraphQLOutputType type, Function<RequestView, ?> part) {
        return value(name, type, part);
    }

    /** It counts against the answer's limits, as aliases can ask for a large one many times. */
    private static TypeField json(String name, Function<RequestView, JsonNode> part) {
        return field(name, ScalarCoercions.JSON, asked -> {
            JsonNode json = part.apply(Objects.requireNonNull(asked.getSource()));
            GraphQlCall.of(asked).budget().spend(values(json));
            return json;
        });
    }

    private static long values(JsonNode json) {
        return 1 + json.valueStream().mapToLong(ApprovalFields::values).sum();
    }

    private static ApprovalCalls.Listed page(DataFetchingEnvironment asked) {
        return calls(asked)
                .page(
                        Objects.requireNonNullElse(asked.getArgument("box"), Box.ALL),
                        Optional.ofNullable(asked.getArgument("status")),
                        Optional.ofNullable(asked.getArgument("after")),
                        Connections.limit(asked.getArguments()));
    }

    private static Optional<String> replacedBy(Decision decision) {
        return decision instanceof Decision.Renewed renewed ? Optional.of(renewed.request()) : Optional.empty();
    }

    private static String id(DataFetchingEnvironment asked) {
        return Objects.requireNonNull(asked.getArgument(SchemaNames.ID));
    }

    private static ApprovalCalls calls(DataFetchingEnvironment asked) {
        return new ApprovalCalls(GraphQlCall.of(asked));
    }
}
