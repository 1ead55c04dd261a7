package dev.inlay.graphql;

import static dev.inlay.graphql.schema.NamedTypes.argument;
import static dev.inlay.graphql.schema.NamedTypes.listOf;
import static dev.inlay.graphql.schema.NamedTypes.required;
import static dev.inlay.graphql.schema.TypeField.field;
import static dev.inlay.graphql.schema.TypeField.value;
import static graphql.Scalars.GraphQLString;

import dev.inlay.graphql.schema.CommonTypes;
import dev.inlay.graphql.schema.RoleSchema;
import dev.inlay.graphql.schema.SchemaNames.Suffix;
import dev.inlay.http.Limits;
import dev.inlay.read.query.InvalidQueryException;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import graphql.Scalars;
import graphql.TrivialDataFetcher;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLOutputType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** The types and arguments of Relay's connections, which a resource's list and the lists below a row have alike. */
public record Connections(RoleSchema schema) {

    static final String FIRST = "first";
    static final String AFTER = "after";
    static final String NODE = "node";
    static final String NODES = "nodes";
    static final String EDGES = "edges";
    static final String PAGE_INFO = "pageInfo";
    static final String TOTAL_COUNT = "totalCount";

    public GraphQLOutputType type(RowSource source) {
        String name = schema.names.type(source, Suffix.CONNECTION);
        return required(schema.types.refer(name, () -> {
            GraphQLOutputType row = schema.rows.of(source);
            GraphQLOutputType edge = schema.types.object(
                    schema.names.type(source, Suffix.EDGE),
                    null,
                    value("cursor", required(GraphQLString), RelayPage.Edge::cursor),
                    field(NODE, required(row), byResultKey(RelayPage.Edge::node)));
            return schema.types.object(
                    name,
                    null,
                    field(NODES, required(listOf(row)), byResultKey(RelayPage::nodes)),
                    field(EDGES, required(listOf(edge)), byResultKey(RelayPage::edges)),
                    value(PAGE_INFO, required(CommonTypes.PAGE_INFO), page -> page),
                    value(TOTAL_COUNT, required(Scalars.GraphQLInt), RelayPage::count)
                            .describedAs("The matching rows on all pages, which takes a statement of its own"));
        }));
    }

    public List<GraphQLArgument> arguments(RowSource source) {
        List<GraphQLArgument> arguments = new ArrayList<>(schema.filters.arguments(source));
        arguments.add(first());
        arguments.add(argument(AFTER, GraphQLString, "A cursor from the same list in the same order"));
        return arguments;
    }

    public static GraphQLArgument first() {
        return argument(FIRST, Scalars.GraphQLInt, "From 1 to " + Limits.LARGEST_PAGE)
                .transform(argument -> argument.defaultValueProgrammatic(Limits.USUAL_PAGE));
    }

    static int first(Map<String, Object> arguments) {
        return arguments.get(FIRST) instanceof Integer first ? first : Limits.USUAL_PAGE;
    }

    /** The same, and refused if it is out of range. */
    public static int limit(Map<String, Object> arguments) {
        int first = first(arguments);
        if (first < 1 || first > Limits.LARGEST_PAGE) {
            throw new InvalidQueryException(Messages.text("graphql.badFirst", Limits.LARGEST_PAGE));
        }
        return first;
    }

    private static <S> TrivialDataFetcher<?> byResultKey(BiFunction<S, String, Object> value) {
        return environment -> value.apply(
                Objects.requireNonNull(environment.<S>getSource()),
                environment.getField().getResultKey());
    }
}
