package dev.inlay.ui.server;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.read.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers the requests of {@link RowCount}, with the list's own parameters. */
record Counts(Site site) {

    void serve(String name, HttpServletRequest request, HttpServletResponse response) throws IOException {
        User user = site.user(request);
        Optional<Resource> resource = site.registry()
                .resource(name)
                .filter(found -> site.registry().access(user).may(Operation.VIEW, found));
        if (resource.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        request.getParameterMap().forEach((parameter, values) -> parameters.put(parameter, List.of(values)));
        ListQuery query = ListQuery.parse(parameters, site.zone(request));
        String text = RowCount.text(resource.get(), site.reader().count(user, resource.get(), query));
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().write(text);
    }
}
