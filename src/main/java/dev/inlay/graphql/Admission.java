package dev.inlay.graphql;

import dev.inlay.http.Failure;
import dev.inlay.text.Messages;
import graphql.ExecutionResult;
import graphql.execution.AbortExecutionException;
import graphql.execution.CoercedVariables;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.language.Argument;
import graphql.language.Directive;
import graphql.language.Node;
import graphql.language.VariableReference;
import org.springframework.http.HttpStatus;

/** Refuses an operation that is valid, but cannot run as it was sent. */
final class Admission extends SimplePerformantInstrumentation {

    @Override
    public InstrumentationContext<ExecutionResult> beginExecuteOperation(
            InstrumentationExecuteOperationParameters parameters, InstrumentationState state) {
        ExecutionContext execution = parameters.getExecutionContext();
        // Nothing guards a GET against forgery.
        if (!execution.isQueryOperation()
                && Call.of(execution.getGraphQLContext()).request().getMethod().equals("GET")) {
            throw new Failure(HttpStatus.METHOD_NOT_ALLOWED, Messages.text("graphql.mutationByGet"))
                    .with("Allow", "POST");
        }
        CoercedVariables variables = execution.getCoercedVariables();
        checkConditions(execution.getOperationDefinition(), variables);
        execution.getFragmentsByName().values().forEach(fragment -> checkConditions(fragment, variables));
        return SimpleInstrumentationContext.noOp();
    }

    /** A variable with a default passes for the condition of {@code @skip} and can still be null, on which graphql-java fails. */
    private static void checkConditions(Node<?> node, CoercedVariables variables) {
        if (node instanceof Directive directive) {
            Argument condition = directive.getArgument("if");
            if (condition != null
                    && condition.getValue() instanceof VariableReference variable
                    && variables.containsKey(variable.getName())
                    && variables.get(variable.getName()) == null) {
                throw new AbortExecutionException(Messages.text("api.flagParameter", "$" + variable.getName()));
            }
        }
        node.getChildren().forEach(child -> checkConditions(child, variables));
    }
}
