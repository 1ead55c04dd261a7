package dev.inlay.rest;

import dev.inlay.Operation;
import dev.inlay.accounts.caller.Caller;
import dev.inlay.http.AnswerBody;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.ApiCall;
import dev.inlay.http.Body;
import dev.inlay.http.Failure;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** One request of a known caller, and its response. */
public record Exchange(
        ApiBackend api,
        HttpServletRequest request,
        HttpServletResponse response,
        Caller caller,
        Access access,
        Parameters parameters)
        implements ApiCall {

    Body body() {
        return new Body(request, api.limits());
    }

    /** Refuses a resource whose list the user may not view. For its single rows the answer is "not found". */
    void requireView(Resource resource) {
        if (!access.may(Operation.VIEW, resource)) {
            throw new Failure(HttpStatus.FORBIDDEN, Messages.text("api.mayNotView"));
        }
    }

    void send(HttpStatus status, JsonNode json) throws IOException {
        AnswerBody.send(request, response, status, "application/json", json);
    }

    void send(HttpStatus status) {
        response.setStatus(status.value());
    }

    /** The items of a header that holds a list. */
    List<String> headerItems(String name) {
        return Collections.list(request.getHeaders(name)).stream()
                .flatMap(value -> Stream.of(StringUtils.tokenizeToStringArray(value, ",")))
                .toList();
    }

    /** The URL of this request with another cursor. */
    String nextPage(List<String> address, String cursor) {
        Stream<String> others = Stream.of(StringUtils.tokenizeToStringArray(request.getQueryString(), "&"))
                .filter(pair -> !pair.startsWith(ReadRequests.CURSOR + "="));
        return url(address.toArray(String[]::new)) + "?"
                + Stream.concat(others, Stream.of(ReadRequests.CURSOR + "=" + cursor))
                        .collect(Collectors.joining("&"));
    }
}
