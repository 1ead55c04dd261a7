package dev.inlay.rest;

import dev.inlay.accounts.Caller;
import dev.inlay.accounts.Callers;
import dev.inlay.document.JsonOutput;
import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.read.InvalidQueryException;
import dev.inlay.read.TooManyRowsException;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.util.StreamUtils;
import org.springframework.util.StringUtils;

/** Answers everything below the API's prefix, and turns whatever goes wrong into a problem. */
public final class ApiServlet extends HttpServlet {

    /** The page of Swagger UI. */
    public static final String DOCS = "_docs";

    private static final Logger log = LoggerFactory.getLogger(ApiServlet.class);
    private static final String SECONDS_PAUSED = "300";
    private static final String SECONDS_CROWDED = "5";

    private final Supplier<Api> api;
    private final MessageSource messages;

    public ApiServlet(Supplier<Api> api, MessageSource messages) {
        this.api = api;
        this.messages = messages;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        SecurityContext before = SecurityContextHolder.getContext();
        Language language =
                Collections.list(request.getHeaderNames()).stream().anyMatch("Accept-Language"::equalsIgnoreCase)
                        ? Language.of(request.getLocale(), messages)
                        : Language.ENGLISH;
        try {
            Optional<Failure> failure = language.during(() -> attempt(request, response));
            if (failure.isPresent()) {
                failure.get().send(request, response);
            }
        } finally {
            SecurityContextHolder.setContext(before);
        }
    }

    private Optional<Failure> attempt(HttpServletRequest request, HttpServletResponse response) {
        try {
            serve(request, response);
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            if (response.isCommitted()) {
                // The container then breaks the connection, which is the only way left to say that the body is
                // incomplete.
                throw e instanceof IOException broken ? new UncheckedIOException(broken) : (RuntimeException) e;
            }
            response.reset();
            return Optional.of(explain(e, request));
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        List<String> path = List.of(StringUtils.tokenizeToStringArray(request.getPathInfo(), "/", false, true));
        if (path.size() == 2 && path.getFirst().equals(DOCS)) {
            Explorer.asset(path.getLast(), request, response);
            return;
        }
        Api api = this.api.get();
        Caller caller = api.callers().of(request, response);
        // For the application's own code in hooks and auditing, which may ask Spring Security who is at work.
        SecurityContextHolder.setContext(new SecurityContextImpl(caller.signIn()));
        try {
            Parameters parameters = new Parameters(request.getQueryString());
            new Routes(new Exchange(
                            api, request, response, caller, api.registry().access(caller.user()), parameters))
                    .serve(path);
        } catch (Failure failure) {
            drain(request, api.limits());
            throw failure;
        }
    }

    /** A client that is still sending would see a broken connection in place of the problem. */
    private static void drain(HttpServletRequest request, Limits limits) throws IOException {
        if (request.getContentLengthLong() <= 4 * limits.bytes()) {
            byte[] buffer = new byte[StreamUtils.BUFFER_SIZE];
            long left = 4 * limits.bytes();
            for (int read = 0; read >= 0 && left > 0; left -= read) {
                read = request.getInputStream().read(buffer);
            }
        }
    }

    private static Failure explain(Exception thrown, HttpServletRequest request) {
        return switch (thrown instanceof RuntimeException unchecked
                ? InvalidQueryException.orElse(unchecked)
                : thrown) {
            case Failure failure -> failure;
            case Callers.DeniedException denied -> denied(denied.reason(), request);
            case InvalidQueryException e -> Failure.parameter(e.parameter(), String.valueOf(e.getMessage()));
            case JsonOutput.NotKeyableException e -> new Failure(HttpStatus.CONFLICT, String.valueOf(e.getMessage()));
            case TooManyRowsException e -> new Failure(HttpStatus.BAD_REQUEST, Messages.text("api.answerTooLarge"));
            case RequestRejectedException e -> new Failure(HttpStatus.BAD_REQUEST, Messages.text("api.badHeader"));
            case IOException e -> new Failure(HttpStatus.BAD_REQUEST, Messages.text("api.brokenBody"));
            case Exception e
            when DatabaseUnavailableException.explains(e) ->
                unanswered(DatabaseUnavailableException.reason(e).orElseThrow(), request);
            default -> {
                log.error("{} {} failed", request.getMethod(), request.getRequestURI(), thrown);
                yield new Failure(HttpStatus.INTERNAL_SERVER_ERROR, Messages.text("api.failed"));
            }
        };
    }

    private static Failure denied(Callers.DeniedException.Reason reason, HttpServletRequest request) {
        // A script in a page whose session has ended must not make the browser ask for a password.
        String challenge = request.getHeader("X-Requested-With") == null
                ? "Basic realm=\"Inlay\", charset=\"UTF-8\", Bearer realm=\"Inlay\""
                : "Bearer realm=\"Inlay\"";
        return switch (reason) {
            case MISSING ->
                new Failure(HttpStatus.UNAUTHORIZED, Messages.text("api.noCredentials"))
                        .with("WWW-Authenticate", challenge);
            case WRONG ->
                new Failure(HttpStatus.UNAUTHORIZED, Messages.text("api.wrongCredentials"))
                        .with("WWW-Authenticate", challenge);
            case THROTTLED ->
                new Failure(HttpStatus.TOO_MANY_REQUESTS, Messages.text("api.throttled"))
                        .with("Retry-After", SECONDS_PAUSED);
            case FORGEABLE -> new Failure(HttpStatus.FORBIDDEN, Messages.text("api.forgeable", Callers.CSRF_HEADER));
            case UNAVAILABLE -> unavailable();
        };
    }

    private static Failure unanswered(DatabaseUnavailableException.Reason reason, HttpServletRequest request) {
        log.warn("The database gave no answer to {} {}: {}", request.getMethod(), request.getRequestURI(), reason);
        return switch (reason) {
            case UNREACHABLE -> unavailable();
            case TIMEOUT ->
                new Failure(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        reason.message(),
                        List.of(new Failure.Fault("", "timeout", reason.message())));
            case CROWDED ->
                new Failure(HttpStatus.TOO_MANY_REQUESTS, reason.message()).with("Retry-After", SECONDS_CROWDED);
        };
    }

    private static Failure unavailable() {
        return new Failure(HttpStatus.SERVICE_UNAVAILABLE, Messages.text("api.unavailable"));
    }
}
