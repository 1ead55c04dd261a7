package dev.inlay.ui.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

@H2IsEnough
class AssetsTest {

    private final Assets assets = new Assets(new Brand(null, null));

    @Test
    void aPageAsksForOneScriptAndOneStyleSheetOfInlaysOwn() throws Exception {
        List<String> own = Pattern.compile("/VAADIN/inlay/[^\"]+")
                .matcher(Assets.head())
                .results()
                .map(found -> found.group())
                .toList();
        assertThat(own).hasSize(2);

        MockHttpServletResponse script = get(own.getFirst(), "\"none\"");
        MockHttpServletResponse sheet = get(own.getLast(), "\"none\"");

        assertThat(script.getContentType()).isEqualTo("text/javascript");
        assertThat(script.getContentAsString(UTF_8)).containsSubsequence(source("inlay.js"), source("search.js"));
        assertThat(sheet.getContentType()).isEqualTo("text/css");
        assertThat(sheet.getContentAsString(UTF_8)).containsSubsequence(source("base.css"), source("search.css"));
        assertThat(get(own.getLast(), sheet.getHeader("ETag")).getStatus()).isEqualTo(304);
        assertThat(get(own.getFirst(), sheet.getHeader("ETag")).getStatus()).isEqualTo(200);
    }

    private MockHttpServletResponse get(String path, String cached) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", path);
        request.addHeader("If-None-Match", cached);
        MockHttpServletResponse response = new MockHttpServletResponse();
        assertThat(assets.serve(path, request, response)).isTrue();
        return response;
    }

    private static String source(String name) throws Exception {
        return Files.readString(Path.of("frontend", name));
    }
}
