package dev.inlay.http;

import dev.inlay.User;
import dev.inlay.accounts.caller.Caller;
import dev.inlay.read.records.RecordReader;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.util.UriUtils;

/** One request of a known caller to either API, and what both do in that caller's name. */
public interface ApiCall {

    /** The segment below the REST API at which the content of files is. */
    String FILES = "_files";

    ApiBackend api();

    HttpServletRequest request();

    HttpServletResponse response();

    Caller caller();

    default User user() {
        return caller().user();
    }

    /** What a browser that calls with its cookie needs in order to write. */
    default Optional<String> csrfToken() {
        return caller().way() == Caller.Way.SESSION
                ? Optional.of(api().callers().csrfToken(request(), response()))
                : Optional.empty();
    }

    default RecordReader records() {
        return api().reader().records();
    }

    /** The absolute URL of some segments below the REST API, which must be on. */
    default String url(String... segments) {
        String whole = request().getRequestURL().toString();
        String origin =
                whole.substring(0, whole.length() - request().getRequestURI().length());
        return origin
                + root()
                + Stream.of(segments)
                        .map(segment -> "/" + UriUtils.encodePathSegment(segment, StandardCharsets.UTF_8))
                        .collect(Collectors.joining());
    }

    /** The path of the REST API, from the server's root. */
    default String root() {
        return request().getContextPath() + api().restPath().orElseThrow();
    }

    /** Where the REST API has a row's file. One in an embedded value has no address. */
    default Optional<String> fileUrl(RowTree row, Field field) {
        return api().restPath().isEmpty() || row.source().entity().isElement()
                ? Optional.empty()
                : Optional.of(url(FILES, row.source().place(), row.key(), field.apiName()));
    }
}
