package dev.inlay.ui.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.util.DigestUtils;
import org.springframework.web.context.request.ServletWebRequest;

/** The site's logo and accent colour, as two files that every page loads, the sign-in page included. */
public final class Brand {

    static final String PATH = "/VAADIN/brand/";
    static final String LOGO = PATH + "logo";
    static final String STYLE_SHEET = PATH + "accent.css";

    private static final Resource OWN_LOGO =
            new ClassPathResource("dev/inlay/frontend/icon.svg", Brand.class.getClassLoader());

    private record File(String type, ByteBuffer content, String digest) {

        File(String type, byte[] content) {
            this(type, ByteBuffer.wrap(content).asReadOnlyBuffer(), DigestUtils.md5DigestAsHex(content));
        }
    }

    private final Map<String, File> files;

    /**
     * Reads the logo now, so that a mistake in either setting stops the start.
     *
     * @throws IllegalArgumentException if the logo is no image that can be read, or the accent no colour
     */
    public Brand(@Nullable Resource logo, @Nullable String colour) {
        Optional<Accent> accent = Optional.ofNullable(colour).map(Accent::parse);
        byte[] styleSheet = accent.map(Accent::styleSheet).orElse("").getBytes(StandardCharsets.UTF_8);
        this.files = Map.of(
                LOGO,
                logo == null ? ownLogo(accent) : new File(imageType(logo), read(logo)),
                STYLE_SHEET,
                new File("text/css", styleSheet));
    }

    void serve(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        File file = files.get(path);
        if (file == null) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        response.setHeader("Cache-Control", "no-cache");
        // An SVG file can hold a script, which would run if the logo were opened as a page.
        response.setHeader(
                "Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox");
        if (!new ServletWebRequest(request, response).checkNotModified(file.digest())) {
            response.setContentType(file.type());
            Channels.newChannel(response.getOutputStream()).write(file.content().duplicate());
        }
    }

    private static File ownLogo(Optional<Accent> accent) {
        String drawn = new String(read(OWN_LOGO), StandardCharsets.UTF_8);
        String tinted = accent.map(given -> drawn.replaceFirst("(?<=fill=\")#\\w+", given.onLight()))
                .orElse(drawn);
        return new File(imageType(OWN_LOGO), tinted.getBytes(StandardCharsets.UTF_8));
    }

    private static String imageType(Resource logo) {
        return MediaTypeFactory.getMediaType(logo)
                .filter(type -> type.getType().equals("image"))
                .map(MediaType::toString)
                .orElseThrow(() -> new IllegalArgumentException(
                        "inlay.logo must name an image such as classpath:logo.svg, but is " + logo.getDescription()));
    }

    private static byte[] read(Resource logo) {
        try {
            return logo.getContentAsByteArray();
        } catch (IOException e) {
            // Without the cause, since Spring Boot's report of a failed start shows only the innermost message.
            throw new IllegalArgumentException("inlay.logo cannot be read: " + e.getMessage());
        }
    }
}
