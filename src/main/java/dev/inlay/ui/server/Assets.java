package dev.inlay.ui.server;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.util.DigestUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.resource.EncodedResourceResolver;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.servlet.resource.PathResourceResolver;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** The scripts, style sheets and font, all served from jars and all below the prefix. */
final class Assets {

    private static final String BUNDLE = "/VAADIN/build/";
    private static final String THEME = "/VAADIN/aura/";
    private static final String OWN = "/VAADIN/inlay/";
    private static final String FRONTEND = "dev/inlay/frontend/";
    private static final String SCRIPT = "all.js";
    private static final String SHEET = "all.css";

    private static final List<String> SHEETS = List.of(
            "base",
            "values",
            "icons",
            "shell",
            "list",
            "conditions",
            "form",
            "drafts",
            "inline",
            "sections",
            "history",
            "approvals",
            "prompt",
            "accounts",
            "roles",
            "home",
            "extension",
            "chart",
            "transfer",
            "search");

    private static final List<String> SCRIPTS = List.of(
            "inlay", "uploads", "keys", "drafts", "session", "parts", "list", "shell", "sieve", "search", "live",
            "sheet");

    private final Map<String, ResourceHttpRequestHandler> handlers = Map.of(
            BUNDLE, hashedFiles(PrebuiltBundle.LOCATION + "webapp" + BUNDLE),
            THEME, files("META-INF/resources/aura/"),
            OWN, files(FRONTEND, new JoinedFile(SCRIPT, FRONTEND, SCRIPTS), new JoinedFile(SHEET, FRONTEND, SHEETS)));

    private final Brand brand;

    Assets(Brand brand) {
        this.brand = brand;
    }

    static Stream<String> paths() {
        return Stream.of(BUNDLE, THEME, OWN, Brand.PATH);
    }

    /** What every page loads, relative to the prefix. */
    static String head() {
        return """
                <link rel="icon" href=".%s">
                <link rel="stylesheet" href=".%saura.css">
                <script src=".%s"></script>
                <link rel="stylesheet" href=".%s">
                <link rel="stylesheet" href=".%s">
                """.formatted(Brand.LOGO, THEME, OWN + SCRIPT, OWN + SHEET, Brand.STYLE_SHEET);
    }

    /** What a print view loads in place of that. */
    static String printHead() {
        return """
                <link rel="icon" href=".%1$s">
                <link rel="stylesheet" href=".%2$sprint.css">
                <script src=".%2$sprint.js"></script>
                """.formatted(Brand.LOGO, OWN);
    }

    /** Returns false if the path is not that of an asset. */
    boolean serve(String path, HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        // Spring Security takes a folder's name without its slash for public too, so that must not get to the screens.
        if (paths().anyMatch((path + "/")::equals)) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return true;
        }
        if (path.startsWith(Brand.PATH)) {
            brand.serve(path, request, response);
            return true;
        }
        for (Map.Entry<String, ResourceHttpRequestHandler> handler : handlers.entrySet()) {
            if (path.startsWith(handler.getKey())) {
                request.setAttribute(
                        HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                        path.substring(handler.getKey().length()));
                try {
                    handler.getValue().handleRequest(request, response);
                } catch (NoResourceFoundException | org.springframework.web.HttpRequestMethodNotSupportedException e) {
                    response.setStatus(e.getStatusCode().value());
                }
                return true;
            }
        }
        return false;
    }

    /** Files whose names change with their content. */
    private static ResourceHttpRequestHandler hashedFiles(String location) {
        ResourceHttpRequestHandler handler = handler(location);
        handler.setCacheControl(CacheControl.maxAge(Duration.ofDays(365)).immutable());
        return handler;
    }

    /** Files that are checked by their content, since the dates in a jar say nothing. */
    private static ResourceHttpRequestHandler files(String location, JoinedFile... joined) {
        ResourceHttpRequestHandler handler = handler(location, joined);
        Map<String, String> digests = new ConcurrentHashMap<>();
        handler.setCacheControl(CacheControl.noCache());
        handler.setUseLastModified(false);
        handler.setEtagGenerator(file -> digests.computeIfAbsent(file.getDescription(), name -> {
            try {
                return "W/\"%s\"".formatted(DigestUtils.md5DigestAsHex(file.getContentAsByteArray()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        return handler;
    }

    private static ResourceHttpRequestHandler handler(String location, JoinedFile... joined) {
        ResourceHttpRequestHandler handler = new ResourceHttpRequestHandler() {
            @Override
            protected @Nullable Resource getResource(HttpServletRequest request) throws IOException {
                Object name = request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE);
                for (JoinedFile file : joined) {
                    if (file.getFilename().equals(name)) {
                        return file;
                    }
                }
                return super.getResource(request);
            }
        };
        handler.setLocations(List.of(new ClassPathResource(location, Assets.class.getClassLoader())));
        handler.setResourceResolvers(List.of(new EncodedResourceResolver(), new PathResourceResolver()));
        try {
            handler.afterPropertiesSet();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot serve " + location, e);
        }
        return handler;
    }
}
