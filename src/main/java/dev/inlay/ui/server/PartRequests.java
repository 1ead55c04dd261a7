package dev.inlay.ui.server;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Part;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.home.FigurePart;
import dev.inlay.ui.list.DateDrill;
import dev.inlay.ui.list.ListFigures;
import dev.inlay.ui.search.HitsPart;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.nodes.Document;

/** Answers the requests of {@link PartView}, which have a list's own parameters. */
record PartRequests(Site site) {

    private static final List<Part> KINDS =
            List.of(RowCount.PART, ListFigures.PART, DateDrill.PART, FigurePart.PART, HitsPart.PART);

    /** The path is the kind and the resource. */
    void serve(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        User user = site.user(request);
        List<String> names = List.of(path.split("/", 2));
        Optional<Part> part = KINDS.stream()
                .filter(kind -> kind.name().equals(names.getFirst()))
                .findFirst();
        Optional<Resource> resource = site.registry()
                .resource(names.getLast())
                .filter(found -> site.registry().access(user).may(Operation.VIEW, found));
        if (part.isEmpty() || resource.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        request.getParameterMap().forEach((parameter, values) -> parameters.put(parameter, List.of(values)));
        parameters.remove(PartView.ARGUMENT);
        ListQuery query = ListQuery.parse(parameters, site.zone(request));
        String argument = Objects.requireNonNullElse(request.getParameter(PartView.ARGUMENT), "");

        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        page.body()
                .appendChildren(
                        part.get().content().apply(new Part.Request(site, user, resource.get(), query, argument)));
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        response.getWriter().write(page.body().html());
    }
}
