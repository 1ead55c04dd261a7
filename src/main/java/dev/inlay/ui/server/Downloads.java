package dev.inlay.ui.server;

import dev.inlay.User;
import dev.inlay.read.StoredFile;
import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.registry.FilePlace;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Serves the content of file fields to those who may view them. */
record Downloads(Site site) {

    /** The path is as {@link Links#file} writes it: the place, the key and the field. */
    void serve(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        DeferredOutput.send(response.getOutputStream(), out -> write(path, request, response, out));
    }

    private void write(String path, HttpServletRequest request, HttpServletResponse response, OutputStream out)
            throws IOException {
        String[] parts = path.split("/", -1);
        User user = site.user(request);
        Optional<StoredFile> found = parts.length != 3
                ? Optional.empty()
                : FilePlace.all(
                                site.registry(),
                                parts[0],
                                parts[1],
                                field -> field.name().equals(parts[2]))
                        .flatMap(at -> site.reader().file(user, at.source(), at.key(), at.field()).stream())
                        .findFirst();
        if (found.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        found.get().headers(parts[2]).forEach(response::setHeader);
        found.get().writeTo(out);
    }
}
