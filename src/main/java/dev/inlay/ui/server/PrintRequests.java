package dev.inlay.ui.server;

import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import dev.inlay.ui.print.PrintView;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.nodes.Document;

/** Serves the print views. They are plain pages, so that a browser breaks them into sheets as it does any document. */
record PrintRequests(Site site) {

    /** {@code inlay.js} adds it to the link of a form that has unsaved changes. */
    private static final String UNSAVED = "unsaved";

    /** The path is as {@link Links#print} writes it: the resource and the key. */
    void serve(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        DeferredOutput.send(response.getOutputStream(), out -> write(path, request, response, out));
    }

    private void write(String path, HttpServletRequest request, HttpServletResponse response, OutputStream out)
            throws IOException {
        String[] parts = path.split("/", -1);
        PrintView view = new PrintView(site, site.user(request), site.zone(request));
        String printout = Objects.requireNonNullElse(request.getParameter(Links.PRINTOUT), "");
        Optional<Document> found = site.registry()
                .resource(parts[0])
                .filter(resource -> parts.length == 2)
                .flatMap(resource -> resource.entity()
                        .key()
                        .parse(parts[1])
                        .flatMap(key -> view.of(resource, key, printout, request.getParameter(UNSAVED) != null)));
        Document page = found.orElseGet(view::notFound);
        page.head().appendElement("base").attr("href", "../".repeat(parts.length));
        page.head().append(Assets.printHead());
        response.setStatus(found.isPresent() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_NOT_FOUND);
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader("Cache-Control", "no-store");
        PagePolicy.forPlainPage(response);
        out.write(page.outerHtml().getBytes(StandardCharsets.UTF_8));
    }
}
