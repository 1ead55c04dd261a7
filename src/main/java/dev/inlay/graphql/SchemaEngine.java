package dev.inlay.graphql;

import dev.inlay.text.Messages;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaPrinter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.DefaultExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;

/** Runs operations against one schema. */
final class SchemaEngine {

    private final GraphQLSchema schema;
    private final ExecutionGraphQlService service;

    SchemaEngine(GraphQLSchema schema, QueryLimits limits) {
        this.schema = schema;
        this.service = new DefaultExecutionGraphQlService(GraphQlSource.builder(schema)
                .instrumentation(List.of(new OperationCheck(), new QueryComplexity(limits)))
                .exceptionResolvers(List.of(DataFetcherExceptionResolver.forSingleError(GraphQlErrors::at)))
                .build());
    }

    String schemaText() {
        return new SchemaPrinter(SchemaPrinter.Options.defaultOptions().includeDirectiveDefinitions(false))
                .print(schema);
    }

    ExecutionResult execute(GraphQlCall call, AskedOperation asked) {
        var request = new DefaultExecutionGraphQlRequest(
                asked.query(),
                asked.name().orElse(null),
                new HashMap<>(asked.variables()),
                null,
                call.request().getRequestId(),
                Messages.locale());
        request.configureExecutionInput((input, builder) ->
                builder.graphQLContext(Map.of(GraphQlCall.class, call)).build());
        try {
            return Objects.requireNonNull(service.execute(request).block()).getExecutionResult();
        } catch (NumberFormatException e) {
            // The parser lets this out for an exponent that no number has.
            return refusal(GraphQlErrors.of("BAD_REQUEST", Messages.text("api.numberTooLong"))
                    .build());
        } catch (RuntimeException e) {
            if (e instanceof GraphQLError error) {
                return refusal(error);
            }
            throw e;
        }
    }

    private static ExecutionResult refusal(GraphQLError error) {
        return ExecutionResult.newExecutionResult().addError(error).build();
    }
}
