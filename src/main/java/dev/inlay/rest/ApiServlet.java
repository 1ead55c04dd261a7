package dev.inlay.rest;

import dev.inlay.accounts.caller.Caller;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.CallerServlet;
import dev.inlay.http.Failure;
import dev.inlay.registry.access.Access;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.MessageSource;
import org.springframework.util.StringUtils;

/** Answers everything below the API's prefix, and turns whatever goes wrong into a problem. */
public final class ApiServlet extends CallerServlet {

    /** The page of Swagger UI. */
    public static final String DOCS = "_docs";

    public ApiServlet(Supplier<ApiBackend> api, MessageSource messages) {
        super(api, messages);
    }

    /** The files of Swagger UI need no caller. */
    @Override
    protected void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        List<String> path = path(request);
        if (path.size() == 2 && path.getFirst().equals(DOCS)) {
            SwaggerUi.asset(path.getLast(), request, response);
        } else {
            super.serve(request, response);
        }
    }

    @Override
    protected void serve(ApiBackend api, HttpServletRequest request, HttpServletResponse response, Caller caller)
            throws IOException {
        Access access = api.registry().access(caller.user());
        Parameters parameters = new Parameters(request.getQueryString());
        new Routes(new Exchange(api, request, response, caller, access, parameters)).serve(path(request));
    }

    @Override
    protected void send(Failure failure, HttpServletRequest request, HttpServletResponse response) throws IOException {
        failure.send(request, response);
    }

    private static List<String> path(HttpServletRequest request) {
        return List.of(StringUtils.tokenizeToStringArray(request.getPathInfo(), "/", false, true));
    }
}
