package dev.inlay.rest;

import dev.inlay.http.ApiBackend;
import dev.inlay.http.Failure;
import dev.inlay.read.StoredFile;
import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.registry.FilePlace;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** The content of file fields, which never travels with its row. */
record FileRequests(Exchange exchange) {

    void serve(String place, String key, String name) throws IOException {
        exchange.parameters().refuseOthers();
        DeferredOutput.send(exchange.response().getOutputStream(), out -> write(place, key, name, out));
    }

    private void write(String place, String key, String name, OutputStream out) throws IOException {
        ApiBackend api = exchange.api();
        StoredFile file = FilePlace.all(api.registry(), place, key, field -> name.equals(field.apiName()))
                .flatMap(at -> api.reader().file(exchange.user(), at.source(), at.key(), at.field()).stream())
                .findFirst()
                .orElseThrow(Failure::notFound);
        if (!EntityTags.answerIfHeld(exchange, Optional.empty())) {
            file.headers(name).forEach(exchange.response()::setHeader);
            file.writeTo(out);
        }
    }
}
