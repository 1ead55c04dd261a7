package dev.inlay.graphql;

import static dev.inlay.graphql.schema.NamedTypes.argument;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;
import static dev.inlay.graphql.schema.TypeField.field;
import static dev.inlay.graphql.schema.TypeField.value;
import static graphql.Scalars.GraphQLString;

import dev.inlay.graphql.schema.CommonTypes;
import dev.inlay.graphql.schema.FilterArguments;
import dev.inlay.graphql.schema.GraphQlNames;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.SchemaNames;
import dev.inlay.graphql.schema.SchemaNames.Suffix;
import dev.inlay.graphql.schema.TypeField;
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
import graphql.schema.GraphQLOutputType;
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

    public List<TypeField> fields() {
        SchemaNames.Roots names = schema.names.roots(resource);
        List<TypeField> fields = new ArrayList<>();
        fields.add(field(
                        names.one(),
                        schema.rows.of(resource),
                        asked -> key(asked).flatMap(key -> one(key, asked)))
                .describedAs(resource.label())
                .taking(List.of(id())));

        List<GraphQLArgument> paging = new ArrayList<>(schema.filters.arguments(resource));
        paging.add(first());
        paging.add(argument(AFTER, GraphQLString, "A cursor from the same list in the same order"));
        if (new ResourceMutations(schema, resource).restores()) {
            String description = "Lists the rows that are marked as deleted, in place of the others";
            paging.add(argument(DELETED, Scalars.GraphQLBoolean, description));
        }
        fields.add(field(names.list(), required(connection()), this::page)
                .describedAs(resource.pluralLabel())
                .taking(paging));

        Map<String, Picker.OfField> pickers = pickers();
        if (!pickers.isEmpty()) {
            String name = schema.names.type(resource, Suffix.CHOICE_FIELD);
            GraphQLArgument picker = argument(FIELD, required(schema.types.enumeration(name, () -> pickers)), null);
            fields.add(field(names.choices(), required(listOf(CommonTypes.CHOICE)), ResourceQueries::choices)
                    .describedAs("What the picker of a reference, or a filter, offers")
                    .taking(List.of(picker, argument(FilterArguments.SEARCH, GraphQLString, null), first())));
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
        List<RowTree> rows =
                call.budget().read(most -> call.records().of(call.user(), resource, List.of(key), expansion, most));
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
        List<String> deleted =
                environment.getArgument(DELETED) instanceof Boolean on && on ? List.of("true") : List.of();
        ListQuery query = schema.filters
                .query(resource, environment.getArguments())
                .withFilter(ListQuery.DELETED, ListQuery.Operator.IS, deleted);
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
                : call.budget()
                        .read(most -> call.records().page(call.user(), resource, query, expansion, from, first, most));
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

    private GraphQLOutputType connection() {
        GraphQLOutputType row = schema.rows.of(resource);
        GraphQLOutputType edge = schema.types.object(
                schema.names.type(resource, Suffix.EDGE),
                null,
                value("cursor", required(GraphQLString), RelayPage.Edge::cursor),
                field(NODE, required(row), byResultKey(RelayPage.Edge::node)));
        return schema.types.object(
                schema.names.type(resource, Suffix.CONNECTION),
                null,
                field(NODES, required(listOf(row)), byResultKey(RelayPage::nodes)),
                field(EDGES, required(listOf(edge)), byResultKey(RelayPage::edges)),
                value(PAGE_INFO, required(CommonTypes.PAGE_INFO), page -> page),
                value(TOTAL_COUNT, required(Scalars.GraphQLInt), RelayPage::count)
                        .describedAs("The matching rows on all pages, which takes a statement of its own"));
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
