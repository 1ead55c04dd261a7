package dev.inlay.graphql;

import dev.inlay.accounts.caller.Caller;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.ApiCall;
import graphql.schema.DataFetchingEnvironment;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;

/** One request of a known caller. All of it runs on the request's thread. */
public record GraphQlCall(
        ApiBackend api, HttpServletRequest request, HttpServletResponse response, Caller caller, AnswerBudget budget)
        implements ApiCall {

    public static GraphQlCall of(DataFetchingEnvironment environment) {
        return Objects.requireNonNull(environment.getGraphQlContext().get(GraphQlCall.class));
    }
}
