package dev.inlay.ui.server;

import dev.inlay.User;
import dev.inlay.model.Files;
import dev.inlay.read.StoredFile;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.ui.Site;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.ContentDisposition;

/** Serves the content of file fields to those who may view them, in a way that no browser runs as a page. */
record Downloads(Site site) {

    /** The path is as {@link Links#file} writes it: the place, the key and the field. */
    void serve(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        String[] parts = path.split("/", -1);
        User user = site.user(request);
        Optional<StoredFile> found = parts.length != 3
                ? Optional.empty()
                : sources(parts[0])
                        .flatMap(source -> source.entity().key().parse(parts[1]).stream()
                                .flatMap(key -> field(source, parts[2])
                                        .flatMap(field -> site.reader().file(user, source, key, field))
                                        .stream()))
                        .findFirst();
        if (found.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        StoredFile file = found.get();
        Optional<String> image = Files.imageType(file.content());
        String name = file.name().orElse(parts[2] + image.map("."::concat).orElse(""));
        ContentDisposition.Builder disposition =
                image.isPresent() ? ContentDisposition.inline() : ContentDisposition.attachment();
        response.setContentType(image.map("image/"::concat).orElse("application/octet-stream"));
        response.setHeader(
                "Content-Disposition",
                disposition.filename(name, StandardCharsets.UTF_8).build().toString());
        response.setHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setContentLength(file.content().remaining());
        Channels.newChannel(response.getOutputStream()).write(file.content().duplicate());
    }

    /** The places with a dotted name such as {@code order.lines}, of which subtypes can make several. */
    private Stream<RowSource> sources(String dotted) {
        List<String> names = List.of(dotted.split("\\.", -1));
        Stream<RowSource> sources =
                site.registry().resource(names.getFirst()).stream().flatMap(Downloads::withVariants);
        for (String name : names.subList(1, names.size())) {
            sources =
                    sources
                            .flatMap(source -> source.form().inline(name).stream())
                            .flatMap(Downloads::withVariants)
                            .toList()
                            .stream();
        }
        return sources.filter(source -> !source.entity().isElement());
    }

    private static Stream<RowSource> withVariants(RowSource source) {
        return Stream.concat(Stream.of(source), source.variants().stream());
    }

    private static Optional<Field> field(RowSource source, String name) {
        Stream<Field> columns =
                source instanceof Resource resource ? resource.listing().columns().stream() : Stream.empty();
        return Stream.concat(source.form().fields().stream(), columns)
                .filter(field -> field.name().equals(name))
                .findFirst();
    }
}
