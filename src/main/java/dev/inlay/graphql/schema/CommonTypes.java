package dev.inlay.graphql.schema;

import static dev.inlay.graphql.schema.NamedTypes.input;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;
import static dev.inlay.graphql.schema.TypeField.field;
import static dev.inlay.graphql.schema.TypeField.value;
import static graphql.Scalars.GraphQLBoolean;
import static graphql.Scalars.GraphQLID;
import static graphql.Scalars.GraphQLString;

import dev.inlay.graphql.FetchedRow;
import dev.inlay.graphql.GraphQlCall;
import dev.inlay.graphql.RelayPage;
import dev.inlay.graphql.ResourceMutations.Adjusted;
import dev.inlay.graphql.ResourceMutations.Payload;
import dev.inlay.http.Failure;
import dev.inlay.text.Messages;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The object and input types that are the same for all entities. A schema has those that its own types lead to. */
public final class CommonTypes {

    static final NamedTypes ALL = new NamedTypes();

    private static final GraphQLNonNull TEXT = required(GraphQLString);

    record StoredFile(long size, String md5, Optional<String> url) {}

    public record Choice(String value, String label) {}

    static final TypeField ID =
            value(SchemaNames.ID, required(GraphQLID), FetchedRow::id).describedAs("The key");

    static final TypeField LABEL =
            value(SchemaNames.LABEL, TEXT, FetchedRow::label).describedAs("What the screens call this row");

    static final GraphQLObjectType USER = ALL.object(
            "CurrentUser",
            "Whoever is calling",
            value("name", TEXT, (GraphQlCall call) -> call.user().name()),
            value("csrfToken", GraphQLString, GraphQlCall::csrfToken)
                    .describedAs("What a browser that calls with its cookie must send as X-CSRF-TOKEN in a POST"));

    public static final GraphQLObjectType PAGE_INFO = ALL.object(
            "PageInfo",
            "Lists are paged forward only",
            value("hasNextPage", required(GraphQLBoolean), RelayPage::hasNextPage),
            value("hasPreviousPage", required(GraphQLBoolean), RelayPage::hasPreviousPage),
            value("startCursor", GraphQLString, RelayPage::startCursor),
            value("endCursor", GraphQLString, RelayPage::endCursor));

    static final GraphQLObjectType LINK =
            ALL.object("RowLink", "A row of an entity that has no declaration", ID, LABEL);

    /** Whether a key has a range depends on its entity, so the read path says. */
    static final GraphQLInputType ID_FILTER = ScalarTypes.filter(ALL, "IDFilter", GraphQLID, true);

    static final GraphQLInputType LINK_FILTER =
            ALL.inputObject("RowLinkFilter", "A reference by its key", input(SchemaNames.ID, ID_FILTER, null));

    static final GraphQLInputType LINK_CHANGES = ALL.inputObject(
            "RowLinkChanges",
            "Changes to a many-to-many",
            input(InputTypes.SET, listOf(GraphQLID), "All links, in place of those that there are"),
            input(InputTypes.ADD, listOf(GraphQLID), null),
            input(InputTypes.REMOVE, listOf(GraphQLID), null));

    static final GraphQLObjectType TYPED_LINK = ALL.object(
            "TypedRowLink",
            "A reference that can point to several entities",
            value("type", TEXT, (FetchedRow link) -> link.entity().name()),
            ID,
            LABEL);

    static final GraphQLInputObjectType TYPED_LINK_INPUT = ALL.inputObject(
            "TypedRowLinkInput",
            "A row by the name of its entity and its key",
            input("type", TEXT, null),
            input(SchemaNames.ID, required(GraphQLID), null));

    static final GraphQLObjectType FILE = ALL.object(
            "StoredFile",
            "A file, without its content",
            value("size", required(ScalarCoercions.BIG_INT), StoredFile::size),
            value("md5", TEXT, StoredFile::md5),
            value("url", GraphQLString, StoredFile::url).describedAs("Where the REST API has the content"));

    static final GraphQLInputObjectType UPLOAD = ALL.inputObject(
            "FileUpload", "A file with its content", input("name", GraphQLString, null), input("base64", TEXT, null));

    public static final GraphQLObjectType CHOICE = ALL.object(
            "FieldChoice",
            "The id of a row that can be picked, or a value that can be filtered by",
            value("value", TEXT, Choice::value),
            value("label", TEXT, Choice::label));

    private static final GraphQLObjectType PROBLEM = ALL.object(
            "WriteProblem",
            "One reason why nothing was stored",
            value("path", TEXT, Failure.Fault::path)
                    .describedAs(
                            "The place in the input, such as lines.create[2].quantity; empty for the row as a whole"),
            value("code", TEXT, Failure.Fault::code)
                    .describedAs("INVALID, FORBIDDEN, LOCKED, NOT_FOUND, CONFLICT or UNAVAILABLE"),
            value("message", TEXT, Failure.Fault::message));

    private static final GraphQLObjectType ADJUSTED_VALUE = ALL.object(
            "AdjustedValue",
            "A value that a trigger, a default, rounding or a hook stored otherwise than it was sent",
            value("path", TEXT, Adjusted::path),
            value("sent", ScalarCoercions.JSON, Adjusted::sent),
            value("stored", ScalarCoercions.JSON, Adjusted::stored));

    public static final TypeField WRITTEN_ID =
            value(SchemaNames.ID, GraphQLID, Payload::id).describedAs("Null if the write was refused");

    public static final TypeField PROBLEMS = listed("problems", PROBLEM, CommonTypes::reasons);
    public static final TypeField REQUEST_ID = value(
                    "requestId", GraphQLID, (Payload it) -> it.held().map(Outcome.Held::request))
            .describedAs(
                    "The request, if the write waits for an approval. It then has no id, and one problem with the code HELD");
    public static final TypeField ADJUSTED = listed("adjusted", ADJUSTED_VALUE, Payload::adjusted);
    public static final String DELETION = "DeletePayload";

    private CommonTypes() {}

    static Stream<String> names() {
        return Stream.concat(Stream.of("Query", "Mutation", "Subscription", DELETION), ALL.names().stream());
    }

    public static <S> TypeField problems(Function<S, List<Problem>> problems) {
        return listed("problems", PROBLEM, problems.andThen(CommonTypes::faults));
    }

    /** A held write has a problem, so that a client which knows nothing of approvals does not take it for stored. */
    private static List<?> reasons(Payload payload) {
        return payload.held()
                .<List<?>>map(held -> List.of(
                        new Failure.Fault("", "HELD", Messages.text("api.held", String.join(", ", held.roles())))))
                .orElseGet(() -> faults(payload.problems()));
    }

    private static List<?> faults(List<Problem> problems) {
        return problems.stream()
                .map(it -> new Failure.Fault(it.path(), it.kind().name(), it.message()))
                .toList();
    }

    private static <S> TypeField listed(String name, GraphQLObjectType type, Function<S, List<?>> list) {
        return field(name, required(listOf(type)), environment -> {
            List<?> items = list.apply(Objects.requireNonNull(environment.<S>getSource()));
            if (!items.isEmpty()) {
                long width = environment.getSelectionSet().getImmediateFields().size();
                GraphQlCall.of(environment).budget().spend(width * items.size());
            }
            return items;
        });
    }
}
