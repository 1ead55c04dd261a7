package dev.inlay.graphql.schema;

import static dev.inlay.graphql.schema.NamedTypes.input;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;
import static graphql.Scalars.GraphQLBoolean;
import static graphql.Scalars.GraphQLID;
import static graphql.Scalars.GraphQLString;

import dev.inlay.graphql.FetchedRow;
import dev.inlay.graphql.GraphQlCall;
import dev.inlay.graphql.RelayPage;
import dev.inlay.graphql.ResourceMutations.Adjusted;
import dev.inlay.graphql.ResourceMutations.Payload;
import dev.inlay.write.Problem;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLTypeReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The object and input types that are the same for all entities. */
public record CommonTypes(NamedTypes types) {

    public static final String QUERY = "Query";
    public static final String MUTATION = "Mutation";

    private static final String USER = "CurrentUser";
    private static final String PAGE_INFO = "PageInfo";
    private static final String LINK = "RowLink";
    private static final String LINK_FILTER = "RowLinkFilter";
    private static final String LINK_CHANGES = "RowLinkChanges";
    private static final String TYPED_LINK = "TypedRowLink";
    private static final String TYPED_LINK_INPUT = "TypedRowLinkInput";
    private static final String FILE = "StoredFile";
    private static final String UPLOAD = "FileUpload";
    private static final String CHOICE = "FieldChoice";
    private static final String PROBLEM = "WriteProblem";
    private static final String ADJUSTED = "AdjustedValue";
    private static final String DELETION = "DeletePayload";

    private static final GraphQLNonNull TEXT = required(GraphQLString);

    record StoredFile(long size, String md5, Optional<String> url) {}

    public record Choice(String value, String label) {}

    static Stream<String> names() {
        return Stream.of(
                QUERY,
                MUTATION,
                "Subscription",
                USER,
                PAGE_INFO,
                LINK,
                LINK_FILTER,
                LINK_CHANGES,
                TYPED_LINK,
                TYPED_LINK_INPUT,
                FILE,
                UPLOAD,
                CHOICE,
                PROBLEM,
                ADJUSTED,
                DELETION);
    }

    /** It also gives a schema the one query that it must have where there is nothing to view. */
    GraphQLFieldDefinition.Builder currentUser() {
        String csrf = "What a browser that calls with its cookie must send as X-CSRF-TOKEN in a POST";
        GraphQLTypeReference user = types.<GraphQlCall>object(
                USER,
                "Whoever is calling",
                type -> type.with("name", TEXT, call -> call.user().name())
                        .with("csrfToken", GraphQLString, GraphQlCall::csrfToken, csrf));
        return types.field(QUERY, SchemaNames.CURRENT_USER, required(user), GraphQlCall::of);
    }

    public GraphQLTypeReference pageInfo() {
        return types.<RelayPage>object(
                PAGE_INFO,
                "Lists are paged forward only",
                type -> type.with("hasNextPage", required(GraphQLBoolean), RelayPage::hasNextPage)
                        .with("hasPreviousPage", required(GraphQLBoolean), RelayPage::hasPreviousPage)
                        .with("startCursor", GraphQLString, RelayPage::startCursor)
                        .with("endCursor", GraphQLString, RelayPage::endCursor));
    }

    GraphQLTypeReference link() {
        return types.object(
                LINK,
                "A row of an entity that has no declaration",
                type -> type.with(id(LINK)).with(label(LINK)));
    }

    GraphQLFieldDefinition.Builder id(String owner) {
        return types.value(owner, SchemaNames.ID, required(GraphQLID), FetchedRow::id)
                .description("The key");
    }

    GraphQLFieldDefinition.Builder label(String owner) {
        return types.value(owner, SchemaNames.LABEL, TEXT, FetchedRow::label)
                .description("What the screens call this row");
    }

    GraphQLTypeReference linkFilter(GraphQLInputType ids) {
        return types.inputObject(
                LINK_FILTER, "A reference by its key", () -> List.of(input(SchemaNames.ID, ids, null)));
    }

    GraphQLTypeReference linkChanges() {
        return types.inputObject(
                LINK_CHANGES,
                "Changes to a many-to-many",
                () -> List.of(
                        input(InputTypes.SET, listOf(GraphQLID), "All links, in place of those that there are"),
                        input(InputTypes.ADD, listOf(GraphQLID), null),
                        input(InputTypes.REMOVE, listOf(GraphQLID), null)));
    }

    GraphQLTypeReference typedLink() {
        return types.<FetchedRow>object(
                TYPED_LINK,
                "A reference that can point to several entities",
                type -> type.with("type", TEXT, link -> link.entity().name())
                        .with(id(TYPED_LINK))
                        .with(label(TYPED_LINK)));
    }

    GraphQLTypeReference typedLinkInput() {
        return types.inputObject(
                TYPED_LINK_INPUT,
                "A row by the name of its entity and its key",
                () -> List.of(input("type", TEXT, null), input(SchemaNames.ID, required(GraphQLID), null)));
    }

    GraphQLTypeReference file() {
        return types.<StoredFile>object(
                FILE,
                "A file, without its content",
                type -> type.with("size", required(ScalarCoercions.BIG_INT), StoredFile::size)
                        .with("md5", TEXT, StoredFile::md5)
                        .with("url", GraphQLString, StoredFile::url, "Where the REST API has the content"));
    }

    GraphQLTypeReference upload() {
        return types.inputObject(
                UPLOAD,
                "A file with its content",
                () -> List.of(input("name", GraphQLString, null), input("base64", TEXT, null)));
    }

    public GraphQLTypeReference choice() {
        return types.<Choice>object(
                CHOICE,
                "The id of a row that can be picked, or a value that can be filtered by",
                type -> type.with("value", TEXT, Choice::value).with("label", TEXT, Choice::label));
    }

    public GraphQLTypeReference deletion() {
        return types.object(
                DELETION, null, type -> type.with(writtenId(DELETION)).with(problems(DELETION)));
    }

    public GraphQLFieldDefinition.Builder writtenId(String payload) {
        return types.value(payload, SchemaNames.ID, GraphQLID, Payload::id)
                .description("Null if the write was refused");
    }

    public GraphQLFieldDefinition.Builder problems(String payload) {
        String place = "The place in the input, such as lines.create[2].quantity; empty for the row as a whole";
        String codes = "INVALID, FORBIDDEN, LOCKED, NOT_FOUND, CONFLICT or UNAVAILABLE";
        GraphQLTypeReference problem = types.<Problem>object(
                PROBLEM,
                "One reason why nothing was stored",
                type -> type.with("path", TEXT, Problem::path, place)
                        .with("code", TEXT, it -> it.kind().name(), codes)
                        .with("message", TEXT, Problem::message));
        return listed(payload, "problems", problem, Payload::problems);
    }

    public GraphQLFieldDefinition.Builder adjusted(String payload) {
        GraphQLTypeReference adjusted = types.<Adjusted>object(
                ADJUSTED,
                "A value that a trigger, a default, rounding or a hook stored otherwise than it was sent",
                type -> type.with("path", TEXT, Adjusted::path)
                        .with("sent", ScalarCoercions.JSON, Adjusted::sent)
                        .with("stored", ScalarCoercions.JSON, Adjusted::stored));
        return listed(payload, "adjusted", adjusted, Payload::adjusted);
    }

    private GraphQLFieldDefinition.Builder listed(
            String payload, String name, GraphQLTypeReference type, Function<Payload, List<?>> list) {
        return types.field(payload, name, required(listOf(type)), environment -> {
            List<?> items = list.apply(Objects.requireNonNull(environment.<Payload>getSource()));
            if (!items.isEmpty()) {
                long width = environment.getSelectionSet().getImmediateFields().size();
                GraphQlCall.of(environment).budget().spend(width * items.size());
            }
            return items;
        });
    }
}
