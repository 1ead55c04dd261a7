package dev.inlay.graphql.schema;

import graphql.TrivialDataFetcher;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLOutputType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A field of an object type, with what gives its value. */
public record TypeField(GraphQLFieldDefinition definition, DataFetcher<?> fetcher) {

    public static TypeField field(String name, GraphQLOutputType type, DataFetcher<?> fetcher) {
        return new TypeField(
                GraphQLFieldDefinition.newFieldDefinition()
                        .name(name)
                        .type(type)
                        .build(),
                fetcher);
    }

    /** One whose value is at hand in its object, which spares it Spring's handling of contexts. */
    public static <S> TypeField value(String name, GraphQLOutputType type, Function<S, ?> value) {
        TrivialDataFetcher<?> fetcher = environment -> value.apply(Objects.requireNonNull(environment.<S>getSource()));
        return field(name, type, fetcher);
    }

    public TypeField describedAs(@Nullable String description) {
        return new TypeField(definition.transform(field -> field.description(description)), fetcher);
    }

    public TypeField taking(List<GraphQLArgument> arguments) {
        return new TypeField(definition.transform(field -> field.arguments(arguments)), fetcher);
    }
}
