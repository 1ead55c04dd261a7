package dev.inlay.graphql.schema;

import dev.inlay.document.json.JsonValues;
import dev.inlay.http.Json;
import dev.inlay.text.Messages;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import graphql.schema.GraphQLScalarType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Inlay's scalars. They hand their text on as it came, so that the write path reports a wrong one with its path. */
public final class ScalarCoercions {

    public static final JsonMapper EXACT = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    static final GraphQLScalarType BIG_INT =
            text("BigInt", "A whole number that may pass 32 bits. It can be sent as a string too.");
    static final GraphQLScalarType DECIMAL =
            text("Decimal", "A number as a string, such as \"12.50\". It can be sent as a number too.");
    static final GraphQLScalarType DATE = text("Date", "Such as \"2026-12-31\"");
    static final GraphQLScalarType LOCAL_TIME = text("LocalTime", "Such as \"14:30:00\"");
    static final GraphQLScalarType LOCAL_DATE_TIME =
            text("LocalDateTime", "Such as \"2026-12-31T14:30:00\", in no zone");
    static final GraphQLScalarType DATE_TIME = text("DateTime", "An instant, such as \"2026-12-31T13:30:00Z\"");
    static final GraphQLScalarType JSON = scalar("JSON", "Any JSON", Optional::of);

    static final List<GraphQLScalarType> ALL =
            List.of(BIG_INT, DECIMAL, DATE, LOCAL_TIME, LOCAL_DATE_TIME, DATE_TIME, JSON);

    private ScalarCoercions() {}

    private static GraphQLScalarType text(String name, String description) {
        return scalar(name, description, JsonValues::scalar);
    }

    private static GraphQLScalarType scalar(String name, String description, Function<JsonNode, Optional<?>> read) {
        return GraphQLScalarType.newScalar()
                .name(name)
                .description(description)
                .coercing(new Passing(read))
                .build();
    }

    private record Passing(Function<JsonNode, Optional<?>> read) implements Coercing<Object, Object> {

        @Override
        public Object serialize(Object value, GraphQLContext context, Locale locale) {
            return value;
        }

        @Override
        public Object parseValue(Object input, GraphQLContext context, Locale locale) {
            return read.apply(EXACT.valueToTree(input))
                    .orElseThrow(() -> new CoercingParseValueException(Messages.text("api.scalarExpected")));
        }

        @Override
        public Object parseLiteral(Value<?> input, CoercedVariables variables, GraphQLContext context, Locale locale) {
            return read.apply(json(input, variables))
                    .orElseThrow(() -> new CoercingParseLiteralException(Messages.text("api.scalarExpected")));
        }

        private static JsonNode json(Value<?> literal, CoercedVariables variables) {
            JsonNodeFactory nodes = JsonNodeFactory.instance;
            return switch (literal) {
                case StringValue text -> nodes.stringNode(text.getValue());
                case EnumValue word -> nodes.stringNode(word.getName());
                case IntValue number -> nodes.numberNode(number.getValue());
                case FloatValue number -> nodes.numberNode(number.getValue());
                case BooleanValue flag -> nodes.booleanNode(flag.isValue());
                case ArrayValue array -> Json.array(array.getValues().stream().map(item -> json(item, variables)));
                case ObjectValue object -> {
                    ObjectNode json = Json.object();
                    object.getObjectFields()
                            .forEach(field -> json.set(field.getName(), json(field.getValue(), variables)));
                    yield json;
                }
                case VariableReference variable -> EXACT.valueToTree(variables.get(variable.getName()));
                default -> nodes.nullNode();
            };
        }
    }
}
