package dev.inlay.graphql;

import static dev.inlay.graphql.schema.CommonTypes.QUERY;
import static dev.inlay.graphql.schema.NamedTypes.argument;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;

import dev.inlay.graphql.schema.CommonTypes;
import dev.inlay.graphql.schema.FilterArguments;
import dev.inlay.graphql.schema.GraphQlNames;
import dev.inlay.graphql.schema.NamedTypes;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.SchemaNames;
import dev.inlay.graphql.schema.SchemaNames.Suffix;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.Limits;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.KeyType;
import dev.inlay.model.value.Value;
import dev.inlay.read.Cursor;
import dev.inlay.read.FieldOffers;
import dev.inlay.read.Page;
import dev.inlay.read.Picker;
import dev.inlay.read.Slice;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import graphql.Scalars;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.SelectedField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The queries of one resource. Each reads all that its selection wants in one call to the read path. */
public record ResourceQueries(RoleSchema schema, Resource resource) {

    static final String FIRST = "first";
    static final String NODE = "node";

    private static final String AFTER = "after";
    private static final String DELETED = "deleted";
    private static final String NODES = "nodes";
    private static final String EDGES = "edges";
    private static final String PAGE_INFO = "pageInfo";
    private static final String TOTAL_COUNT = "totalCount";
    private static final String FIELD = "field";

    public List<GraphQLFieldDefinition> fields() {
        SchemaNames.Roots names = schema.names.roots(resource);
        NamedTypes types = schema.types;
        List<GraphQLFieldDefinition> fields = new ArrayList<>();
        fields.add(types.field(
                        QUERY,
                        names.one(),
                        schema.rows.of(resource),
                        environment -> key(environment).flatMap(key -> one(key, environment)))
                .description(resource.label())
                .argument(id())
                .build());
        GraphQLFieldDefinition.Builder list = types.field(QUERY, names.list(), required(connection()), this::page)
                .description(resource.pluralLabel())
                .arguments(schema.filters.arguments(resource))
                .argument(first())
                .argument(argument(AFTER, Scalars.GraphQLString, "A cursor from the same list in the same order"));
        if (new ResourceMutations(schema, resource).restores()) {
            list.argument(argument(
                    DELETED,
                    Scalars.GraphQLBoolean,
                    "Lists the rows that are marked as deleted, in place of the others"));
        }
        fields.add(list.build());
        Map<String, Picker.OfField> pickers = pickers();
        if (!pickers.isEmpty()) {
            String name = schema.names.type(resource, Suffix.CHOICE_FIELD);
            fields.add(types.field(
                            QUERY, names.choices(), required(listOf(schema.common.choice())), ResourceQueries::choices)
                    .description("What the picker of a reference, or a filter, offers")
                    .argument(argument(FIELD, required(types.enumeration(name, () -> pickers)), null))
                    .argument(argument(FilterArguments.SEARCH, Scalars.GraphQLString, null))
                    .argument(first())
                    .build());
        }
        return fields;
    }

    static GraphQLArgument id() {
        return argument(SchemaNames.ID, required(Scalars.GraphQLID), null);
    }

    /** None for an id that no row could have. */
    Optional<Key> key(DataFetchingEnvironment environment) {
        KeyType type = resource.entity().key();
        return type.parse(type.textOf(Objects.requireNonNull(environment.getArgument(SchemaNames.ID))));
    }

    Optional<FetchedRow> one(Key key, DataFetchingEnvironment environment) {
        GraphQlCall call = GraphQlCall.of(environment);
        List<SelectionPlan> plans =
                List.of(new SelectionPlan(schema, environment.getSelectionSet(), new AtomicInteger()));
        Expansion expansion = SelectionPlan.expansion(plans, ListQuery.ALL);
        List<RowTree> rows = call.budget().read(most -> call.rows(resource, List.of(key), expansion, most));
        call.budget().spend(rows, plans);
        return rows.stream().findFirst().map(row -> new FetchedRow.Whole(row, plans.getFirst()));
    }

    static int first(Map<String, Object> arguments) {
        return arguments.get(FIRST) instanceof Integer first ? first : Limits.USUAL_PAGE;
    }

    private RelayPage page(DataFetchingEnvironment environment) {
        GraphQlCall call = GraphQlCall.of(environment);
        ApiBackend backend = call.api();
        int first = limit(environment);
        ListQuery query = schema.filters
                .query(resource, environment.getArguments())
                .withFilter(
                        ListQuery.DELETED,
                        ListQuery.Operator.IS,
                        environment.getArgument(DELETED) instanceof Boolean on && on ? List.of("true") : List.of());
        Cursor from = Optional.ofNullable(environment.<String>getArgument(AFTER))
                .map(text -> backend.cursors()
                        .parse(text, resource, query)
                        .orElseThrow(() -> new InvalidQueryException(Messages.text("api.staleCursor"))))
                .orElse(Cursor.START);
        List<SelectedField> selected = environment.getSelectionSet().getImmediateFields();
        Set<String> names = selected.stream().map(SelectedField::getName).collect(Collectors.toSet());
        Map<List<String>, SelectionPlan> plans = plans(selected);
        List<SelectionPlan> all = List.copyOf(plans.values());
        Expansion expansion = SelectionPlan.expansion(all, ListQuery.ALL);
        Page<RowTree> page = Collections.disjoint(names, Set.of(NODES, EDGES, PAGE_INFO))
                ? new Page<>(List.of(), Optional.empty())
                : call.budget().read(most -> call.page(resource, query, expansion, from, first, most));
        call.budget().spend(page.rows(), all);
        long count = names.contains(TOTAL_COUNT) ? backend.reader().count(call.user(), resource, query) : 0;
        // Each sealing gives another text, and clients compare endCursor with the last edge's.
        Map<Cursor, String> sealed = new HashMap<>();
        Function<Cursor, String> seal = cursor ->
                sealed.computeIfAbsent(cursor, absent -> backend.cursors().text(cursor, resource, query));
        return new RelayPage(page, from, seal, plans, count);
    }

    private Map<List<String>, SelectionPlan> plans(List<SelectedField> selected) {
        AtomicInteger aliases = new AtomicInteger();
        Map<List<String>, SelectionPlan> plans = new LinkedHashMap<>();
        for (SelectedField field : selected) {
            if (field.getName().equals(NODES)) {
                plans.put(List.of(field.getResultKey()), new SelectionPlan(schema, field.getSelectionSet(), aliases));
            } else if (field.getName().equals(EDGES)) {
                field.getSelectionSet().getImmediateFields().stream()
                        .filter(node -> node.getName().equals(NODE))
                        .forEach(node -> plans.put(
                                List.of(field.getResultKey(), node.getResultKey()),
                                new SelectionPlan(schema, node.getSelectionSet(), aliases)));
            }
        }
        return plans;
    }

    private static List<CommonTypes.Choice> choices(DataFetchingEnvironment environment) {
        GraphQlCall call = GraphQlCall.of(environment);
        Picker.OfField picker = Objects.requireNonNull(environment.getArgument(FIELD));
        String typed = Objects.toString(environment.getArgument(FilterArguments.SEARCH), "");
        return FieldOffers.of(call.api().reader(), call.user(), picker, typed, Slice.first(limit(environment))).stream()
                .map(value -> value instanceof Value.Link link
                        ? new CommonTypes.Choice(
                                picker.field().target().orElseThrow().key().plain(link.key()), link.label())
                        : new CommonTypes.Choice(value.text(), value.text()))
                .toList();
    }

    /** A field of an inline goes by a name such as {@code lines_book}. */
    private Map<String, Picker.OfField> pickers() {
        GraphQlNames space = new GraphQlNames(List.of("true", "false", "null"));
        Map<String, Picker.OfField> pickers = new LinkedHashMap<>();
        for (Picker.OfField picker :
                FieldOffers.pickers(schema.access, resource).values()) {
            String field = schema.names.field(picker.source(), picker.field().apiName());
            pickers.put(space.claim(GraphQlNames.field(path(picker.source()) + field)), picker);
        }
        return pickers;
    }

    private String path(RowSource source) {
        return source instanceof Inline inline
                ? path(inline.parent()) + schema.names.field(inline.parent(), inline.name()) + "_"
                : "";
    }

    private GraphQLTypeReference connection() {
        NamedTypes types = schema.types;
        String name = schema.names.type(resource, Suffix.CONNECTION);
        String edge = schema.names.type(resource, Suffix.EDGE);
        GraphQLOutputType row = schema.rows.of(resource);
        GraphQLTypeReference edges = types.<RelayPage.Edge>object(
                edge,
                null,
                type -> type.with("cursor", required(Scalars.GraphQLString), RelayPage.Edge::cursor)
                        .with(types.field(edge, NODE, required(row), byResultKey(RelayPage.Edge::node))));
        String counted = "The matching rows on all pages, which takes a statement of its own";
        return types.<RelayPage>object(
                name,
                null,
                type -> type.with(types.field(name, NODES, required(listOf(row)), byResultKey(RelayPage::nodes)))
                        .with(types.field(name, EDGES, required(listOf(edges)), byResultKey(RelayPage::edges)))
                        .with(PAGE_INFO, required(schema.common.pageInfo()), page -> page)
                        .with(TOTAL_COUNT, required(Scalars.GraphQLInt), RelayPage::count, counted));
    }

    private static <S> TrivialDataFetcher<?> byResultKey(BiFunction<S, String, Object> value) {
        return environment -> value.apply(
                Objects.requireNonNull(environment.<S>getSource()),
                environment.getField().getResultKey());
    }

    private static GraphQLArgument first() {
        return argument(FIRST, Scalars.GraphQLInt, "From 1 to " + Limits.LARGEST_PAGE)
                .transform(argument -> argument.defaultValueProgrammatic(Limits.USUAL_PAGE));
    }

    private static int limit(DataFetchingEnvironment environment) {
        int first = first(environment.getArguments());
        if (first < 1 || first > Limits.LARGEST_PAGE) {
            throw new InvalidQueryException(Messages.text("graphql.badFirst", Limits.LARGEST_PAGE));
        }
        return first;
    }
}
