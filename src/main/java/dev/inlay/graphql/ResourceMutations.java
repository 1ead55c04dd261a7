package dev.inlay.graphql;

import static dev.inlay.graphql.schema.NamedTypes.required;
import static dev.inlay.graphql.schema.TypeField.field;

import dev.inlay.Operation;
import dev.inlay.document.Document;
import dev.inlay.document.DocumentStore;
import dev.inlay.document.Precondition;
import dev.inlay.document.StoreResult;
import dev.inlay.document.Submission;
import dev.inlay.document.json.JsonValues;
import dev.inlay.graphql.schema.CommonTypes;
import dev.inlay.graphql.schema.NamedTypes;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.SchemaNames;
import dev.inlay.graphql.schema.TypeField;
import dev.inlay.http.Failure;
import dev.inlay.model.value.Key;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import dev.inlay.write.RowPath;
import dev.inlay.write.Seen;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.springframework.util.ObjectUtils;
import tools.jackson.databind.JsonNode;

/** The mutations of one resource. Each is one transaction, and answers a refusal with problems and not with an error. */
public record ResourceMutations(RoleSchema schema, Resource resource) {

    private static final String INPUT = "input";

    /** A value that was stored otherwise than it was sent, by its place in the input. */
    public record Adjusted(String path, JsonNode sent, JsonNode stored) {}

    /** How a write ended: with the row's key, with a request for approval, or with problems. */
    public record Payload(
            Optional<Key> key,
            Optional<String> id,
            List<Problem> problems,
            List<Adjusted> adjusted,
            Optional<Outcome.Held> held) {}

    public List<TypeField> fields() {
        List<GraphQLArgument> input =
                (mayAny(Operation.ADD) || mayAny(Operation.CHANGE)) && schema.inputs.exists(resource)
                        ? List.of(NamedTypes.argument(INPUT, required(schema.inputs.of(resource)), null))
                        : List.of();
        GraphQLOutputType payload = payloadType();
        List<TypeField> fields = new ArrayList<>();
        if (mayAny(Operation.ADD)) {
            fields.add(mutation("create", payload, asked -> store(asked, Optional.empty()))
                    .taking(input));
        }
        if (mayAny(Operation.CHANGE) && !input.isEmpty()) {
            fields.add(keyed("update", payload, (asked, key) -> store(asked, Optional.of(key)))
                    .taking(input));
        }
        if (mayAny(Operation.DELETE)) {
            fields.add(keyed("delete", deletionType(), (asked, key) -> apply(asked, key, new Change.Delete(key))));
        }
        if (restores()) {
            fields.add(keyed("restore", payload, (asked, key) -> apply(asked, key, new Change.Restore(key))));
        }
        resource.actions().stream()
                .filter(action -> schema.access.may(resource, action))
                .forEach(action -> fields.add(action(action, payload)));
        return fields;
    }

    boolean restores() {
        return resource.rules().deletedFlag().isPresent() && schema.access.may(Operation.DELETE, resource);
    }

    private boolean mayAny(Operation operation) {
        return resource.withVariants().anyMatch(source -> schema.access.may(operation, source));
    }

    private TypeField mutation(String verb, GraphQLOutputType type, DataFetcher<Payload> write) {
        return field(verb + schema.names.type(resource), type, write);
    }

    private TypeField keyed(
            String verb, GraphQLOutputType type, BiFunction<DataFetchingEnvironment, Key, Payload> write) {
        return mutation(verb, type, ifThere(write)).taking(List.of(ResourceQueries.id()));
    }

    private TypeField action(RowAction action, GraphQLOutputType payload) {
        ActionInput input = new ActionInput(schema, schema.names.actions().of(resource, action));
        DataFetcher<Payload> run = ifThere((asked, key) -> {
            Payload ended = apply(asked, key, new Change.Act(key, action.name(), Seen.NOTHING, input.read(asked)));
            return ended.problems().isEmpty() ? ended : refused(input.placed(ended.problems()));
        });
        return field(input.action().name(), payload, run)
                .describedAs(action.label())
                .taking(Stream.concat(Stream.of(ResourceQueries.id()), input.arguments().stream())
                        .toList());
    }

    private DataFetcher<Payload> ifThere(BiFunction<DataFetchingEnvironment, Key, Payload> write) {
        return environment -> new ResourceQueries(schema, resource)
                .key(environment)
                .map(key -> write.apply(environment, key))
                .orElseGet(() -> refused(List.of(notFound())));
    }

    private Payload store(DataFetchingEnvironment environment, Optional<Key> key) {
        GraphQlCall call = GraphQlCall.of(environment);
        MutationInput inputs = new MutationInput(schema);
        Document document = inputs.row(resource, environment.getArgument(INPUT), RowPath.ROOT, key.map(Key::text));
        if (!inputs.problems().isEmpty()) {
            return refused(inputs.problems());
        }
        DocumentStore store = new DocumentStore(call.api().writer());
        return payload(store.store(call.user(), resource, Submission.of(List.of(document)), Progress.NONE), inputs);
    }

    private Payload apply(DataFetchingEnvironment environment, Key key, Change change) {
        GraphQlCall call = GraphQlCall.of(environment);
        return payload(
                new DocumentStore(call.api().writer()).apply(call.user(), resource, key, change, Precondition.NONE),
                new MutationInput(schema));
    }

    private Payload payload(StoreResult result, MutationInput inputs) {
        return switch (result) {
            case StoreResult.Stored stored -> {
                Outcome.Accepted outcome = stored.rows().getFirst().outcome();
                if (!(outcome instanceof Outcome.Saved saved)) {
                    yield new Payload(
                            Optional.empty(), Optional.empty(), List.of(), List.of(), Optional.of((Outcome.Held)
                                    outcome));
                }
                List<Adjusted> adjusted = saved.adjustments().stream()
                        .limit(Failure.MOST_ERRORS)
                        .map(it -> new Adjusted(
                                inputs.path(it),
                                JsonValues.write(it.field(), it.given()),
                                JsonValues.write(it.field(), it.stored())))
                        .toList();
                Optional<Key> key = Optional.of(saved.key());
                yield new Payload(key, key.map(resource.entity().key()::plain), List.of(), adjusted, Optional.empty());
            }
            case StoreResult.Refused refused ->
                refused(refused.problems().stream()
                        .map(problem -> problem.kind() == Problem.Kind.NOT_FOUND
                                        && problem.path().isEmpty()
                                ? notFound()
                                : inputs.placed(problem))
                        .toList());
            default -> throw new IllegalStateException("A mutation has no precondition and cannot be cancelled");
        };
    }

    private static Payload refused(List<Problem> problems) {
        List<Problem> first = problems.stream().limit(Failure.MOST_ERRORS).toList();
        return new Payload(Optional.empty(), Optional.empty(), first, List.of(), Optional.empty());
    }

    private static Problem notFound() {
        return Problem.general(Problem.Kind.NOT_FOUND, Messages.text("api.notFound"));
    }

    /** The row is read by a field of its own, so that the id still tells of a write that stands if that reading fails. */
    private GraphQLOutputType payloadType() {
        String name = schema.names.type(resource, SchemaNames.Suffix.PAYLOAD);
        DataFetcher<?> row = environment -> Objects.requireNonNull(environment.<Payload>getSource())
                .key()
                .flatMap(key -> written(key, environment));
        TypeField node =
                field(ResourceQueries.NODE, schema.rows.of(resource), row).describedAs("The row as it is now");
        return payloadType(name, CommonTypes.WRITTEN_ID, node, CommonTypes.PROBLEMS, CommonTypes.ADJUSTED);
    }

    private GraphQLOutputType deletionType() {
        return schema.types.refer(
                CommonTypes.DELETION,
                () -> payloadType(CommonTypes.DELETION, CommonTypes.WRITTEN_ID, CommonTypes.PROBLEMS));
    }

    private GraphQLObjectType payloadType(String name, TypeField... fields) {
        return schema.types.object(
                name,
                null,
                schema.access.registry().hasApprovals()
                        ? ObjectUtils.addObjectToArray(fields, CommonTypes.REQUEST_ID)
                        : fields);
    }

    /** The write stands, so the error must not say that nothing was done. */
    private Optional<FetchedRow> written(Key key, DataFetchingEnvironment environment) {
        try {
            return new ResourceQueries(schema, resource).one(key, environment);
        } catch (NoRoomException e) {
            throw AnswerBudget.tooLarge();
        }
    }
}
