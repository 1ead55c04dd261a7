package dev.inlay.graphql.schema;

import dev.inlay.read.records.RecordOutline;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.TypeResolver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The named types of one schema, while it is built. A type is made when something first refers to it, so a schema has
 * none that its user cannot reach; and it is made later, so a long chain of references takes no deep recursion.
 */
public final class NamedTypes {

    /** The fields of an object type whose fetchers all get one kind of source. */
    public final class Fields<S> {

        private final String owner;
        private final GraphQLObjectType.Builder type;

        private Fields(String owner, @Nullable String description) {
            this.owner = owner;
            this.type = GraphQLObjectType.newObject().name(owner).description(description);
        }

        public Fields<S> with(String name, GraphQLOutputType type, Function<S, ?> value) {
            return with(name, type, value, null);
        }

        public Fields<S> with(String name, GraphQLOutputType type, Function<S, ?> value, @Nullable String description) {
            return with(value(owner, name, type, value).description(description));
        }

        public Fields<S> with(GraphQLFieldDefinition.Builder field) {
            type.field(field);
            return this;
        }
    }

    private final Set<String> named = new HashSet<>();
    private final Deque<Supplier<? extends GraphQLNamedType>> pending = new ArrayDeque<>();
    private final GraphQLCodeRegistry.Builder code = GraphQLCodeRegistry.newCodeRegistry();

    GraphQLTypeReference refer(String name, Supplier<? extends GraphQLNamedType> type) {
        if (named.add(name)) {
            pending.add(type);
        }
        return GraphQLTypeReference.typeRef(name);
    }

    public <S> GraphQLTypeReference object(String name, @Nullable String description, UnaryOperator<Fields<S>> fields) {
        return refer(
                name, () -> fields.apply(new Fields<>(name, description)).type.build());
    }

    GraphQLTypeReference inputObject(String name, String description, Supplier<List<GraphQLInputObjectField>> fields) {
        return refer(
                name,
                () -> GraphQLInputObjectType.newInputObject()
                        .name(name)
                        .description(description)
                        .fields(fields.get())
                        .build());
    }

    /** An enum whose constants reach a fetcher as these values. */
    public GraphQLTypeReference enumeration(String name, Supplier<Map<String, ?>> values) {
        return refer(name, () -> {
            GraphQLEnumType.Builder type = GraphQLEnumType.newEnum().name(name);
            values.get().forEach(type::value);
            return type.build();
        });
    }

    /** A field of an object type, with what gives its value. */
    public GraphQLFieldDefinition.Builder field(
            String owner, String name, GraphQLOutputType type, DataFetcher<?> fetcher) {
        code.dataFetcher(FieldCoordinates.coordinates(owner, name), fetcher);
        return GraphQLFieldDefinition.newFieldDefinition().name(name).type(type);
    }

    /** A field whose value is at hand in its object, which spares it Spring's handling of contexts. */
    <S> GraphQLFieldDefinition.Builder value(String owner, String name, GraphQLOutputType type, Function<S, ?> value) {
        TrivialDataFetcher<?> fetcher = environment -> value.apply(Objects.requireNonNull(environment.<S>getSource()));
        return field(owner, name, type, fetcher);
    }

    void resolve(String anInterface, TypeResolver resolver) {
        code.typeResolver(anInterface, resolver);
    }

    GraphQLSchema complete(GraphQLSchema.Builder schema) {
        while (!pending.isEmpty()) {
            schema.additionalType(pending.remove().get());
        }
        return schema.codeRegistry(code.build()).build();
    }

    public static GraphQLNonNull required(GraphQLType type) {
        return GraphQLNonNull.nonNull(type);
    }

    /** A list without nulls in it. */
    public static GraphQLList listOf(GraphQLType type) {
        return GraphQLList.list(required(type));
    }

    public static GraphQLArgument argument(String name, GraphQLInputType type, @Nullable String description) {
        return GraphQLArgument.newArgument()
                .name(name)
                .type(type)
                .description(description)
                .build();
    }

    static GraphQLInputObjectField input(String name, GraphQLInputType type, @Nullable String description) {
        return GraphQLInputObjectField.newInputObjectField()
                .name(name)
                .type(type)
                .description(description)
                .build();
    }

    static @Nullable String describe(RecordOutline.Member member) {
        if (!(member instanceof RecordOutline.Own own)) {
            return null;
        }
        String help = own.field().rule().help();
        return own.field().label() + (help.isEmpty() ? "" : ". " + help);
    }
}
