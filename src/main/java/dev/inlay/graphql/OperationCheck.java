package dev.inlay.graphql;

import dev.inlay.http.Failure;
import dev.inlay.text.Messages;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.ParseAndValidate;
import graphql.execution.AbortExecutionException;
import graphql.execution.CoercedVariables;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.language.Definition;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.language.VariableDefinition;
import graphql.validation.ValidationError;
import java.util.List;
import java.util.Objects;
import org.springframework.http.HttpStatus;

/** Refuses an operation that is valid, but cannot run as it was sent. */
final class OperationCheck extends SimplePerformantInstrumentation {

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        GraphQlCall call = Objects.requireNonNull(execution.getGraphQLContext().get(GraphQlCall.class));
        // Nothing guards a GET against forgery.
        if (!execution.isQueryOperation() && call.request().getMethod().equals("GET")) {
            throw new Failure(HttpStatus.METHOD_NOT_ALLOWED, Messages.text("graphql.mutationByGet"))
                    .with("Allow", "POST");
        }
        checkNulls(execution);
        return SimpleInstrumentationContext.noOp();
    }

    /**
     * A variable with a default may stand where no null is allowed, and can still be sent as null, on which graphql-java
     * fails. So the operation is validated again, without the defaults that a null has overruled.
     */
    private static void checkNulls(ExecutionContext execution) {
        OperationDefinition operation = execution.getOperationDefinition();
        CoercedVariables variables = execution.getCoercedVariables();
        List<VariableDefinition> asSent = operation.getVariableDefinitions().stream()
                .map(variable -> variable.getDefaultValue() != null && variables.get(variable.getName()) == null
                        ? new VariableDefinition(variable.getName(), variable.getType())
                        : variable)
                .toList();
        if (asSent.equals(operation.getVariableDefinitions())) {
            return;
        }
        Document.Builder document = Document.newDocument();
        for (Definition<?> definition : execution.getDocument().getDefinitions()) {
            document.definition(
                    definition.equals(operation)
                            ? operation.transform(it -> it.variableDefinitions(asSent))
                            : definition);
        }
        List<ValidationError> errors =
                ParseAndValidate.validate(execution.getGraphQLSchema(), document.build(), execution.getLocale());
        if (!errors.isEmpty()) {
            throw new AbortExecutionException(List.<GraphQLError>copyOf(errors));
        }
    }
}
